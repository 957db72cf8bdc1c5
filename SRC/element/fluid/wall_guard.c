// Kernel: collisions of particles with moving walls.
#include "element/fluid/wall_guard.h"

enum { MOST_PUSHES = 8 }; // a corner takes one push for each of its walls, and an acute one more

// A path that passes this near a facet, in spacings, hits it: so none slips between two facets.
static const double SEAM = 0.02;

typedef struct {
    int facet; // -1 for none
    double rank;
    real weights[3]; // of the facet's corners
    Point normal;    // towards the particle's side
    real height;     // of the particle along the normal
} Contact;

UNROLLED Box path_box(int dim, const real a[3], const real b[3], double margin) {
    Box box = box_empty();
    box_include(&box, (double[3]){re(a[0]), re(a[1]), re(a[2])});
    box_include(&box, (double[3]){re(b[0]), re(b[1]), re(b[2])});
    box_widen(&box, dim, margin);
    return box;
}

static void find_nearby(WallSearch search, const real a[3], const real b[3], double margin) {
    Box box = path_box(search.walls->dim, a, b, margin);
    box_index_find(&search.walls->index, &box, search.nearby);
}

static void note_wall(void *is_near, int facet) {
    (void)facet;
    *(bool *)is_near = true;
}

bool wall_is_near(const Walls *walls, double gap, const real from[3], const real to[3]) {
    Box box = path_box(walls->dim, from, to, gap);
    bool is_near = false;
    box_index_visit(&walls->index, &box, note_wall, &is_near);
    return is_near;
}

static real height_above(int dim, Point corners[3], const real x[3], real normal[3]) {
    Point offset;
    facet_normal(dim, corners, normal);
    subtract3(x, corners[0], offset);
    return dot3(normal, offset);
}

static void blend(const real a[3], const real b[3], real share, real between[3]) {
    for (int axis = 0; axis < 3; axis++)
        between[axis] = a[axis] + share * (b[axis] - a[axis]);
}

// The first facet that the path meets while the walls move from `start_disp` to their trial place.
static Contact first_crossing(WallSearch search, const real *start_disp, const real from[3],
                              const real to[3]) {
    const Walls *walls = search.walls;
    Contact first = {.facet = -1};
    for_each (facet, search.nearby) {
        Point before[3], after[3], then[3], x, offset;
        Contact contact = {*facet};
        wall_facet_corners(walls, *facet, search.state, start_disp, before);
        wall_facet_corners(walls, *facet, search.state, trial(search.state, FIELD_DISP), after);
        real start = height_above(walls->dim, before, from, contact.normal);
        real end = height_above(walls->dim, after, to, contact.normal);
        if (re(start) == 0.0 || re(start) * re(end) > 0.0)
            continue;
        real when = start / (start - end);
        blend(from, to, when, x);
        for (int corner = 0; corner < walls->dim; corner++)
            blend(before[corner], after[corner], when, then[corner]);
        facet_nearest(walls->dim, then, x, contact.weights, offset);
        contact.rank = re(when);
        if (re(norm3(offset)) > SEAM * walls->spacing ||
            (first.facet >= 0 && contact.rank >= first.rank))
            continue;
        double side = re(start) > 0.0 ? 1.0 : -1.0;
        for (int axis = 0; axis < 3; axis++)
            contact.normal[axis] *= side;
        contact.height = side * end;
        first = contact;
    }
    return first;
}

static Contact nearest_within(WallSearch search, const real x[3], double reach) {
    Contact nearest = {.facet = -1, .rank = reach};
    for_each (facet, search.nearby) {
        Point corners[3];
        Contact contact = {*facet};
        wall_facet_corners(search.walls, *facet, search.state, trial(search.state, FIELD_DISP),
                           corners);
        facet_nearest(search.walls->dim, corners, x, contact.weights, contact.normal);
        if (re(dot3(contact.normal, contact.normal)) >= nearest.rank * nearest.rank)
            continue;
        contact.height = normalise3(contact.normal);
        contact.rank = re(contact.height);
        nearest = contact;
    }
    return nearest;
}

static void mean_at_contact(WallSearch search, const Contact *contact, const real *field,
                            real mean[3]) {
    const Walls *walls = search.walls;
    assume_two_or_three(walls->dim);
    mean[0] = mean[1] = mean[2] = 0.0;
    for (int corner = 0; corner < walls->dim; corner++)
        for (int axis = 0; axis < walls->dim; axis++)
            mean[axis] += contact->weights[corner] *
                          field[NODE_DOFS * wall_facet_node(walls, contact->facet, corner) + axis];
}

static void stop_approach(WallSearch search, const Contact *contact, real velocity[3]) {
    const Walls *walls = search.walls;
    const int *points = walls->facets.at[contact->facet].points;
    Point relative = {velocity[0], velocity[1], velocity[2]};
    assume_two_or_three(walls->dim);
    for (int corner = 0; corner < walls->dim; corner++)
        for (int axis = 0; axis < walls->dim; axis++)
            relative[axis] -= contact->weights[corner] *
                              wall_velocity(walls, search.state, trial, points[corner], axis);
    real approach = real_min(dot3(relative, contact->normal), 0.0);
    for (int axis = 0; axis < 3; axis++)
        velocity[axis] -= approach * contact->normal[axis];
}

static void ride_with_wall(WallSearch search, const Contact *contact, const real from[3],
                           real to[3]) {
    Point before, after;
    mean_at_contact(search, contact, committed(search.state, FIELD_DISP), before);
    mean_at_contact(search, contact, trial(search.state, FIELD_DISP), after);
    for (int axis = 0; axis < 3; axis++)
        to[axis] = from[axis] + after[axis] - before[axis];
}

bool wall_guard(WallSearch search, double gap, const real from[3], real to[3], real *velocity) {
    for (int push = 0;; push++) {
        find_nearby(search, from, to, gap);
        if (!search.nearby->count)
            return push > 0;
        Contact contact = first_crossing(search, committed(search.state, FIELD_DISP), from, to);
        if (push == MOST_PUSHES) {
            if (contact.facet >= 0)
                ride_with_wall(search, &contact, from, to);
            return true;
        }
        // A particle that rests at the gap is left alone, whichever way round-off falls.
        if (contact.facet < 0)
            contact = nearest_within(search, to, (1.0 - 1e-6) * gap);
        if (contact.facet < 0)
            return push > 0;
        for (int axis = 0; axis < 3; axis++)
            to[axis] += (gap - contact.height) * contact.normal[axis];
        if (velocity)
            stop_approach(search, &contact, velocity);
    }
}

double wall_distance(WallSearch search, const real x[3], double reach) {
    find_nearby(search, x, x, reach);
    return nearest_within(search, x, reach).rank;
}

bool wall_separates(WallSearch search, const real a[3], const real b[3]) {
    find_nearby(search, a, b, 0.0);
    return first_crossing(search, trial(search.state, FIELD_DISP), a, b).facet >= 0;
}
