#include "mesh/moving/plane.h"

#include "element/fluid/wall_guard.h"

enum { PITCHES_TO_A_SPACING = 4096 };

static int first_particle(const Fluid *fluid) {
    return FRAME_VERTICES + fluid->walls.points.count;
}

static void point_position(const Fluid *fluid, int point, double x[3]) {
    const State *state = domain_state(fluid->domain);
    node_position(fluid->walls.points.at[point].node, 2, state, trial(state, FIELD_DISP), x);
}

static LatticePoint snap(const PlaneMesher *mesher, const double x[3]) {
    return (LatticePoint){(int32_t)((x[0] - mesher->origin[0]) / mesher->pitch + 0.501),
                          (int32_t)((x[1] - mesher->origin[1]) / mesher->pitch + 0.501)};
}

static Box bounds_of(const Fluid *fluid, const Sites *sites) {
    Box bounds = box_empty();
    for (int site = 0; site < sites->count; site++)
        if (site_node(fluid, site) < 0 || sites->at[site].size > 0.0)
            box_include(&bounds, sites->at[site].x);
    return bounds;
}

typedef struct {
    PlaneMesher *mesher;
    const Fluid *fluid;
    const Sites *sites;
} Aiming;

static void find_strays(void *aiming, Span sites, Ints *strays) {
    Aiming job = *(Aiming *)aiming;
    const Box *frame = &job.mesher->frame;
    for_span (index, sites) {
        const Site *site = &job.sites->at[index];
        bool is_inside = true;
        for_unrolled (int axis = 0; axis < 2; axis++)
            is_inside &=
                (site->x[axis] >= frame->lower[axis]) & (site->x[axis] <= frame->upper[axis]);
        if (!is_inside && (site_node(job.fluid, index) < 0 || site->size > 0.0))
            array_push(strays, index);
    }
}

// Lists the vertices to be taken out. A row that merging freed may already hold a new particle
// somewhere else.
static void aim_particles(void *aiming, Span nodes, Ints *stale) {
    Aiming job = *(Aiming *)aiming;
    for_span (node, nodes) {
        const Site *site = &job.sites->at[particle_site(job.fluid, node)];
        int vertex = first_particle(job.fluid) + node;
        job.mesher->targets.at[vertex] =
            site->size > 0.0 ? snap(job.mesher, site->x) : job.mesher->mesh.points.at[vertex];
        if ((site->size == 0.0 || site->is_new) && triangulation_has(&job.mesher->mesh, vertex))
            array_push(stale, vertex);
    }
}

// Leaves the stale vertices in `numbers`.
static void aim(PlaneMesher *mesher, const Fluid *fluid, const Sites *sites) {
    int rows = fluid->domain->nodes.count;
    triangulation_reserve(&mesher->mesh, first_particle(fluid) + rows);
    array_prepare(&mesher->targets, mesher->mesh.points.count);
    for (int vertex = 0; vertex < FRAME_VERTICES; vertex++)
        mesher->targets.at[vertex] = mesher->mesh.points.at[vertex];
    for (int point = 0; point < fluid->walls.points.count; point++) {
        Point x;
        point_position(fluid, point, x);
        mesher->targets.at[FRAME_VERTICES + point] = snap(mesher, x);
    }
    for (int vertex = first_particle(fluid) + rows; vertex < mesher->targets.count; vertex++)
        mesher->targets.at[vertex] = mesher->mesh.points.at[vertex];
    share_search(rows, aim_particles, &(Aiming){mesher, fluid, sites}, &mesher->numbers);
}

static bool constrain_facet(PlaneMesher *mesher, const Walls *walls, int facet) {
    const int *points = walls->facets.at[facet].points;
    int a = FRAME_VERTICES + mesher->stand_ins.at[points[0]];
    int b = FRAME_VERTICES + mesher->stand_ins.at[points[1]];
    return triangulation_has(&mesher->mesh, a) && triangulation_has(&mesher->mesh, b) &&
           triangulation_constrain(&mesher->mesh, a, b, wall_side(walls, facet, false, 0),
                                   wall_side(walls, facet, true, 1));
}

static void weld_points(PlaneMesher *mesher, Fluid *fluid) {
    const Walls *walls = &fluid->walls;
    double reach = WELD_DISTANCE * walls->spacing;
    array_resize(&mesher->stand_ins, walls->points.count);
    for (int point = 0; point < walls->points.count; point++) {
        Point x, other_x;
        point_position(fluid, point, x);
        Box box = box_empty();
        box_include(&box, x);
        box_index_find(&walls->index, &box, &fluid->nearby);
        mesher->stand_ins.at[point] = point;
        for_each (facet, &fluid->nearby)
            for (int end = 0; end < 2; end++) {
                int other = walls->facets.at[*facet].points[end];
                point_position(fluid, other, other_x);
                if (other < point && mesher->stand_ins.at[other] == other &&
                    squared_distance3(x, other_x) < reach * reach)
                    mesher->stand_ins.at[point] = other;
            }
    }
}

// The point that stands for others has their sides, and so the whole load of the joint.
static void hand_over_sides(const PlaneMesher *mesher, Walls *walls) {
    for (int facet = 0; facet < walls->facets.count; facet++)
        for (int i = 0; i < 4; i++)
            walls->sides.at[wall_side(walls, facet, i / 2, i % 2)].point =
                mesher->stand_ins.at[walls->facets.at[facet].points[i % 2]];
}

// The frame is no wider than it need be: far corners would keep slivers along the outer walls.
static void choose_lattice(PlaneMesher *mesher, const Fluid *fluid, Box bounds) {
    double spacing = fluid->walls.spacing;
    double extent = fmax(bounds.upper[0] - bounds.lower[0], bounds.upper[1] - bounds.lower[1]);
    double margin = spacing * (4.0 + floor(0.5 * extent / spacing + 0.123));
    mesher->pitch = fmax(spacing / PITCHES_TO_A_SPACING, (extent + 4.1 * margin) / LATTICE_LIMIT);
    for (int axis = 0; axis < 2; axis++)
        mesher->origin[axis] = bounds.lower[axis] - 2.0 * margin;
    mesher->frame = bounds;
    box_widen(&mesher->frame, 2, margin);
    box_widen(&bounds, 2, 2.0 * margin);
    mesher->mesh.points.at[0] = snap(mesher, bounds.lower);
    mesher->mesh.points.at[2] = snap(mesher, bounds.upper);
}

static void constrain_walls(PlaneMesher *mesher, const Walls *walls) {
    mesher->loose_facets.count = mesher->pierced.count = 0;
    for (int facet = 0; facet < walls->facets.count; facet++)
        if (!constrain_facet(mesher, walls, facet))
            array_push(&mesher->loose_facets, facet);
    for_each (edge, &mesher->mesh.edges)
        if (edge->label != NO_LABEL &&
            edge->from != FRAME_VERTICES + mesher->stand_ins.at[walls->sides.at[edge->label].point])
            array_push(&mesher->pierced, edge->from);
}

static void build(PlaneMesher *mesher, Fluid *fluid, const Sites *sites, Box bounds) {
    Triangulation *mesh = &mesher->mesh;
    WallSearch search = {&fluid->walls, domain_state(fluid->domain), &fluid->nearby};
    double touching = WELD_DISTANCE * fluid->walls.spacing;
    triangulation_reserve(mesh, FRAME_VERTICES);
    choose_lattice(mesher, fluid, bounds);
    weld_points(mesher, fluid);
    hand_over_sides(mesher, &fluid->walls);
    aim(mesher, fluid, sites);
    array_copy(&mesh->points, &mesher->targets);
    mesher->numbers.count = 0;
    for (int point = 0; point < fluid->walls.points.count; point++)
        if (mesher->stand_ins.at[point] == point)
            array_push(&mesher->numbers, FRAME_VERTICES + point);
    // A particle on a wall must not become part of its constraint, so it is inserted afterwards.
    for (int node = 0; node < fluid->domain->nodes.count; node++) {
        const Site *site = &sites->at[particle_site(fluid, node)];
        if (site->size > 0.0 && wall_distance(search, site->x, touching) >= touching)
            array_push(&mesher->numbers, first_particle(fluid) + node);
    }
    triangulation_build(mesh, mesh->points.at[0], mesh->points.at[2], &mesher->numbers);
    constrain_walls(mesher, &fluid->walls);
    mesher->is_built = true;
    mesher->rebuilds++;
}

static bool walls_still_fit(const PlaneMesher *mesher, const Walls *walls) {
    const LatticePoint *targets = mesher->targets.at;
    double parted = 2.0 * WELD_DISTANCE * walls->spacing / mesher->pitch;
    for (int point = 0; point < walls->points.count; point++)
        if ((double)squared_distance(targets[FRAME_VERTICES + point],
                                     targets[FRAME_VERTICES + mesher->stand_ins.at[point]]) >
            parted * parted)
            return false;
    for_each (vertex, &mesher->pierced)
        if (squared_distance(targets[*vertex], mesher->mesh.points.at[*vertex]) > 0)
            return false;
    return true;
}

static bool repair(PlaneMesher *mesher, const Fluid *fluid, const Sites *sites) {
    int first = first_particle(fluid);
    share_search(sites->count, find_strays, &(Aiming){mesher, fluid, sites}, &mesher->numbers);
    if (mesher->numbers.count)
        return false;
    aim(mesher, fluid, sites);
    if (!walls_still_fit(mesher, &fluid->walls))
        return false;
    for_each (vertex, &mesher->numbers)
        triangulation_remove(&mesher->mesh, *vertex);
    if (!triangulation_move(&mesher->mesh, mesher->targets.at, first))
        return false;
    for (int i = mesher->loose_facets.count - 1; i >= 0; i--)
        if (constrain_facet(mesher, &fluid->walls, mesher->loose_facets.at[i]))
            array_remove(&mesher->loose_facets, i);
    return true;
}

static void find_absent(void *aiming, Span nodes, Ints *absent) {
    Aiming job = *(Aiming *)aiming;
    for_span (node, nodes)
        if (!triangulation_has(&job.mesher->mesh, first_particle(job.fluid) + node) &&
            job.sites->at[particle_site(job.fluid, node)].size > 0.0)
            array_push(absent, node);
}

static void insert_particles(PlaneMesher *mesher, const Fluid *fluid, const Sites *sites) {
    int first = first_particle(fluid);
    share_search(fluid->domain->nodes.count, find_absent, &(Aiming){mesher, fluid, sites},
                 &mesher->numbers);
    for_each (node, &mesher->numbers)
        triangulation_insert(&mesher->mesh, first + *node,
                             first + sites->at[particle_site(fluid, *node)].parent);
}

// A wall's point has a side for each gap between its constraints, named on the gap's first edge.
static int side_at(const PlaneMesher *mesher, const Fluid *fluid, int edge) {
    const HalfEdge *edges = mesher->mesh.edges.at;
    int point = edges[edge].from - FRAME_VERTICES, at = edge;
    do {
        int side = edges[at].label;
        if (side != NO_LABEL && mesher->stand_ins.at[fluid->walls.sides.at[side].point] == point)
            return side;
        at = next_edge(edges[at].twin);
    } while (at != edge);
    return mesher->point_sides.at[point];
}

typedef struct {
    PlaneMesher *mesher;
    const Fluid *fluid;
    int64_t longest_squared;
    Simplices *simplices;
} Listing;

static void find_candidates(void *listing, Span triangles) {
    const Listing *job = listing;
    const Triangulation *mesh = &job->mesher->mesh;
    for_span (triangle, triangles) {
        const HalfEdge *own = mesh->edges.at + 3 * triangle;
        bool fits = true;
        for_unrolled (int i = 0; i < 3; i++)
            fits &= own[i].from >= FRAME_VERTICES;
        for_unrolled (int i = 0; i < 3 && fits; i++)
            fits = squared_distance(mesh->points.at[own[i].from],
                                    mesh->points.at[own[(i + 1) % 3].from]) <= job->longest_squared;
        job->mesher->numbers.at[triangle] = fits;
    }
}

static void describe_triangles(void *listing, Span triangles) {
    const Listing *job = listing;
    const int *numbers = job->mesher->numbers.at;
    int first = first_particle(job->fluid), offset = particle_site(job->fluid, 0) - first;
    for_span (triangle, triangles) {
        if (numbers[triangle] < 0)
            continue;
        const HalfEdge *own = job->mesher->mesh.edges.at + 3 * triangle;
        Simplex *simplex = &job->simplices->at[numbers[triangle]];
        *simplex = (Simplex){{0}};
        for_unrolled (int i = 0; i < 3; i++) {
            HalfEdge opposite = own[(i + 1) % 3];
            simplex->sites[i] = own[i].from >= first
                                    ? own[i].from + offset
                                    : side_at(job->mesher, job->fluid, 3 * triangle + i);
            simplex->neighbours[i] =
                opposite.label != NO_LABEL ? BEYOND_WALL : numbers[(unsigned)opposite.twin / 3];
        }
    }
}

static void list_triangles(PlaneMesher *mesher, const Fluid *fluid, double longest,
                           Simplices *simplices) {
    double limit = fmin(longest / mesher->pitch, 2.0 * LATTICE_LIMIT);
    Listing job = {mesher, fluid, (int64_t)(limit * limit), simplices};
    int triangles = mesher->mesh.edges.count / 3, count = 0;
    array_prepare(&mesher->numbers, triangles);
    share_out(triangles, find_candidates, &job);
    for_each (number, &mesher->numbers)
        *number = *number ? count++ : BEYOND_AIR;
    array_prepare(simplices, count);
    share_out(triangles, describe_triangles, &job);
}

void plane_tessellate(PlaneMesher *mesher, Fluid *fluid, const Sites *sites, double longest,
                      Simplices *simplices) {
    if (!mesher->is_built || !repair(mesher, fluid, sites))
        build(mesher, fluid, sites, bounds_of(fluid, sites));
    array_resize(&mesher->point_sides, fluid->walls.points.count);
    for (int side = 0; side < fluid->walls.sides.count; side++)
        mesher->point_sides.at[fluid->walls.sides.at[side].point] = side;
    insert_particles(mesher, fluid, sites);
    list_triangles(mesher, fluid, longest, simplices);
    if (cells_are_many(&fluid->mesh)) {
        array_free(&mesher->targets);
        array_free(&mesher->numbers);
        array_free(&mesher->mesh.scratch);
    }
}

void plane_mesher_free(PlaneMesher *mesher) {
    triangulation_free(&mesher->mesh);
    array_free(&mesher->point_sides);
    array_free(&mesher->stand_ins);
    array_free(&mesher->loose_facets);
    array_free(&mesher->pierced);
    array_free(&mesher->targets);
    array_free(&mesher->numbers);
    *mesher = (PlaneMesher){0};
}
