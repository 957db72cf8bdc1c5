// Readies the structure's equations for the touches of a step.
#include "analysis/pfem/contact.h"

#include "element/fluid/fluid.h"
#include "support/sets.h"

// The penalty, over the largest diagonal entry at the nodes of the softer side.
static const double PENALTY = 100.0;

// How far to look, in spacings, beyond the way that the walls would go at their present speed.
static const double LEAST_REACH = 0.3;

static bool is_free(const Structure *structure, int node) {
    for (int axis = 0; axis < structure->domain->ndm; axis++)
        if (equations_terms(&structure->equations, node, axis).count)
            return true;
    return false;
}

static void join(int *bodies, int a, int b) {
    if (bodies[a] >= 0 && bodies[b] >= 0)
        sets_join(bodies, a, b);
}

// Free nodes that elements, ties or walls join are one body, which does not strike itself.
static void find_bodies(const Structure *structure, Ints *list) {
    const Domain *domain = structure->domain;
    int *bodies = array_resize(list, domain->nodes.count);
    for (int node = 0; node < domain->nodes.count; node++)
        bodies[node] = is_free(structure, node) ? node : -1;
    for_each (element, &domain->elements)
        for (int i = 0; i < (*element)->node_count; i++)
            for (int j = 0; j < i; j++)
                join(bodies, (*element)->nodes[i], (*element)->nodes[j]);
    for_each (tie, &domain->constraints.ties)
        join(bodies, tie->node, tie->retained);
    for (int node = 0; node < domain->nodes.count; node++)
        bodies[node] = bodies[node] < 0 ? -1 : set_root(bodies, node);
}

static double largest_diagonal(const Structure *structure, const int *nodes, int count) {
    int ndm = structure->domain->ndm;
    double largest = 0.0;
    for (int i = 0; i < count * ndm; i++) {
        Terms terms = equations_terms(&structure->equations, nodes[i / ndm], i % ndm);
        for_each (term, &terms) {
            int place = matrix_find(&structure->matrix, term->equation, term->equation);
            if (structure->equations.owners.at[term->equation] % NODE_DOFS < ndm)
                largest = fmax(largest, structure->matrix.value.at[place]);
        }
    }
    return largest;
}

// A power of two, so that it has no derivative by any parameter.
static double choose_stiffness(const Structure *structure, const Touch *touch) {
    int own = structure->domain->fluid->walls.points.at[touch->point].count;
    double a = largest_diagonal(structure, touch->nodes, own);
    double b = largest_diagonal(structure, touch->nodes + own, touch->node_count - own);
    double softer = a > 0.0 && b > 0.0 ? fmin(a, b) : fmax(a, b);
    return softer > 0.0 ? exp2(ceil(log2(PENALTY * softer))) : 0.0;
}

static bool has_room(const Structure *structure, const Touch *touch) {
    int ndm = structure->domain->ndm;
    for (int i = 0; i < touch->node_count * ndm; i++)
        for (int j = 0; j < i; j++) {
            Terms rows = equations_terms(&structure->equations, touch->nodes[i / ndm], i % ndm);
            Terms columns = equations_terms(&structure->equations, touch->nodes[j / ndm], j % ndm);
            for_each (row, &rows)
                for_each (column, &columns)
                    if (matrix_find(&structure->matrix, row->equation, column->equation) < 0)
                        return false;
        }
    return true;
}

// The penalties come from the tangent without them.
static Status stiffen(Structure *structure) {
    int count = structure->touches.count;
    structure->touches.count = 0;
    TRY(structure_form_matrix(structure, structure_tangent_blend(structure, true)));
    structure->touches.count = count;
    bool fits = true;
    for_each (touch, &structure->touches) {
        touch->stiffness = choose_stiffness(structure, touch);
        fits = fits && has_room(structure, touch);
    }
    if (!fits) {
        sparsity_build(structure->domain, &structure->equations, &structure->touches,
                       &structure->matrix, &structure->scatter);
        structure->layout++;
    }
    return OK;
}

Status contact_begin(Structure *structure) {
    Fluid *fluid = structure->domain->fluid;
    if (!fluid->contact.is_on || !structure->equations.count)
        return OK;
    const State *state = domain_state(structure->domain);
    double fastest = 0.0;
    for_each (point, &fluid->walls.points)
        for (int axis = 0; axis < fluid->walls.dim; axis++)
            fastest = fmax(fastest, fabs(trial(state, FIELD_VEL)[NODE_DOFS * point->node + axis]));
    double reach = LEAST_REACH * fluid->walls.spacing + 3.0 * fastest * structure->scheme.dt;
    find_bodies(structure, &structure->bodies);
    walls_update_index(&fluid->walls, state);
    touches_find((TouchSearch){&fluid->walls, state, structure->bodies.at, reach, &fluid->nearby},
                 &structure->touches);
    if (!structure->touches.count)
        return OK;
    // Newmark's method would gain energy from an impact that is shorter than its step.
    structure->scheme = scheme_backward_euler(structure->scheme.dt);
    return stiffen(structure);
}

void contact_follow(Structure *structure) {
    const Fluid *fluid = structure->domain->fluid;
    if (structure->touches.count && fluid->contact.friction > 0.0)
        touches_follow(&fluid->walls, domain_state(structure->domain), &structure->touches,
                       fluid->contact.friction);
}
