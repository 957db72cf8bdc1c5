// Kernel: the velocities and pressures that the vertices hand to the particles.
#include "mesh/background/handover.h"

// A vertex less than this share of its edge from a knot has too little mass to go its own way.
static const double SLIVER = 0.15;

// The pressure stops the flow through a wall only on the whole; particles need it at each point.
static void follow_wall(FluidStep step, const Vertex *vertex, const RimWork *work, real v[3]) {
    const Fluid *fluid = step.fluid;
    Point slip = {0.0};
    for (int axis = 0; axis < fluid->mesh.dim; axis++)
        slip[axis] = v[axis] - wall_velocity_at(fluid, step.state, trial, vertex, axis);
    // At a sharp edge the normals cancel, and the water goes where it will.
    real square = real_max(dot3(work->wall_normal, work->wall_normal),
                           0.25 * work->wall_area * work->wall_area);
    real through = re(square) > 0.0 ? dot3(slip, work->wall_normal) / square : 0.0;
    for (int axis = 0; axis < fluid->mesh.dim; axis++)
        v[axis] -= sticks(fluid, vertex) ? slip[axis] : through * work->wall_normal[axis];
}

static void steady_velocity(FluidStep step, int vertex) {
    const Background *self = step.fluid->method_data;
    VertexWork *work = vertices_of(step);
    const KnotWork *knots = knot_work(step.state);
    VertexOrigin origin = self->origins.at[vertex];
    const real *inner = work[self->scaffold.knots.at[origin.wet].vertex].v;
    if (origin.dry < 0)
        return;
    real own = cut_share(&knots[origin.wet], &knots[origin.dry]) / SLIVER;
    for (int axis = 0; axis < 3; axis++)
        work[vertex].v[axis] =
            inner[axis] + real_min(own, 1.0) * (work[vertex].v[axis] - inner[axis]);
}

static void add_to_shore(FluidStep step, int vertex, Handover *handovers) {
    VertexOrigin origin = ((const Background *)step.fluid->method_data)->origins.at[vertex];
    if (origin.dry < 0)
        return;
    const KnotWork *knots = knot_work(step.state);
    Handover *own = &handovers[vertex];
    Handover *shore = &handovers[step.fluid->mesh.vertices.count + origin.dry];
    real weight = cut_share(&knots[origin.wet], &knots[origin.dry]);
    shore->weight += weight;
    for (int axis = 0; axis < 3; axis++) {
        shore->v[axis] += weight * own->v[axis];
        shore->change[axis] += weight * own->change[axis];
    }
}

static void move_vertices(FluidStep step, Span vertices) {
    const Cells *mesh = &step.fluid->mesh;
    Handover *handovers = (Handover *)step.work->extra.at;
    assume_two_or_three(mesh->dim);
    for_span (i, vertices) {
        const Vertex *vertex = &mesh->vertices.at[i];
        Handover *own = &handovers[i];
        const real *velocity = vertices_of(step)[i].v;
        steady_velocity(step, i);
        memcpy(own->v, velocity, sizeof own->v);
        if (vertex->side >= 0)
            follow_wall(step, vertex, rim_of(step, i), own->v);
        const real *end = sticks(step.fluid, vertex) ? own->v : velocity;
        for (int axis = 0; axis < mesh->dim; axis++) {
            int at = NODE_DOFS * vertex->node + axis;
            own->change[axis] = end[axis] - committed(step.state, FIELD_VEL)[at];
            trial(step.state, FIELD_VEL)[at] = own->v[axis];
            trial(step.state, FIELD_ACCEL)[at] = own->change[axis] * (1.0 / step.dt);
            trial(step.state, FIELD_DISP)[at] = step.dt * own->v[axis];
        }
        own->pressure = ((const real *)step.work->solution.at)[i];
        trial(step.state, FIELD_PRESSURE)[vertex->node] = own->pressure;
    }
}

Handover *hand_over(FluidStep step) {
    const Cells *mesh = &step.fluid->mesh;
    int knots = ((const Background *)step.fluid->method_data)->scaffold.knots.count;
    Handover *handovers =
        work_zeros(&step.work->extra, mesh->vertices.count + knots, sizeof *handovers);
    fluid_share_out(step, mesh->vertices.count, move_vertices);
    for_each (vertex, &mesh->rim)
        add_to_shore(step, *vertex, handovers);
    return handovers;
}
