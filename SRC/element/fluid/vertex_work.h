// What the kernels of a step know of each vertex, and the small pieces that they share.
#pragma once

#include "element/fluid/fluid.h"
#include "support/simd.h"

typedef struct {
    Point x;
    Point v;     // at the start of the step, then predicted, and at last corrected
    Point force; // of viscosity and friction, and later of the pressure too
    real volume; // without the thickness
    real mass;
    real old_pressure;
} VertexWork;

// What only a vertex on the boundary has.
typedef struct {
    Point normal, wall_normal; // outward: its share of the free surface and of the wetted wall
    real area, wall_area;      // the same shares as sizes, which do not cancel at a sharp edge
    union {
        Point drag;    // on its wall
        Point passing; // at an outlet, the velocity with which the step starts
    };
} RimWork;

static inline VertexWork *vertices_of(FluidStep step) {
    return (VertexWork *)step.work->vertices.at;
}

// The vertices inside the water share one, which is all zeros.
static inline RimWork *rim_of(FluidStep step, int vertex) {
    return (RimWork *)step.work->rim.at + step.fluid->mesh.vertices.at[vertex].rim;
}

UNROLLED real cell_measure(int dim, const VertexWork *work, const Cell *cell, Point spread[4]) {
    const real *x[4] = {0};
    for_unrolled (int i = 0; i <= dim; i++)
        x[i] = work[cell->corners[i]].x;
    return simplex_measure(dim, x, spread);
}

UNROLLED real dot(int dim, const real a[3], const real b[3]) {
    return dim == 2 ? a[0] * b[0] + a[1] * b[1] : dot3(a, b);
}

// The acceleration of a phase in the frame of the model, which the ground may be shaking.
static inline real body_acceleration(FluidStep step, int phase, int axis) {
    return phase_values(step, phase)[PHASE_BODY_FORCE + axis] -
           trial(step.state, FIELD_GROUND)[axis];
}

// Whether the vertex is on a wall to which the water clings.
static inline bool sticks(const Fluid *fluid, const Vertex *vertex) {
    return vertex->side >= 0 && fluid->walls.sides.at[vertex->side].condition == WALL_NO_SLIP;
}

// The node whose motion the wall has at a vertex on it. On a background mesh the vertex has another
// node, for the water's own velocity.
static inline int wall_node(const Fluid *fluid, const Vertex *vertex) {
    return wall_side_point(&fluid->walls, vertex->side)->node;
}

static inline real wall_velocity_at(const Fluid *fluid, const State *state,
                                    real *copy(const State *, Field), const Vertex *vertex,
                                    int axis) {
    return wall_velocity(&fluid->walls, state, copy, fluid->walls.sides.at[vertex->side].point,
                         axis);
}

static inline bool has_wall_node(const Fluid *fluid, const Vertex *vertex) {
    return vertex->side >= 0 && vertex->node == wall_node(fluid, vertex);
}

// Whether the vertex's node is a wall's, past which the water slides.
static inline bool borrows_velocity(const Fluid *fluid, const Vertex *vertex) {
    return has_wall_node(fluid, vertex) && !sticks(fluid, vertex);
}

static inline real step_gravity(FluidStep step) {
    return isnan(step.gravity) ? phase_values(step, 0)[PHASE_BODY_FORCE + step.fluid->mesh.dim - 1]
                               : step.gravity;
}

// Of a particle in free flight.
static inline real flight_acceleration(FluidStep step, int phase, int axis) {
    return axis == step.fluid->mesh.dim - 1
               ? step_gravity(step) - trial(step.state, FIELD_GROUND)[axis]
               : body_acceleration(step, phase, axis);
}
