#include "element/fluid/wall_build.h"

// In radians. An edge that turns so far by small displacements grows by 8%.
static const double MOST_TURN = 0.4;

// `width` is that of the state's reals, and `stride` that of the field.
static void carry_field(const Anchor *anchor, int width, int stride, double *field) {
    for (int i = 0; i < 3 * width; i++) {
        double mean = 0.0;
        for (int j = 0; j < anchor->count; j++)
            mean += anchor->weights[j] * field[anchor->nodes[j] * stride * width + i];
        field[anchor->node * stride * width + i] = mean;
    }
}

static void carry_motion(const Anchor *anchor, int width, double *field) {
    carry_field(anchor, width, NODE_DOFS, field);
    for (int j = 0; j < anchor->count && anchor->has_arms; j++)
        for (int part = 0; part < width; part++) {
            const double *turn = field + (anchor->nodes[j] * NODE_DOFS + 3) * width + part;
            Point swing;
            cross3((Point){turn[0], turn[width], turn[2 * width]}, anchor->arms[j], swing);
            for (int axis = 0; axis < 3; axis++)
                field[(anchor->node * NODE_DOFS + axis) * width + part] += swing[axis];
        }
}

static void carry(const Anchor *anchor, State *state) {
    double *coordinates = state->trial[FIELD_COORD].at;
    carry_field(anchor, state->width, 3, coordinates);
    for (int j = 0; j < anchor->count && anchor->has_arms; j++)
        for (int axis = 0; axis < 3; axis++)
            coordinates[(3 * anchor->node + axis) * state->width] += anchor->arms[j][axis];
    for (Field field = FIELD_DISP; field <= FIELD_ACCEL; field++) {
        carry_motion(anchor, state->width, state->trial[field].at);
        carry_motion(anchor, state->width, state->committed[field].at);
    }
}

void walls_carry(const Walls *walls, State *state) {
    for_each (point, &walls->points)
        if (is_carried(point))
            carry(point, state);
}

int walls_find_swollen(const Walls *walls, const State *plain) {
    const double *x = trial(plain, FIELD_COORD), *disp = trial(plain, FIELD_DISP);
    for (int facet = 0; facet < walls->facets.count; facet++)
        for (int corner = 1; corner < walls->dim; corner++) {
            int a = wall_facet_node(walls, facet, 0), b = wall_facet_node(walls, facet, corner);
            Point edge, change = {0.0};
            subtract3(x + 3 * b, x + 3 * a, edge);
            for (int axis = 0; axis < walls->dim; axis++)
                change[axis] = disp[NODE_DOFS * b + axis] - disp[NODE_DOFS * a + axis];
            // Such an edge changes at right angles to itself, however far it turns.
            double square = dot3(edge, edge), turn = dot3(change, change);
            if (turn > MOST_TURN * MOST_TURN * square && fabs(dot3(edge, change)) < 0.1 * turn)
                return walls->points.at[walls->facets.at[facet].points[0]].nodes[0];
        }
    return -1;
}

int walls_add_point(Walls *walls, Domain *domain, Anchor anchor) {
    anchor.node = anchor.nodes[0];
    if (is_carried(&anchor)) {
        int tag = FIRST_CARRIED_TAG + walls->points.count;
        while (domain_find_node(domain, tag) >= 0)
            tag++;
        anchor.node = domain_add_node(domain, tag, walls->dim, ROLE_CARRIED, (Point){0.0});
        for_each (state, &domain->states)
            carry(&anchor, state);
    }
    array_push(&walls->points, anchor);
    return walls->points.count - 1;
}

void walls_build(Walls *walls, Domain *domain, const Panels *panels, double spacing) {
    // Last first, so that the same walls get the same rows again.
    for (int i = walls->points.count - 1; i >= 0; i--)
        if (is_carried(&walls->points.at[i]))
            domain_remove_node(domain, walls->points.at[i].node);
    walls_free(walls);
    *walls = (Walls){.dim = domain->ndm, .spacing = spacing};
    walls_cut_panels(walls, domain, panels);
    (walls->dim == 3 ? walls_join_in_space : walls_join_in_plane)(walls, domain);
    walls_update_index(walls, domain_state(domain));
}

UNROLLED Box swept_box(const Walls *walls, int point, const State *plain) {
    Box box = box_empty();
    Point x;
    node_position(walls->points.at[point].node, walls->dim, plain, committed(plain, FIELD_DISP), x);
    box_include(&box, x);
    node_position(walls->points.at[point].node, walls->dim, plain, trial(plain, FIELD_DISP), x);
    box_include(&box, x);
    return box;
}

void walls_update_index(Walls *walls, const State *plain) {
    Box *swept = array_prepare(&walls->swept, walls->points.count);
    for (int point = 0; point < walls->points.count; point++)
        swept[point] = swept_box(walls, point, plain);
    bool holds = walls->index.boxes.count == walls->facets.count;
    for (int facet = 0; facet < walls->facets.count && holds; facet++)
        for (int i = 0; i < walls->dim; i++)
            holds &=
                box_holds(&walls->index.boxes.at[facet], &swept[walls->facets.at[facet].points[i]]);
    if (holds)
        return;
    walls->index.boxes.count = 0;
    for_each (facet, &walls->facets) {
        Box box = box_empty();
        for (int i = 0; i < walls->dim; i++) {
            box_include(&box, swept[facet->points[i]].lower);
            box_include(&box, swept[facet->points[i]].upper);
        }
        box_widen(&box, walls->dim, 0.3 * walls->spacing);
        array_push(&walls->index.boxes, box);
    }
    box_index_build(&walls->index, 2.0 * walls->spacing);
}

void walls_free(Walls *walls) {
    array_free(&walls->points);
    array_free(&walls->facets);
    array_free(&walls->sides);
    array_free(&walls->facet_sides);
    box_index_free(&walls->index);
    array_free(&walls->swept);
    partition_free(&walls->space);
    array_free(&walls->wedge_sides);
}
