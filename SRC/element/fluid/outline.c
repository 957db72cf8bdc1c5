#include "element/fluid/outline.h"

#include "domain/element.h"
#include "element/fluid/opening.h"

static const double THICK_REYNOLDS = 50.0;

// Marks the nodes that a support, a tie or an element holds.
static bool *find_held_nodes(const Domain *domain) {
    bool *held = allocate((size_t)domain->nodes.count, sizeof *held);
    for_each (support, &domain->constraints.supports)
        held[support->node] = true;
    for_each (tie, &domain->constraints.ties)
        held[tie->node] = held[tie->retained] = true;
    for_each (element, &domain->elements)
        for (int i = 0; i < (*element)->node_count; i++)
            held[(*element)->nodes[i]] = true;
    return held;
}

static bool in_line(const Domain *domain, int a, int b, int c) {
    const double *x = trial(domain_state(domain), FIELD_COORD);
    Point first, second;
    subtract3(x + 3 * b, x + 3 * a, first);
    subtract3(x + 3 * c, x + 3 * b, second);
    return dot3(first, second) > (1.0 - 1e-10) * norm3(first) * norm3(second);
}

static bool stands(const Domain *domain, const Outline *outline, int index, const bool *held) {
    if (outline->elements.count)
        return domain_find_element(domain, outline->elements.at[index]);
    for (int i = 0; i < domain->ndm && !outline->is_wall; i++)
        if (!held[outline->panels.at[index].nodes[i]])
            return false;
    return !outline->witnesses.count || held[outline->witnesses.at[index]];
}

static void add_panels(const Domain *domain, const Outline *outline, const bool *held,
                       Panels *panels) {
    int first = panels->count;
    for (int i = 0; i < outline->panels.count; i++) {
        Panel panel = outline->panels.at[i];
        if (!stands(domain, outline, i, held))
            continue;
        // A line drawn over a beam leaves loose nodes along it: the wall follows the beam's ends.
        Panel *last = panels->count > first ? &panels->at[panels->count - 1] : NULL;
        if (domain->ndm == 2 && last && last->nodes[1] == panel.nodes[0] && held[last->nodes[0]] &&
            !held[panel.nodes[0]] &&
            in_line(domain, last->nodes[0], panel.nodes[0], panel.nodes[1]))
            last->nodes[1] = panel.nodes[1];
        else
            array_push(panels, panel);
    }
}

static Status check_panels(const Domain *domain, const Panels *panels, double spacing) {
    double facets = 0.0;
    for_each (panel, panels) {
        Point corners[3], normal;
        for (int i = 0; i < domain->ndm; i++) {
            const NodeRow *node = &domain->nodes.at[panel->nodes[i]];
            if (node->ndf < domain->ndm)
                return fail(domain->report, "node %d of a wall needs %d degrees of freedom",
                            node->tag, domain->ndm);
            node_position(panel->nodes[i], domain->ndm, domain_state(domain),
                          trial(domain_state(domain), FIELD_DISP), corners[i]);
        }
        facets += facet_normal(domain->ndm, corners, normal) / pow(spacing, domain->ndm - 1);
    }
    if (limit_check(domain, LIMIT_CELLS, ceil(facets)) != OK ||
        limit_check(domain, LIMIT_NODES, ceil(facets)) != OK)
        return fail(domain->report, "the walls are cut to the water's size, %g: %s", spacing,
                    domain->report->reason);
    return OK;
}

static void assign_roles(Fluid *fluid, bool *held) {
    Domain *domain = fluid->domain;
    for_each (outline, &fluid->outlines)
        for_each (panel, &outline->panels)
            for (int i = 0; i < domain->ndm && outline->is_wall; i++)
                held[panel->nodes[i]] = true;
    for (int node = 0; node < domain->nodes.count; node++) {
        bool flows = fluid_node_phase(fluid, node) >= 0 && !held[node];
        if (flows != is_particle(domain, node)) {
            domain->nodes.at[node].role = flows ? ROLE_ISOLATED : ROLE_STRUCTURE;
            domain->revision++;
        }
    }
}

// Walls that are as they were keep their pressures and their forces on the structure.
static void replace_walls(Fluid *fluid, const Panels *panels, double spacing) {
    Domain *domain = fluid->domain;
    Walls *walls = &fluid->walls;
    Ints old = {0};
    for_each (point, &walls->points)
        array_push(&old, point->node);
    int leads = walls->leads, sides = walls->sides.count;
    walls_build(walls, domain, panels, spacing);
    bool same = old.count == walls->points.count && sides == walls->sides.count;
    for (int point = 0; same && point < old.count; point++)
        same = old.at[point] == walls->points.at[point].node;
    if (!same) {
        for_each (node, &old)
            for_each (state, &domain->states)
                state_clear(state, FIELD_FLUID_FORCE, *node * NODE_DOFS, NODE_DOFS);
        fluid->side_pressures = domain_add_history(domain, walls->sides.count);
        leads = domain_add_history(domain, 3 * walls->points.count);
    }
    walls->leads = leads;
    array_free(&old);
    mouths_list(fluid);
}

// Whether the cells resolve the boundary layer of some fluid, judged by their Reynolds number at
// the speed of the shortest waves.
static bool is_thick(const Fluid *fluid) {
    for_each (phase, &fluid->phases) {
        const double *values =
            trial(domain_state(fluid->domain), FIELD_CONSTANT) + phase->constants;
        double speed = sqrt(norm3(values + PHASE_BODY_FORCE) * phase->size);
        if (values[PHASE_RHO] * speed * phase->size < THICK_REYNOLDS * values[PHASE_MU] &&
            speed > 0.0)
            return true;
    }
    return false;
}

Status fluid_sort_nodes(Fluid *fluid) {
    Domain *domain = fluid->domain;
    double spacing = INFINITY;
    for_each (phase, &fluid->phases)
        spacing = fmin(spacing, phase->size);
    bool *held = find_held_nodes(domain);
    Panels panels = {0};
    for_each (outline, &fluid->outlines)
        add_panels(domain, outline, held, &panels);
    for_each (panel, &panels)
        if (panel->condition == WALL_FRICTION && is_thick(fluid))
            panel->condition = WALL_NO_SLIP;
    Status status = check_panels(domain, &panels, spacing);
    if (status == OK) {
        assign_roles(fluid, held);
        replace_walls(fluid, &panels, spacing);
    }
    array_free(&panels);
    free(held);
    return status;
}
