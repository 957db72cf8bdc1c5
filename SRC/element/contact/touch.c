// Kernel: the force between a point and a facet that touch.
#include "element/contact/touch.h"

// Coulomb's law may have many solutions or none. So from one iterate on its limit is held, and from
// a later one it is a linear drag.
enum { FIRST_HELD = 11, FIRST_DRAG = 16 };

// Sets the normal, the nodes' shares, and the weights of the facet's corners.
static void measure(const Walls *walls, const State *state, const Touch *touch, real normal[3],
                    real *shares, real weights[3]) {
    const real *disp = committed(state, FIELD_DISP);
    const Anchor *point = &walls->points.at[touch->point];
    Point x, corners[3];
    node_position(point->node, walls->dim, state, disp, x);
    wall_facet_corners(walls, touch->facet, state, disp, corners);
    facet_nearest(walls->dim, corners, x, weights, normal);
    if (touch->side)
        facet_normal(walls->dim, corners, normal);
    else
        normalise3(normal);
    for (int axis = 0; axis < 3 && touch->side < 0; axis++)
        normal[axis] = -normal[axis];
    for (int i = 0; i < point->count; i++)
        *shares++ = point->weights[i];
    for (int corner = 0; corner < walls->dim; corner++) {
        const Anchor *anchor = &walls->points.at[walls->facets.at[touch->facet].points[corner]];
        for (int i = 0; i < anchor->count; i++)
            *shares++ = -weights[corner] * anchor->weights[i];
    }
}

// The point's value of a field along the normal, less the facet's.
static real offset(const Walls *walls, const Touch *touch, const real weights[3],
                   const real normal[3], const real *field, int stride) {
    real sum = 0.0;
    for (int axis = 0; axis < walls->dim; axis++) {
        real difference = field[stride * walls->points.at[touch->point].node + axis];
        for (int i = 0; i < walls->dim; i++)
            difference -=
                weights[i] * field[stride * wall_facet_node(walls, touch->facet, i) + axis];
        sum += normal[axis] * difference;
    }
    return sum;
}

// The part along the facet of the point's motion or velocity relative to it; returns the rest.
static real find_slip(int dim, const Touch *touch, const real *shares, const real normal[3],
                      const real *field, const real *less, real slip[3]) {
    slip[0] = slip[1] = slip[2] = 0.0;
    for (int i = 0; i < touch->node_count * dim; i++) {
        int at = NODE_DOFS * touch->nodes[i / dim] + i % dim;
        slip[i % dim] += shares[i / dim] * (field[at] - (less ? less[at] : 0.0));
    }
    real across = dot3(slip, normal);
    for (int axis = 0; axis < 3; axis++)
        slip[axis] -= across * normal[axis];
    return across;
}

// Sticks with the stiffness of the penalty, up to the limit of friction.
static void add_friction(const Touch *touch, double friction, real push, const real normal[3],
                         real slip[3], TouchForce *result) {
    double k = touch->stiffness;
    real limit = touch->limit + friction * (push - re(push));
    bool is_drag = touch->iterates >= FIRST_DRAG, slides = touch->slid && !is_drag;
    real secant = is_drag ? touch->drag : slides ? limit / norm3(slip) : k;
    for (int axis = 0; axis < 3; axis++) {
        result->force[axis] -= secant * slip[axis];
        result->slip[axis] = re(slip[axis]);
    }
    normalise3(slip);
    for (int a = 0; a < 3; a++)
        for (int b = 0; b < 3; b++) {
            real along = slides * slip[a];
            result->tangent[a][b] +=
                re(secant * ((a == b) - normal[a] * normal[b] - along * slip[b]));
            result->unsymmetric[a][b] =
                re(push) > 0.0 ? -friction * k * re(along * normal[b]) : 0.0;
        }
}

// Before anything has moved, a point that slid through the last step is taken to slide on.
static void guess_slip(int dim, const State *state, const Touch *touch, const real *shares,
                       const real normal[3], real limit, real slip[3]) {
    Point guess;
    find_slip(dim, touch, shares, normal, committed(state, FIELD_VEL), NULL, guess);
    double dt = re(trial(state, FIELD_TIME)[0] - committed(state, FIELD_TIME)[0]);
    for (int axis = 0; axis < 3 && touch->stiffness * dt * re(norm3(guess)) > re(limit); axis++)
        slip[axis] = dt * guess[axis];
}

bool touch_force(const Walls *walls, const State *state, const Touch *touch, double friction,
                 TouchForce *result) {
    Point normal, weights, slip;
    *result = (TouchForce){0};
    measure(walls, state, touch, normal, result->shares, weights);
    real parted = find_slip(walls->dim, touch, result->shares, normal, trial(state, FIELD_DISP),
                            committed(state, FIELD_DISP), slip);
    // Walls that were drawn nearer than the standoff, as a box on a floor, rest as they were drawn.
    double standoff = STANDOFF * walls->spacing;
    real apart = offset(walls, touch, weights, normal, trial(state, FIELD_COORD), 3);
    bool rests = re(apart) < standoff && re(apart) > -0.1 * standoff;
    real gap = offset(walls, touch, weights, normal, committed(state, FIELD_DISP), NODE_DOFS) +
               parted + (rests ? 0.0 : apart - standoff);
    bool is_open = re(gap) > 0.0;
    double stiffness = is_open ? 0.0 : touch->stiffness;
    real push = -stiffness * gap;
    result->push = -touch->stiffness * re(gap);
    if (is_open && touch->limit == 0.0)
        return false;
    for (int a = 0; a < 3; a++) {
        result->force[a] = push * normal[a];
        for (int b = 0; b < 3; b++)
            result->tangent[a][b] = stiffness * re(normal[a] * normal[b]);
    }
    if (friction == 0.0)
        return true;
    if (re(norm3(slip)) == 0.0)
        guess_slip(walls->dim, state, touch, result->shares, normal, friction * push, slip);
    add_friction(touch, friction, push, normal, slip, result);
    return true;
}

#if !SHADOW
// Only the touches that were closed took part in the last balance. Those of them that pulled made
// the others push harder, and this is the share of the pushes that is left without that.
static double net_share(const Walls *walls, const State *state, const Touches *touches) {
    double net = 0.0, gross = 0.0;
    for_each (touch, touches) {
        TouchForce now;
        if (!touch->was_closed)
            continue;
        touch_force(walls, state, touch, 0.0, &now);
        net += now.push;
        gross += fmax(now.push, 0.0);
    }
    return net > 0.0 ? net / gross : 0.0;
}

static void follow(Touch *touch, TouchForce now, double friction) {
    if (touch->iterates < FIRST_HELD)
        touch->limit = touch->was_closed ? friction * fmax(now.push, 0.0) : 0.0;
    touch->was_closed = now.push > 0.0;
    bool is_past_limit = touch->stiffness * norm3(now.slip) > touch->limit;
    // One that slid one way and then the other is taken to stick.
    bool is_caught =
        touch->slid && is_past_limit && touch->limit > 0.0 && dot3(touch->slip, now.slip) < 0.0;
    touch->slid = is_past_limit && !is_caught;
    touch->drag = touch->slid ? touch->limit / norm3(now.slip) : touch->stiffness;
    memcpy(touch->slip, now.slip, sizeof touch->slip);
}

void touches_follow(const Walls *walls, const State *state, Touches *touches, double friction) {
    double share = net_share(walls, state, touches);
    for_each (touch, touches) {
        TouchForce now;
        if (++touch->iterates > FIRST_DRAG)
            continue;
        touch_force(walls, state, touch, friction, &now);
        follow(touch, now, share * friction);
    }
}
#endif
