// Kernel: the velocity of the water along walls, and its friction on them.
#include "element/fluid/wall_flow.h"

#include "element/fluid/opening.h"

// The mean velocity along the wall of the particles beside a vertex. Returns how many there are.
static int find_slip(FluidStep step, int vertex, real slip[3]) {
    const Cells *mesh = &step.fluid->mesh;
    const VertexWork *work = vertices_of(step);
    const RimWork *own = rim_of(step, vertex);
    Point wall = {0.0};
    int count = 0;
    assume_two_or_three(mesh->dim);
    for (int axis = 0; axis < mesh->dim; axis++)
        wall[axis] =
            wall_velocity_at(step.fluid, step.state, committed, &mesh->vertices.at[vertex], axis);
    slip[0] = slip[1] = slip[2] = 0.0;
    for (int i = mesh->pattern.start.at[vertex]; i < mesh->pattern.start.at[vertex + 1]; i++) {
        int neighbour = mesh->pattern.row.at[i];
        if (mesh->vertices.at[neighbour].side >= 0)
            continue;
        count++;
        for (int axis = 0; axis < mesh->dim; axis++)
            slip[axis] += work[neighbour].v[axis] - wall[axis];
    }
    // At a sharp edge the normals cancel, and the water may go any way.
    bool is_shut = !vertex_opening(step.fluid, &mesh->vertices.at[vertex]);
    real through = is_shut && re(own->wall_area) > 0.0
                       ? dot3(slip, own->wall_normal) / (own->wall_area * own->wall_area)
                       : 0.0;
    for (int axis = 0; axis < 3 && count; axis++)
        slip[axis] = (slip[axis] - through * own->wall_normal[axis]) / count;
    return count;
}

void wall_flow_start(FluidStep step) {
    const Cells *mesh = &step.fluid->mesh;
    for_each (index, &mesh->rim) {
        Point slip = {0.0};
        const Vertex *vertex = &mesh->vertices.at[*index];
        if (!has_wall_node(step.fluid, vertex))
            continue;
        if (!sticks(step.fluid, vertex))
            find_slip(step, *index, slip);
        for (int axis = 0; axis < mesh->dim; axis++)
            vertices_of(step)[*index].v[axis] =
                wall_velocity_at(step.fluid, step.state, committed, vertex, axis) + slip[axis];
    }
}

// The wall's shear stress over the speed at a height, by the law of Werner and Wengle (1991):
// u+ = y+ in the viscous sublayer, and u+ = 8.3 y+^(1/7) above it.
static real friction_factor(const real *phase, real speed, real height) {
    real reynolds = speed * height * phase[PHASE_RHO] / phase[PHASE_MU];
    real turbulent = real_pow(reynolds, 0.75) * pow(8.3, -1.75);
    return phase[PHASE_MU] / height * real_max(1.0, turbulent);
}

// The layer between the wall and the first particles is slowed as a whole.
static void rub(FluidStep step, int vertex) {
    const Cells *mesh = &step.fluid->mesh;
    VertexWork *work = vertices_of(step);
    RimWork *own = rim_of(step, vertex);
    const real *phase = phase_values(step, mesh->vertices.at[vertex].phase);
    Point slip;
    int count = find_slip(step, vertex, slip);
    if (!count || re(own->wall_area) <= 0.0 || re(phase[PHASE_MU]) <= 0.0)
        return;
    real height = 2.0 * phase[PHASE_THICKNESS] * work[vertex].volume / own->wall_area;
    real factor = 0.5 * own->wall_area * friction_factor(phase, norm3(slip), height);
    for (int i = mesh->pattern.start.at[vertex]; i < mesh->pattern.start.at[vertex + 1]; i++) {
        int neighbour = mesh->pattern.row.at[i];
        if (neighbour != vertex && mesh->vertices.at[neighbour].side >= 0)
            continue;
        VertexWork *other = &work[neighbour];
        real share = neighbour == vertex ? factor : factor / count;
        share /= 1.0 + 2.0 * step.dt * share / other->mass; // so that it never reverses the flow
        for (int axis = 0; axis < 3; axis++) {
            other->force[axis] -= share * slip[axis];
            own->drag[axis] += share * slip[axis];
        }
    }
}

void wall_flow_rub(FluidStep step) {
    const Fluid *fluid = step.fluid;
    for_each (vertex, &fluid->mesh.rim) {
        int side = fluid->mesh.vertices.at[*vertex].side;
        if (side >= 0 && fluid->walls.sides.at[side].condition == WALL_FRICTION)
            rub(step, *vertex);
    }
}

#if !SHADOW
void wall_flow_couple(Fluid *fluid, int vertex, int unknown) {
    const Anchor *anchor = wall_side_point(&fluid->walls, fluid->mesh.vertices.at[vertex].side);
    for (int node = 0; node < anchor->count; node++)
        for (int dof = 0; dof < anchor_dofs(anchor, fluid->mesh.dim); dof++)
            array_push(&fluid->couplings, (Coupling){unknown, anchor->nodes[node], dof});
}
#endif

int wall_flow_spread(FluidStep step, int vertex, const real force[3], real *shares) {
    const Fluid *fluid = step.fluid;
    const Anchor *anchor = wall_side_point(&fluid->walls, fluid->mesh.vertices.at[vertex].side);
    for (int node = 0; node < anchor->count; node++)
        for (int dof = 0; dof < anchor_dofs(anchor, fluid->mesh.dim); dof++)
            *shares++ = anchor_share(anchor, node, dof, force);
    return anchor->count * anchor_dofs(anchor, fluid->mesh.dim);
}

static void store_leads(FluidStep step) {
    const Walls *walls = &step.fluid->walls;
    const State *state = step.state;
    real *leads = trial(state, FIELD_HISTORY) + walls->leads;
    for (int point = 0; point < walls->points.count; point++)
        for (int axis = 0; axis < walls->dim; axis++) {
            int at = NODE_DOFS * walls->points.at[point].node + axis;
            real moved = trial(state, FIELD_DISP)[at] - committed(state, FIELD_DISP)[at];
            leads[3 * point + axis] = moved * (1.0 / step.dt) - trial(state, FIELD_VEL)[at];
        }
}

void wall_flow_store(FluidStep step) {
    store_leads(step);
    const Fluid *fluid = step.fluid;
    const real *pressure = (const real *)step.work->solution.at;
    real *history = trial(step.state, FIELD_HISTORY), *at_nodes = trial(step.state, FIELD_PRESSURE);
    memset(history + fluid->side_pressures, 0, sizeof(real) * (size_t)fluid->walls.sides.count);
    for_each (point, &fluid->walls.points)
        at_nodes[point->node] = 0.0;
    for_each (index, &fluid->mesh.rim) {
        int i = *index;
        const Vertex *vertex = &fluid->mesh.vertices.at[i];
        if (vertex->side < 0)
            continue;
        history[fluid->side_pressures + vertex->side] = pressure[i];
        if (fabs(re(pressure[i])) > fabs(re(at_nodes[wall_node(fluid, vertex)])))
            at_nodes[wall_node(fluid, vertex)] = pressure[i];
    }
}
