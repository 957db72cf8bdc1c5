// Kernel: the MINI element and the incompressible fractional step.
#include "element/fluid/mini.h"

#include "element/fluid/absorber.h"
#include "element/fluid/mini_cells.h"
#include "element/fluid/opening.h"
#include "element/fluid/unified.h"
#include "element/fluid/wall_flow.h"

// The part of the diagonal that fixes the pressure level of a closed body, and the pressures of a
// scrap of water too small to feel them all.
static const double GROUNDING = 1e-9;

// No two corners of a cell may move apart by more than this many cell sizes in a step.
static const double MOST_STRAIN = 2.0;

static void gather_vertices(FluidStep step, Span vertices) {
    const Fluid *fluid = step.fluid;
    const State *state = step.state;
    int dim = fluid->mesh.dim;
    VertexWork *work = vertices_of(step);
    for_span (i, vertices) {
        const Vertex *vertex = &fluid->mesh.vertices.at[i];
        work[i] = (VertexWork){{0.0}};
        node_position(vertex->node, dim, state, committed(state, FIELD_DISP), work[i].x);
        for_unrolled (int axis = 0; axis < 3; axis++)
            work[i].v[axis] =
                axis < dim ? committed(state, FIELD_VEL)[NODE_DOFS * vertex->node + axis] : 0.0;
        work[i].old_pressure =
            vertex->side < 0
                ? committed(state, FIELD_PRESSURE)[vertex->node]
                : committed(state, FIELD_HISTORY)[fluid->side_pressures + vertex->side];
    }
}

static void share_facets(FluidStep step, const CellFacets *facets, bool wetted) {
    const Cells *mesh = &step.fluid->mesh;
    const VertexWork *work = vertices_of(step);
    for_each (facet, facets) {
        const Cell *cell = &mesh->cells.at[facet->cell];
        real thickness = phase_values(step, cell->phase)[PHASE_THICKNESS];
        Point spread[4];
        cell_measure(mesh->dim, work, cell, spread);
        real area = thickness * norm3(spread[facet->opposite]);
        for (int i = 0; i <= mesh->dim; i++) {
            RimWork *corner = rim_of(step, cell->corners[i]);
            if (i == facet->opposite)
                continue;
            *(wetted ? &corner->wall_area : &corner->area) += area;
            for (int axis = 0; axis < mesh->dim; axis++)
                (wetted ? corner->wall_normal : corner->normal)[axis] -=
                    thickness * spread[facet->opposite][axis];
        }
    }
}

// The cells have filled the entries below the diagonal, which holds what its row sums to.
static void complete_laplacian(FluidStep step, Span columns) {
    const int *start = step.fluid->mesh.pattern.start.at, *row = step.fluid->mesh.pattern.row.at;
    const int *diagonal = step.fluid->mesh.diagonal.at;
    real *matrix = (real *)step.work->matrix.at;
    int *next = step.fluid->nearby.at;
    for_span (column, columns)
        next[column] = start[column];
    for (int column = 0; column < columns.end; column++) {
        if (row[start[column + 1] - 1] < columns.first)
            continue;
        for (int entry = diagonal[column] + 1; entry < start[column + 1]; entry++)
            if (span_has(columns, row[entry]))
                matrix[next[row[entry]]++] = matrix[entry];
        if (column < columns.first)
            continue;
        real sum = 0.0;
        for (int entry = start[column]; entry < start[column + 1]; entry++)
            sum += entry == diagonal[column] ? 0.0 : matrix[entry];
        matrix[diagonal[column]] -= sum;
    }
}

// The pressure outside a vertex of the surface. It is zero but at a wall, whose point is seldom at
// the water's level: there it is what still water would have, so that such water stays still.
static real outside_pressure(FluidStep step, int index) {
    const Vertex *vertex = &step.fluid->mesh.vertices.at[index];
    const VertexWork *work = vertices_of(step);
    if (vertex->level < 0)
        return 0.0;
    real head = 0.0;
    for (int axis = 0; axis < step.fluid->mesh.dim; axis++)
        head += body_acceleration(step, vertex->phase, axis) *
                (work[index].x[axis] - work[vertex->level].x[axis]);
    return phase_values(step, vertex->phase)[PHASE_RHO] * head;
}

// The outflow through the boundary, and the velocities that the forces known so far would give.
// The fractional step adds viscosity and friction after the pressure.
static void predict_velocities(FluidStep step, Span vertices) {
    real *rhs = (real *)step.work->rhs.at;
    const Cells *mesh = &step.fluid->mesh;
    double deferred = step.deferral.deferred;
    for_span (i, vertices) {
        const Vertex *vertex = &mesh->vertices.at[i];
        VertexWork *own = &vertices_of(step)[i];
        const RimWork *rim = rim_of(step, i);
        for (int axis = 0; axis < mesh->dim && vertex->side >= 0; axis++)
            rhs[i] += deferred * rim->wall_normal[axis] *
                      wall_velocity_at(step.fluid, step.state, committed, vertex, axis);
        if (vertex->on_surface)
            rhs[i] += deferred * dot3(rim->normal, own->v);
        for (int axis = 0; axis < mesh->dim; axis++)
            own->v[axis] += step.dt * body_acceleration(step, vertex->phase, axis);
        for (int axis = 0; axis < mesh->dim && step.is_unified; axis++)
            own->v[axis] += step.dt * own->force[axis] / own->mass;
        if (!vertex->on_surface)
            continue;
        real push = step.dt * outside_pressure(step, i) / own->mass;
        for (int axis = 0; axis < mesh->dim; axis++)
            own->v[axis] -= push * rim->normal[axis];
        if (!step.is_unified)
            rhs[i] -= dot3(rim->normal, own->v);
    }
}

// The pressure at a vertex of the surface pushes that vertex, and so changes the flow in its cells.
UNROLLED void add_surface_in(int dim, FluidStep step, Span vertices) {
    const Cells *mesh = &step.fluid->mesh;
    real *matrix = (real *)step.work->matrix.at, *rhs = (real *)step.work->rhs.at;
    Span entries = {mesh->pattern.start.at[vertices.first], mesh->pattern.start.at[vertices.end]};
    const VertexWork *work = vertices_of(step);
    for_each (index, &mesh->shallow) {
        const Cell *cell = &mesh->cells.at[*index];
        if (!touches(dim, cell->corners, vertices))
            continue;
        const int *slots = mesh->slots.at + *index * pair_index(dim + 1, 0);
        real share = step.dt * phase_values(step, cell->phase)[PHASE_THICKNESS] * (1.0 / (dim + 1));
        Point spread[4];
        cell_measure(dim, work, cell, spread);
        for_unrolled (int i = 0; i <= dim; i++) {
            int own = cell->corners[i];
            if (!mesh->vertices.at[own].on_surface)
                continue;
            real response = share * real_inverse(work[own].mass);
            real outside = outside_pressure(step, own);
            for_unrolled (int j = 0; j <= dim; j++) {
                real cross = response * dot(dim, rim_of(step, own)->normal, spread[j]);
                int slot = j == i ? -1 : slots[j < i ? pair_index(i, j) : pair_index(j, i)];
                if (span_has(entries, slot))
                    matrix[slot] -= cross;
                if (!span_has(vertices, cell->corners[j]))
                    continue;
                matrix[mesh->diagonal.at[cell->corners[j]]] -= cross;
                rhs[cell->corners[j]] -= cross * outside;
            }
        }
    }
}

static void add_surface(FluidStep step, Span vertices) {
    if (step.fluid->mesh.dim == 2)
        add_surface_in(2, step, vertices);
    else
        add_surface_in(3, step, vertices);
}

static void add_diagonal(FluidStep step, Span vertices) {
    const Cells *mesh = &step.fluid->mesh;
    const VertexWork *work = vertices_of(step);
    real *matrix = (real *)step.work->matrix.at, *rhs = (real *)step.work->rhs.at;
    for_span (i, vertices) {
        const Vertex *vertex = &mesh->vertices.at[i];
        const real *phase = phase_values(step, vertex->phase);
        bool compressible = re(phase[PHASE_KAPPA]) > 0.0;
        if (!vertex->on_surface && !compressible && mesh->bodies.at[vertex->body].has_surface)
            continue;
        real *diagonal = &matrix[matrix_find(step.fluid->pattern, i, i)];
        const real *normal = rim_of(step, i)->normal;
        real outflow = step.dt * dot3(normal, normal) / work[i].mass;
        real storage = GROUNDING * (*diagonal + outflow);
        *diagonal += step.is_unified ? 0.0 : outflow;
        if (compressible)
            storage += phase[PHASE_THICKNESS] * work[i].volume / (phase[PHASE_KAPPA] * step.dt);
        *diagonal += storage;
        rhs[i] += storage * work[i].old_pressure;
    }
}

static void couple_walls(FluidStep step) {
    Fluid *fluid = step.fluid;
    const VertexWork *work = vertices_of(step);
    real *coupling = work_zeros(&step.work->coupling, fluid->couplings.count, sizeof(real));
    real *drag = work_zeros(&step.work->drag, fluid->couplings.count, sizeof(real));
    for (int place = 0, link = 0; place < fluid->mesh.rim.count; place++) {
        int i = fluid->mesh.rim.at[place];
        const Vertex *vertex = &fluid->mesh.vertices.at[i];
        if (vertex->side < 0)
            continue;
        bool sheared = sticks(fluid, vertex) && !step.is_unified;
        if (!vertex_opening(fluid, vertex))
            wall_flow_spread(step, i, sheared ? work[i].force : rim_of(step, i)->drag, drag + link);
        link += wall_flow_spread(step, i, rim_of(step, i)->wall_normal, coupling + link);
    }
}

#if !SHADOW
void mini_number(Fluid *fluid) {
    fluid->pattern = &fluid->mesh.pattern;
    fluid->pattern_revision++;
    fluid->couplings.count = 0;
    for_each (vertex, &fluid->mesh.rim)
        if (fluid->mesh.vertices.at[*vertex].side >= 0)
            wall_flow_couple(fluid, *vertex, *vertex);
}
#endif

Status mini_assemble(FluidStep step) {
    const Cells *mesh = &step.fluid->mesh;
    if (!SHADOW && step.is_unified != (step.fluid->pattern != &mesh->pattern))
        (step.is_unified ? unified_number : mini_number)(step.fluid);
    real *matrix = work_zeros(&step.work->matrix, step.fluid->pattern->row.count, sizeof(real));
    work_zeros(&step.work->rhs, step.fluid->pattern->size, sizeof(real));
    array_prepare(&step.work->vertices,
                  mesh->vertices.count * (int)(sizeof(VertexWork) / sizeof(double)));
    work_zeros(&step.work->rim, 1 + mesh->rim.count, sizeof(RimWork));
    fluid_share_out(step, mesh->vertices.count, gather_vertices);
    share_facets(step, &mesh->surface, false);
    share_facets(step, &mesh->wetted, true);
    absorbers_act(step);
    wall_flow_start(step);
    openings_start(step);
    if (!mini_integrate(step))
        return diverge(step.fluid->domain->report,
                       "a fluid cell has turned inside out; call remesh after each step");
    wall_flow_rub(step);
    couple_walls(step);
    fluid_share_out(step, mesh->vertices.count, predict_velocities);
    if (step.is_unified) {
        unified_assemble(step);
    } else {
        fluid_share_out(step, mesh->vertices.count, add_surface);
        array_prepare(&step.fluid->nearby, mesh->vertices.count);
        fluid_share_out(step, mesh->vertices.count, complete_laplacian);
    }
    openings_assemble(step, matrix);
    fluid_share_out(step, mesh->vertices.count, add_diagonal);
    return OK;
}

static void find_strained(void *job, Span vertices, Ints *strained) {
    FluidStep step = *(FluidStep *)job;
    const Cells *mesh = &step.fluid->mesh;
    const VertexWork *work = vertices_of(step);
    for_span (i, vertices) {
        double most =
            MOST_STRAIN * step.fluid->phases.at[mesh->vertices.at[i].phase].size / step.dt;
        // Of two particles that part too fast, one has at least half that speed.
        if (mesh->vertices.at[i].side >= 0 || 4.0 * re(dot3(work[i].v, work[i].v)) <= most * most)
            continue;
        for (int entry = mesh->pattern.start.at[i]; entry < mesh->pattern.start.at[i + 1];
             entry++) {
            int other = mesh->pattern.row.at[entry];
            if (mesh->vertices.at[other].side < 0 &&
                !(re(squared_distance3(work[i].v, work[other].v)) <= most * most)) {
                array_push(strained, i);
                return;
            }
        }
    }
}

Status mini_check_strain(FluidStep step) {
    Ints *strained = &step.fluid->nearby;
    share_search(SHADOW ? 0 : step.fluid->mesh.vertices.count, find_strained, &step, strained);
    if (!strained->count)
        return OK;
    const real *x = vertices_of(step)[strained->at[0]].x;
    return diverge(step.fluid->domain->report,
                   "the water near (%g, %g) deforms too fast for a step of %g", re(x[0]), re(x[1]),
                   step.dt);
}

void mini_correct(FluidStep step) {
    if (step.is_unified)
        unified_correct(step);
    else
        mini_project(step);
    wall_flow_store(step);
    openings_account(step);
}
