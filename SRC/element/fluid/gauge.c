// Kernel: the water at places fixed in space.
#include "element/fluid/gauge.h"

#include "element/fluid/vertex_work.h"

// A point this near a cell, in cell sizes, is in it.
static const double MARGIN = 0.01;

// A line is moved by this many cell sizes, so that it passes through no edge.
static const double NUDGE[2] = {1e-6, 0.618034e-6};

static void vertex_position(const Cells *mesh, const State *state, int vertex, real x[3]) {
    node_position(mesh->vertices.at[vertex].node, mesh->dim, state, trial(state, FIELD_DISP), x);
}

static real measure_cell(const Cells *mesh, const State *state, const Cell *cell, Point x[4],
                         Point spread[4]) {
    for (int i = 0; i <= mesh->dim; i++)
        vertex_position(mesh, state, cell->corners[i], x[i]);
    return simplex_measure(mesh->dim, (const real *[]){x[0], x[1], x[2], x[3]}, spread);
}

// Whether all the corners are beyond the point along one axis: a quick way to pass a cell by.
static bool lies_aside(const Cells *mesh, const State *state, const Cell *cell, const double x[3],
                       double margin) {
    const real *coordinates = trial(state, FIELD_COORD), *disp = trial(state, FIELD_DISP);
    for (int axis = 0; axis < mesh->dim; axis++) {
        int sides = 0;
        for (int i = 0; i <= mesh->dim; i++) {
            int node = mesh->vertices.at[cell->corners[i]].node;
            double gap = re(coordinates[3 * node + axis] + disp[NODE_DOFS * node + axis]) - x[axis];
            sides += (gap > margin) - (gap < -margin);
        }
        if (abs(sides) > mesh->dim)
            return true;
    }
    return false;
}

// Returns the cell that the point is deepest in, or null, and sets its shape functions there.
static const Cell *locate(const Fluid *fluid, const State *state, const double x[3],
                          real weights[4]) {
    const Cells *mesh = &fluid->mesh;
    const Cell *found = NULL;
    double margin = MARGIN * fluid->walls.spacing, deepest = -margin;
    for_each (cell, &mesh->cells) {
        if (lies_aside(mesh, state, cell, x, margin))
            continue;
        Point corners[4], spread[4], offset;
        real volume = measure_cell(mesh, state, cell, corners, spread), shape[4] = {0.0};
        if (!(re(volume) > 0.0))
            continue;
        subtract3((Point){x[0], x[1], x[2]}, corners[0], offset);
        double inside = INFINITY;
        for (int i = 0; i <= mesh->dim; i++) {
            shape[i] = (i == 0) + dot3(spread[i], offset) / volume;
            inside = fmin(inside, re(shape[i] * volume) / re(norm3(spread[i])));
        }
        if (inside > deepest) {
            deepest = inside;
            found = cell;
            memcpy(weights, shape, sizeof shape);
        }
    }
    return found;
}

// The mean of the wetted wall's normals at a vertex. At a sharp edge it is short.
static void find_wall_normal(const Cells *mesh, const State *state, int vertex, real normal[3]) {
    real area = 0.0;
    normal[0] = normal[1] = normal[2] = 0.0;
    for_each (facet, &mesh->wetted)
        for (int i = 0; i <= mesh->dim; i++) {
            const Cell *cell = &mesh->cells.at[facet->cell];
            if (i == facet->opposite || cell->corners[i] != vertex)
                continue;
            Point corners[4], spread[4];
            measure_cell(mesh, state, cell, corners, spread);
            area += norm3(spread[facet->opposite]);
            for (int axis = 0; axis < 3; axis++)
                normal[axis] += spread[facet->opposite][axis];
        }
    for (int axis = 0; axis < 3 && re(area) > 0.0; axis++)
        normal[axis] /= area;
}

// Where water slides along a wall it has the speed of the particles beside it, as in a step.
static void find_velocity(const Fluid *fluid, const State *state, int vertex, real velocity[3]) {
    const Cells *mesh = &fluid->mesh;
    const Vertex *own = &mesh->vertices.at[vertex];
    const real *field = trial(state, FIELD_VEL);
    velocity[0] = velocity[1] = velocity[2] = 0.0;
    for (int axis = 0; axis < mesh->dim; axis++)
        velocity[axis] = has_wall_node(fluid, own)
                             ? wall_velocity_at(fluid, state, trial, own, axis)
                             : field[NODE_DOFS * own->node + axis];
    if (!borrows_velocity(fluid, own))
        return;
    Point slip = {0.0}, normal;
    int count = 0;
    for (int i = mesh->pattern.start.at[vertex]; i < mesh->pattern.start.at[vertex + 1]; i++) {
        const Vertex *other = &mesh->vertices.at[mesh->pattern.row.at[i]];
        count += other->side < 0;
        for (int axis = 0; axis < mesh->dim && other->side < 0; axis++)
            slip[axis] += field[NODE_DOFS * other->node + axis] - velocity[axis];
    }
    find_wall_normal(mesh, state, vertex, normal);
    for (int axis = 0; axis < 3 && count; axis++)
        velocity[axis] += (slip[axis] - dot3(slip, normal) * normal[axis]) / count;
}

PointReading gauge_point(const Fluid *fluid, const State *state, const double x[3]) {
    real weights[4];
    const Cell *cell = locate(fluid, state, x, weights);
    PointReading reading = {cell != NULL};
    for (int i = 0; cell && i <= fluid->mesh.dim; i++) {
        const Vertex *vertex = &fluid->mesh.vertices.at[cell->corners[i]];
        Point velocity;
        find_velocity(fluid, state, cell->corners[i], velocity);
        for (int axis = 0; axis < 3; axis++)
            reading.velocity[axis] += weights[i] * velocity[axis];
        reading.pressure +=
            weights[i] * (vertex->side < 0
                              ? trial(state, FIELD_PRESSURE)[vertex->node]
                              : trial(state, FIELD_HISTORY)[fluid->side_pressures + vertex->side]);
    }
    return reading;
}

// The line through a point along an axis.
typedef struct {
    double x[3];
    int axis;
} Line;

// Returns 1 if the line leaves the water through the facet, -1 if it enters, and else 0.
static int cross_facet(const Cells *mesh, const State *state, CellFacet facet, Line line,
                       real *place) {
    const Cell *cell = &mesh->cells.at[facet.cell];
    Point corners[4], spread[4], offset;
    real volume = measure_cell(mesh, state, cell, corners, spread);
    const real *inward = spread[facet.opposite];
    if (re(inward[line.axis]) == 0.0 || re(volume) == 0.0)
        return 0;
    int base = facet.opposite == 0;
    subtract3((Point){line.x[0], line.x[1], line.x[2]}, corners[base], offset);
    offset[line.axis] = 0.0;
    offset[line.axis] = -dot3(inward, offset) / inward[line.axis];
    for (int i = 0; i <= mesh->dim; i++)
        if (i != facet.opposite && (i == base) + re(dot3(spread[i], offset)) / re(volume) < 0.0)
            return 0;
    *place = corners[base][line.axis] + offset[line.axis];
    return re(inward[line.axis]) < 0.0 ? 1 : -1;
}

// The crossings of one body's boundary, or with a body of -1 those of all.
typedef struct {
    int lowest_body; // -1 if there are none
    int own_body;    // that which holds the line's point, or -1
    real lowest, highest, wet_length;
} Crossings;

static Crossings cross_boundary(const Fluid *fluid, const State *state, Line line, int body) {
    const Cells *mesh = &fluid->mesh;
    const CellFacets *parts[] = {&mesh->surface, &mesh->wetted};
    Crossings all = {-1, -1, INFINITY, -INFINITY};
    double start = line.x[line.axis] + MARGIN * fluid->walls.spacing, next = INFINITY;
    for (int part = 0; part < COUNT_OF(parts); part++)
        for_each (facet, parts[part]) {
            int own = mesh->vertices.at[mesh->cells.at[facet->cell].corners[0]].body;
            real place = 0.0;
            int sign = body < 0 || own == body ? cross_facet(mesh, state, *facet, line, &place) : 0;
            if (!sign)
                continue;
            if (re(place) > start && re(place) < next) {
                next = re(place);
                all.own_body = sign > 0 ? own : -1;
            }
            all.lowest_body = re(place) < re(all.lowest) ? own : all.lowest_body;
            all.lowest = real_min(all.lowest, place);
            all.highest = real_max(all.highest, place);
            all.wet_length += sign * place;
        }
    return all;
}

// A line along a wall is moved each way in turn, to find the water's side, and is left there.
static Crossings sound(const Fluid *fluid, const State *state, Line *line) {
    int dim = fluid->mesh.dim;
    Line given = *line;
    Crossings all = {-1};
    for (int way = 0; way < 1 << (dim - 1) && all.lowest_body < 0; way++) {
        for (int i = 0; i < dim - 1 && i < COUNT_OF(NUDGE); i++) {
            int axis = (given.axis + 1 + i) % dim;
            line->x[axis] =
                given.x[axis] + (way >> i & 1 ? -1.0 : 1.0) * NUDGE[i] * fluid->walls.spacing;
        }
        all = cross_boundary(fluid, state, *line, -1);
    }
    return all;
}

ColumnReading gauge_column(const Fluid *fluid, const State *state, const double x[3]) {
    const Cells *mesh = &fluid->mesh;
    Line line = {{x[0], x[1], x[2]}, mesh->dim - 1};
    Crossings all = sound(fluid, state, &line);
    if (all.lowest_body < 0)
        return (ColumnReading){x[line.axis], 0.0};
    int body = all.own_body < 0 ? all.lowest_body : all.own_body;
    Crossings own = mesh->bodies.count > 1 ? cross_boundary(fluid, state, line, body) : all;
    return (ColumnReading){own.highest, all.wet_length};
}

void gauge_span(const Fluid *fluid, const State *state, const double x[3], int axis, real ends[2]) {
    Crossings all = sound(fluid, state, &(Line){{x[0], x[1], x[2]}, axis});
    ends[0] = all.lowest_body < 0 ? 0.0 : all.lowest;
    ends[1] = all.lowest_body < 0 ? 0.0 : all.highest;
}

void gauge_resultant(const Domain *domain, const State *state, int node, const double about[3],
                     Resultant *sum) {
    Point arm = {0.0}, force = {0.0}, moment;
    node_position(node, domain->ndm, state, trial(state, FIELD_DISP), arm);
    for (int axis = 0; axis < domain->ndm; axis++) {
        arm[axis] -= about[axis];
        force[axis] = trial(state, FIELD_FLUID_FORCE)[NODE_DOFS * node + axis];
    }
    cross3(arm, force, moment);
    for (int axis = 0; axis < 3; axis++) {
        sum->force[axis] += force[axis];
        sum->moment[axis] += moment[axis];
        if (domain->ndm == 3)
            sum->moment[axis] += trial(state, FIELD_FLUID_FORCE)[NODE_DOFS * node + 3 + axis];
    }
}
