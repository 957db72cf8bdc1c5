// Walls: the facets, fixed or carried by the structure, that water cannot cross.
#pragma once

#include "domain/domain.h"
#include "geometry/partition.h"

// With friction, the water slides, and feels the shear of a boundary layer thinner than its cells.
// Where walls meet, the later condition holds.
enum { WALL_SLIP, WALL_FRICTION, WALL_NO_SLIP, WALL_OPEN };

// One of those; from WALL_OPEN on, each of the fluid's openings has its own.
typedef int WallCondition;

// Points of walls that are nearer than this many spacings leave no gap for water between them.
#define WELD_DISTANCE PARTITION_WELD

// Nodes that walls add take their tags from here on.
enum { FIRST_CARRIED_TAG = 900000000 };

// A point of a wall is a node of the structure, or a carried node: a weighted mean of up to three.
typedef struct {
    int count;
    int nodes[3];
    double weights[3];
    int node; // the point itself
    // On the skin of a beam, it lies off that mean by the sum of the arms, which turn with their
    // nodes.
    bool has_arms;
    double arms[3][3];
} Anchor;

static inline bool is_carried(const Anchor *anchor) {
    return anchor->count > 1 || anchor->has_arms;
}

// How many degrees of freedom of each of its nodes move the point.
static inline int anchor_dofs(const Anchor *anchor, int dim) {
    return anchor->has_arms ? NODE_DOFS : dim;
}

// What a force at the point puts on a degree of freedom of the anchor's node with that index.
static inline real anchor_share(const Anchor *anchor, int index, int dof, const real force[3]) {
    if (dof < 3)
        return anchor->weights[index] * force[dof];
    int next = (dof + 1) % 3, last = (dof + 2) % 3;
    return anchor->arms[index][next] * force[last] - anchor->arms[index][last] * force[next];
}

// A segment in two dimensions and a triangle in three. Its corners are nodes.
typedef struct {
    int nodes[3];
    WallCondition condition;
    double arms[3][3]; // from the nodes to the corners, on the skin of a beam
} Panel;

typedef ARRAY(Panel) Panels;

// A piece of a panel, no larger than a fluid cell. Its corners are points.
typedef struct {
    int points[3];
    WallCondition condition;
} WallFacet;

// The water on one side of a wall, at one point. Each side has a pressure of its own.
typedef struct {
    int point;
    WallCondition condition;
    double direction[3]; // in three dimensions, that of its wedge when last seen
} WallSide;

typedef struct {
    int dim;
    double spacing;
    ARRAY(Anchor) points;
    ARRAY(WallFacet) facets;
    ARRAY(WallSide) sides;
    Ints facet_sides; // see wall_side
    BoxIndex index;   // of the facets, with room for them to move
    ARRAY(Box) swept; // scratch: the path of each point
    Partition space;  // in three dimensions; see wall_space.h
    Ints wedge_sides;
    int leads; // [point][3] in FIELD_HISTORY; see wall_velocity
} Walls;

// The side at a facet's corner: in front of the facet, where its normal points, or behind it.
static inline int wall_side(const Walls *walls, int facet, bool behind, int corner) {
    return walls->facet_sides.at[(2 * facet + behind) * 3 + corner];
}

// Cuts the panels into facets about `spacing` long, however far apart their nodes are.
void walls_build(Walls *walls, Domain *domain, const Panels *panels, double spacing);

// Brings the carried nodes to the structure's trial and committed motion, in a state of either
// kind.
void walls_carry(const Walls *walls, State *state);

// Makes the index hold each facet both where it was committed and where it is on trial.
void walls_update_index(Walls *walls, const State *plain);

// A node of a wall that has grown as it turned, which elements with small displacements do; or -1.
int walls_find_swollen(const Walls *walls, const State *plain);

void walls_free(Walls *walls);

// `disp` is the trial or the committed FIELD_DISP.
static inline void node_position(int node, int dim, const State *state, const real *disp,
                                 real x[3]) {
    const real *start = trial(state, FIELD_COORD) + 3 * node, *moved = disp + NODE_DOFS * node;
    x[0] = start[0] + moved[0];
    x[1] = start[1] + moved[1];
    x[2] = dim == 3 ? start[2] + moved[2] : 0.0;
}

// The velocity that the water knows a point by: its mean over the step, as the water's own is. The
// structure's is that of the step's end, and rings after a jolt. The difference is kept, as the
// point's lead. `copy` is trial or committed.
static inline real wall_velocity(const Walls *walls, const State *state,
                                 real *copy(const State *, Field), int point, int axis) {
    return copy(state, FIELD_VEL)[NODE_DOFS * walls->points.at[point].node + axis] +
           copy(state, FIELD_HISTORY)[walls->leads + 3 * point + axis];
}

static inline int wall_facet_node(const Walls *walls, int facet, int corner) {
    return walls->points.at[walls->facets.at[facet].points[corner]].node;
}

static inline const Anchor *wall_side_point(const Walls *walls, int side) {
    return &walls->points.at[walls->sides.at[side].point];
}

static inline void wall_facet_corners(const Walls *walls, int facet, const State *state,
                                      const real *disp, Point corners[3]) {
    assume_two_or_three(walls->dim);
    for (int i = 0; i < walls->dim; i++)
        node_position(wall_facet_node(walls, facet, i), walls->dim, state, disp, corners[i]);
}
