// Contact between walls. A Touch is a point of one body that may reach a facet of another in the
// coming step. Its normal and its place on the facet are those at the start of the step, so the gap
// is linear in the motion, and no step is long enough to jump it.
#pragma once

#include "element/fluid/wall.h"

// Walls stop this many spacings apart, so that the water's mesh never sees them cross.
#define STANDOFF 0.1

enum { TOUCH_MOST_NODES = 12 };

typedef struct {
    int point, facet;
    // Zero if the normal runs from the facet's nearest place to the point. If the two are too near
    // for that, it is the facet's own normal times this.
    int side;
    double stiffness;
    int node_count;
    int nodes[TOUCH_MOST_NODES]; // of the point's anchor, and then of each corner's
    // What friction takes from the iterates so far; see touches_follow.
    int iterates;
    bool was_closed;
    double limit, drag;
    double slip[3];
    bool slid;
} Touch;

typedef ARRAY(Touch) Touches;

typedef struct {
    const Walls *walls; // with its index up to date
    const State *plain;
    const int *bodies; // [node]: the same for nodes that are joined; -1 for one that is held
    double reach;
    Ints *nearby; // scratch
} TouchSearch;

// Replaces the list. It leaves the stiffnesses zero. It is in touch_search.c.
void touches_find(TouchSearch search, Touches *touches);

typedef struct {
    real shares[TOUCH_MOST_NODES]; // of each node in the point's motion relative to the facet
    Point force;                   // on the point
    // Minus its derivative by that motion: with the limit of friction held, and through that limit.
    double tangent[3][3], unsymmetric[3][3];
    double slip[3], push; // the push is negative across a gap
} TouchForce;

#define touch_force TWIN(touch_force)

// A penalty on the gap, with Coulomb friction on the slip within the step. False if it has no
// force.
bool touch_force(const Walls *walls, const State *state, const Touch *touch, double friction,
                 TouchForce *result);

// Sets the law of friction for a new iterate. Left to itself, Newton's method would leap to and fro
// over the narrow range of sticking, and be flung off by the push of a touch that it has overshot.
void touches_follow(const Walls *walls, const State *state, Touches *touches, double friction);
