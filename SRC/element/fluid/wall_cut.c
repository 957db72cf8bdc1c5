// Cuts panels into facets of the water's size.
#include "domain/element.h"
#include "element/fluid/wall_build.h"

// In spacings: the longest segment that is left whole, and the longest edge of a triangle.
static const double SLACK = 1.25, LONGEST_EDGE = 1.6;
static const double LONGEST_SIDE = 1.13; // of a square with that diagonal

static const double LEAST_BEND = 0.1; // radians, of a corner

// Anchors without repeats, chained by their keys.
typedef struct {
    ARRAY(Anchor) anchors;
    TagMap first_with_key;
    Ints next;
} AnchorSet;

typedef struct {
    Walls *walls;
    Domain *domain;
    AnchorSet points;  // so that neighbouring panels share the points on their edge
    AnchorSet centres; // of the panels so far
} Cutting;

// Adds a multiple of an anchor to a sum, whose nodes stay in ascending order.
static void add_anchor(Anchor *sum, double share, const Anchor *term) {
    for (int i = 0; i < term->count && share > 1e-9; i++) {
        int place = 0;
        while (place < sum->count && sum->nodes[place] < term->nodes[i])
            place++;
        if (place == sum->count || sum->nodes[place] != term->nodes[i]) {
            for (int j = sum->count++; j > place; j--) {
                sum->nodes[j] = sum->nodes[j - 1];
                sum->weights[j] = sum->weights[j - 1];
                memcpy(sum->arms[j], sum->arms[j - 1], sizeof(Point));
            }
            sum->nodes[place] = term->nodes[i];
            sum->weights[place] = 0.0;
            memset(sum->arms[place], 0, sizeof(Point));
        }
        sum->weights[place] += share * term->weights[i];
        for (int axis = 0; axis < 3; axis++)
            sum->arms[place][axis] += share * term->arms[i][axis];
        sum->has_arms |= term->has_arms;
    }
}

Anchor anchor_between(const Anchor *a, const Anchor *b, double share) {
    Anchor anchor = {0};
    add_anchor(&anchor, 1.0 - share, a);
    add_anchor(&anchor, share, b);
    return anchor;
}

static Anchor corner_anchor(const Panel *panel, int corner) {
    const double *arm = panel->arms[corner];
    return (Anchor){1,
                    {panel->nodes[corner]},
                    {1.0},
                    .has_arms = dot3(arm, arm) > 0.0,
                    .arms = {{arm[0], arm[1], arm[2]}}};
}

static bool same_anchor(const Anchor *a, const Anchor *b) {
    for (int i = 0; i < a->count; i++)
        if (a->nodes[i] != b->nodes[i] || fabs(a->weights[i] - b->weights[i]) > 1e-9 ||
            squared_distance3(a->arms[i], b->arms[i]) > 1e-18 * dot3(a->arms[i], a->arms[i]))
            return false;
    return a->count == b->count;
}

static int anchor_key(const Anchor *anchor) {
    unsigned key = 0;
    for (int i = 0; i < anchor->count; i++)
        key = key * 1000003U + (unsigned)anchor->nodes[i] +
              7919U * (unsigned)(anchor->weights[i] * 99991.3 + 0.37);
    return (int)(key >> 1);
}

// Returns the anchor's index, which is the last if it is new.
static int set_include(AnchorSet *set, Anchor anchor) {
    int key = anchor_key(&anchor), first = tagmap_find(&set->first_with_key, key);
    for (int i = first; i >= 0 && i < set->anchors.count; i = set->next.at[i])
        if (same_anchor(&set->anchors.at[i], &anchor))
            return i;
    tagmap_put(&set->first_with_key, key, set->next.count);
    array_push(&set->next, first);
    array_push(&set->anchors, anchor);
    return set->anchors.count - 1;
}

static void set_free(AnchorSet *set) {
    array_free(&set->anchors);
    tagmap_free(&set->first_with_key);
    array_free(&set->next);
}

static int point_at(Cutting *job, Anchor anchor) {
    int point = set_include(&job->points, anchor);
    return point < job->walls->points.count ? point
                                            : walls_add_point(job->walls, job->domain, anchor);
}

static void cut_segment(Cutting *job, const Panel *panel, double length) {
    double spacing = job->walls->spacing;
    int pieces = length <= SLACK * spacing ? 1 : (int)fmax(2.0, floor(length / spacing + 0.501));
    Anchor start = corner_anchor(panel, 0), end = corner_anchor(panel, 1);
    int last = point_at(job, start);
    for (int i = 1; i <= pieces; i++) {
        int point = point_at(job, anchor_between(&start, &end, (double)i / pieces));
        array_push(&job->walls->facets, (WallFacet){{last, point}, panel->condition});
        last = point;
    }
}

// The lengths are those of the undeformed wall, so that bending does not change its facets.
static double squared_length(const Cutting *job, int a, int b) {
    const double *x = trial(domain_state(job->domain), FIELD_COORD);
    const Anchor *points = job->walls->points.at;
    return squared_distance3(x + 3 * points[a].node, x + 3 * points[b].node) /
           (job->walls->spacing * job->walls->spacing);
}

static int point_between(Cutting *job, int a, int b) {
    return point_at(job, anchor_between(&job->walls->points.at[a], &job->walls->points.at[b], 0.5));
}

// Halves the longest edge. Where an edge is cut depends on that edge alone, so neighbours conform.
static void cut_triangle(Cutting *job, WallFacet facet, double limit) {
    double most = limit * limit;
    int longest = -1;
    for (int i = 0; i < 3; i++) {
        double length = squared_length(job, facet.points[i], facet.points[(i + 1) % 3]);
        if (length > (1.0 + 1e-4) * most) {
            most = length;
            longest = i;
        }
    }
    if (longest < 0) {
        array_push(&job->walls->facets, facet);
        return;
    }
    int ends[] = {longest, (longest + 1) % 3};
    int middle = point_between(job, facet.points[ends[0]], facet.points[ends[1]]);
    for (int i = 0; i < 2; i++) {
        WallFacet half = facet;
        half.points[ends[i]] = middle;
        cut_triangle(job, half, limit);
    }
}

// A side of a beam's skin is cut into rectangles. Points on the diagonal of a narrow one would lie
// so near its edges that Delaunay's tetrahedra would cut across them.
static void cut_rectangle(Cutting *job, const int corners[4], WallCondition condition) {
    for (int i = 0; i < 2; i++) {
        int a = corners[i], b = corners[i + 1], c = corners[i + 2], d = corners[(i + 3) % 4];
        if (squared_length(job, a, b) <= (1.0 + 1e-4) * LONGEST_SIDE * LONGEST_SIDE)
            continue;
        int near = point_between(job, a, b), far = point_between(job, c, d);
        cut_rectangle(job, (int[]){a, near, far, d}, condition);
        cut_rectangle(job, (int[]){near, b, c, far}, condition);
        return;
    }
    for (int i = 1; i < 3; i++)
        array_push(&job->walls->facets,
                   (WallFacet){{corners[0], corners[i], corners[i + 1]}, condition});
}

// Whether two panels in a row are the halves of such a side; see mesh/sleeve.c.
static bool are_one_side(const Panel *first, const Panel *second) {
    return first->nodes[0] == first->nodes[1] && first->nodes[1] != first->nodes[2] &&
           second->nodes[0] == first->nodes[0] && second->nodes[1] == first->nodes[2];
}

static void cut_side(Cutting *job, const Panel *first, const Panel *second) {
    int corners[4];
    for (int i = 0; i < 4; i++)
        corners[i] = point_at(job, i < 3 ? corner_anchor(first, i) : corner_anchor(second, 2));
    cut_rectangle(job, corners, second->condition);
}

static void cut_panel(Cutting *job, const Panel *panel) {
    const State *state = domain_state(job->domain);
    int dim = job->walls->dim, earlier = job->centres.anchors.count;
    Point corners[3], normal;
    Anchor centre = {0}, anchors[3];
    for (int i = 0; i < dim; i++) {
        anchors[i] = corner_anchor(panel, i);
        add_anchor(&centre, 1.0 / dim, &anchors[i]);
        node_position(panel->nodes[i], dim, state, trial(state, FIELD_DISP), corners[i]);
        for (int axis = 0; axis < 3; axis++)
            corners[i][axis] += panel->arms[i][axis];
    }
    double size = facet_normal(dim, corners, normal);
    if (set_include(&job->centres, centre) < earlier || !(size > 0.0))
        return;
    if (dim == 2) {
        cut_segment(job, panel, size);
        return;
    }
    WallFacet facet = {.condition = panel->condition};
    for (int i = 0; i < dim; i++)
        facet.points[i] = point_at(job, anchors[i]);
    cut_triangle(job, facet, centre.has_arms ? LONGEST_SIDE : LONGEST_EDGE);
}

// Of points that are welded, the first has the load. So in two dimensions the ends and corners of
// walls come first, the structure's before the rest, and a column's foot keeps its thrust.
static void add_ends_and_corners(Cutting *job, const Panels *panels) {
    const double *x = trial(domain_state(job->domain), FIELD_COORD);
    Point *pulls = allocate((size_t)job->domain->nodes.count, sizeof *pulls);
    for_each (panel, panels) {
        Point along;
        subtract3(x + 3 * panel->nodes[1], x + 3 * panel->nodes[0], along);
        normalise3(along);
        for (int axis = 0; axis < 2; axis++) {
            pulls[panel->nodes[0]][axis] += along[axis];
            pulls[panel->nodes[1]][axis] -= along[axis];
        }
    }
    for_each (element, &job->domain->elements)
        for (int i = 0; i < (*element)->node_count; i++)
            if (norm3(pulls[(*element)->nodes[i]]) > LEAST_BEND)
                point_at(job, (Anchor){1, {(*element)->nodes[i]}, {1.0}});
    for (int i = panels->count - 1; i >= 0; i--)
        for (int end = 0; end < 2; end++)
            if (norm3(pulls[panels->at[i].nodes[end]]) > LEAST_BEND)
                point_at(job, corner_anchor(&panels->at[i], end));
    free(pulls);
}

void walls_cut_panels(Walls *walls, Domain *domain, const Panels *panels) {
    Cutting job = {walls, domain};
    if (walls->dim == 2)
        add_ends_and_corners(&job, panels);
    // Last first, so that of two panels in one place the later decides the condition.
    for (int i = panels->count - 1; i >= 0; i--)
        if (walls->dim == 3 && i > 0 && are_one_side(&panels->at[i - 1], &panels->at[i])) {
            cut_side(&job, &panels->at[i - 1], &panels->at[i]);
            i--;
        } else {
            cut_panel(&job, &panels->at[i]);
        }
    set_free(&job.points);
    set_free(&job.centres);
}
