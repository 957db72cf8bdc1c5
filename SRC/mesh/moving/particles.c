#include "mesh/moving/particles.h"

#include <limits.h>

#include "element/fluid/vertex_work.h"
#include "element/fluid/wall_guard.h"
#include "mesh/moving/transport.h"

// Lengths, in cell sizes. A split leaves more room than a merge needs, so the two never alternate.
static const double MERGE_BELOW = 0.5;
static const double SPLIT_ABOVE[] = {[2] = 1.6, [3] = 1.9}; // tetrahedra have longer edges
static const double ROOM_TO_SPLIT = 0.6;
static const double SQUEEZED = 1.25 * WALL_GAP; // of an inner particle against a wall

static const double LEAVING = 0.7; // the sine of the angle at which a flow leads off a wall

// to[node] += weight from[other], in every state. Being linear, it carries derivatives too.
static void add_share(Domain *domain, Field to, int node, double weight, Field from, int other) {
    int count = field_stride(to) == 1 ? 1 : domain->ndm;
    for_each (state, &domain->states)
        for (int i = 0; i < count * state->width; i++) {
            int at = node * field_stride(to) * state->width + i;
            state->trial[to].at[at] +=
                weight * state->trial[from].at[other * field_stride(from) * state->width + i];
            if (to < EVOLVING_FIELD_COUNT)
                state->committed[to].at[at] = state->trial[to].at[at];
        }
}

static void pass_on_tags(Particles *particles, Domain *domain, int survivor, int other, int tag) {
    if (particles->first_alias.count < domain->nodes.count)
        array_resize(&particles->first_alias, domain->nodes.count);
    int *first = particles->first_alias.at;
    if (tag < FIRST_INSERTED_TAG) {
        array_push(&particles->aliases, (Alias){tag, first[other]});
        first[other] = particles->aliases.count;
    }
    while (first[other]) {
        int moved = first[other];
        Alias *alias = &particles->aliases.at[moved - 1];
        tagmap_put(&domain->node_rows, alias->tag, survivor);
        first[other] = alias->next;
        alias->next = first[survivor];
        first[survivor] = moved;
    }
}

void particles_merge(Particles *particles, Fluid *fluid, int survivor, int other, double share) {
    static const Field blended[] = {FIELD_DISP, FIELD_VEL, FIELD_ACCEL, FIELD_PRESSURE};
    Domain *domain = fluid->domain;
    add_share(domain, FIELD_COORD, other, -1.0, FIELD_COORD, survivor);
    add_share(domain, FIELD_DISP, other, 1.0, FIELD_COORD, other);
    for (int i = 0; i < COUNT_OF(blended); i++) {
        add_share(domain, blended[i], survivor, -share, blended[i], survivor);
        add_share(domain, blended[i], survivor, share, blended[i], other);
    }
    add_share(domain, FIELD_VOLUME, survivor, 1.0, FIELD_VOLUME, other);
    int tag = domain->nodes.at[other].tag;
    fluid_set_node_phase(fluid, other, -1);
    domain_remove_node(domain, other);
    pass_on_tags(particles, domain, survivor, other, tag);
}

typedef struct {
    Particles *particles;
    Fluid *fluid;
    Sites *sites;
    bool *misfits; // [vertex]
    int inserted;
} Job;

static inline Site *site_of(const Job *job, int vertex) {
    return &job->sites->at[vertex_site(job->fluid, vertex)];
}

static WallSearch search_of(const Job *job) {
    return (WallSearch){&job->fluid->walls, domain_state(job->fluid->domain), &job->fluid->nearby};
}

static bool can_merge(const Job *job, int a, int b) {
    const Vertex *vertices = job->fluid->mesh.vertices.at;
    return vertices[a].side < 0 && vertices[b].side < 0 && !site_of(job, a)->locked &&
           !site_of(job, b)->locked && vertices[a].phase == vertices[b].phase;
}

// The merged particle lies `share` of the way from a to b.
static void merge(Job *job, int a, int b, double share) {
    Fluid *fluid = job->fluid;
    int kept = fluid->mesh.vertices.at[a].node, lost = fluid->mesh.vertices.at[b].node;
    const NodeRow *nodes = fluid->domain->nodes.at;
    if (nodes[kept].watched && nodes[lost].watched)
        return;
    if (nodes[lost].watched || (!nodes[kept].watched && nodes[lost].tag < nodes[kept].tag)) {
        merge(job, b, a, 1.0 - share);
        return;
    }
    particles_merge(job->particles, fluid, kept, lost, share);
    Site *site = sites_place(job->sites, fluid, kept), *gone = site_of(job, b);
    site->depth = gone->depth < site->depth ? gone->depth : site->depth;
    site->by_wall |= gone->by_wall;
    site->last_phase = joint_phase(site->last_phase, gone->last_phase);
    site->locked = gone->locked = true;
    gone->size = 0.0;
}

// The surface, or else an interface, stays where it is when it takes in a particle from below.
static double merging_share(const Site *from, const Site *to) {
    if (from->depth != to->depth)
        return to->depth == DEPTH_SURFACE;
    bool stays = to->last_phase == INTERFACE;
    return stays == (from->last_phase == INTERFACE) ? 0.5 : stays;
}

static void merge_with_nearest(Job *job, int vertex) {
    const Matrix *pattern = &job->fluid->mesh.pattern;
    const Site *site = site_of(job, vertex);
    int nearest = -1;
    double least = INFINITY;
    for (int i = pattern->start.at[vertex]; i < pattern->start.at[vertex + 1]; i++) {
        int other = pattern->row.at[i];
        double distance = squared_distance3(site->x, site_of(job, other)->x);
        if (distance < least && other != vertex && can_merge(job, vertex, other)) {
            least = distance;
            nearest = other;
        }
    }
    if (nearest < 0)
        return;
    double squeezed = SQUEEZED * site->size;
    if (least < MERGE_BELOW * MERGE_BELOW * site->size * site->size)
        merge(job, vertex, nearest, merging_share(site, site_of(job, nearest)));
    else if (site->by_wall && site->depth == DEPTH_INSIDE &&
             wall_distance(search_of(job), site->x, squeezed) < squeezed)
        merge(job, vertex, nearest, 1.0);
}

static bool has_room(const Job *job, int vertex, const double x[3], double room) {
    const Matrix *pattern = &job->fluid->mesh.pattern;
    for (int i = pattern->start.at[vertex]; i < pattern->start.at[vertex + 1]; i++) {
        const Site *neighbour = site_of(job, pattern->row.at[i]);
        if (neighbour->locked || squared_distance3(neighbour->x, x) < room * room)
            return false;
    }
    return true;
}

static int next_tag(Particles *particles, const Domain *domain) {
    do
        particles->last_tag = (particles->last_tag + 1) % (INT_MAX - FIRST_INSERTED_TAG);
    while (domain_find_node(domain, FIRST_INSERTED_TAG + particles->last_tag) >= 0);
    return FIRST_INSERTED_TAG + particles->last_tag;
}

int particles_add(Particles *particles, Fluid *fluid, int phase, int ndf, const double x[3]) {
    Domain *domain = fluid->domain;
    int node = domain_add_node(domain, next_tag(particles, domain), ndf, ROLE_ISOLATED, x);
    fluid_set_node_phase(fluid, node, phase);
    return node;
}

void particles_take_pressure(Fluid *fluid, int node, int other) {
    add_share(fluid->domain, FIELD_PRESSURE, node, 1.0, FIELD_PRESSURE, other);
}

void particles_remove(Particles *particles, Fluid *fluid, int node) {
    while (node < particles->first_alias.count && particles->first_alias.at[node]) {
        const Alias *alias = &particles->aliases.at[particles->first_alias.at[node] - 1];
        tagmap_remove(&fluid->domain->node_rows, alias->tag);
        particles->first_alias.at[node] = alias->next;
    }
    fluid_set_node_phase(fluid, node, -1);
    domain_remove_node(fluid->domain, node);
}

// Whether the flow at a particle leads off the walls at a point of theirs, as from a sharp edge.
static bool is_shed(const Job *job, int wall, int particle) {
    const Fluid *fluid = job->fluid;
    const Vertex *vertex = &fluid->mesh.vertices.at[wall];
    const State *state = domain_state(fluid->domain);
    double reach = 0.5 * fluid->walls.spacing;
    Point way = {0.0};
    for (int axis = 0; axis < fluid->mesh.dim; axis++)
        way[axis] = trial(state, FIELD_VEL)[NODE_DOFS * particle + axis] -
                    wall_velocity_at(fluid, state, trial, vertex, axis);
    normalise3(way);
    for (int axis = 0; axis < 3; axis++)
        way[axis] = site_of(job, wall)->x[axis] + reach * way[axis];
    return wall_distance(search_of(job), way, reach) > LEAVING * reach;
}

// Adds half of the velocity of the water that slides past a wall's point, which is the particle's.
// At a sharp edge it is the mean of all beside the point, or else each new particle would start as
// fast as the last had become.
static void inherit_slip(const Job *job, int node, int wall, int particle) {
    const Cells *mesh = &job->fluid->mesh;
    const int *first = mesh->pattern.row.at + mesh->pattern.start.at[wall];
    const int *end = mesh->pattern.row.at + mesh->pattern.start.at[wall + 1];
    int count = 0;
    for (const int *other = first; other < end; other++)
        count += mesh->vertices.at[*other].side < 0;
    if (!count || !is_shed(job, wall, particle)) {
        add_share(job->fluid->domain, FIELD_VEL, node, 0.5, FIELD_VEL, particle);
        return;
    }
    for (const int *other = first; other < end; other++)
        if (mesh->vertices.at[*other].side < 0)
            add_share(job->fluid->domain, FIELD_VEL, node, 0.5 / count, FIELD_VEL,
                      mesh->vertices.at[*other].node);
}

// Adds half of a vertex's numbers to a new particle. `particle` is the edge's end that is one.
static void inherit(const Job *job, int node, int vertex, int particle) {
    Fluid *fluid = job->fluid;
    const Vertex *parent = &fluid->mesh.vertices.at[vertex];
    Domain *domain = fluid->domain;
    bool at_wall = parent->side >= 0;
    bool slips = at_wall && fluid->walls.sides.at[parent->side].condition != WALL_NO_SLIP;
    int donor = at_wall ? particle : parent->node;
    add_share(domain, FIELD_COORD, node, 0.5, FIELD_COORD, parent->node);
    add_share(domain, FIELD_DISP, node, 0.5, FIELD_DISP, parent->node);
    if (slips)
        inherit_slip(job, node, vertex, particle);
    else
        add_share(domain, FIELD_VEL, node, 0.5, FIELD_VEL, parent->node);
    add_share(domain, FIELD_ACCEL, node, 0.5, FIELD_ACCEL, donor);
    add_share(domain, FIELD_PRESSURE, node, 0.5, FIELD_PRESSURE, donor);
    if (fluid_node_phase(fluid, donor) != fluid_node_phase(fluid, node))
        return;
    add_share(domain, FIELD_VOLUME, node, 0.25, FIELD_VOLUME, donor);
    add_share(domain, FIELD_VOLUME, donor, -0.25, FIELD_VOLUME, donor);
}

// `donor` is the vertex of a particle: an end of the edge, unless both of those are on walls.
static void split(Job *job, int earlier, int later, int donor, Depth depth) {
    Fluid *fluid = job->fluid;
    Site *a = site_of(job, earlier), *b = site_of(job, later), *source = site_of(job, donor);
    double size = fmax(a->size, source->size);
    double room = ROOM_TO_SPLIT * size;
    // In three dimensions sealed facets also cut off the corners of tanks, and those must stay.
    double clearance = donor != later && fluid->mesh.dim == 3 ? room : SQUEEZED * size;
    Point middle;
    for (int axis = 0; axis < 3; axis++)
        middle[axis] = 0.5 * (a->x[axis] + b->x[axis]);
    if (!has_room(job, earlier, middle, room) || !has_room(job, later, middle, room) ||
        wall_distance(search_of(job), middle, clearance) < clearance ||
        wall_separates(search_of(job), source->x, middle))
        return;
    const Vertex *vertices = fluid->mesh.vertices.at;
    const Vertex *ends[] = {&vertices[earlier], &vertices[later]};
    bool by_wall = ends[0]->side >= 0 || (a->by_wall && b->by_wall);
    int last_phase = joint_phase(a->last_phase, b->last_phase);
    int particle = vertices[donor].node;
    a->locked = b->locked = true;
    bool earlier_leads = ends[0]->side < 0 && ends[0]->phase > ends[1]->phase;
    int node = particles_add(job->particles, fluid, vertices[earlier_leads ? earlier : donor].phase,
                             fluid->domain->nodes.at[particle].ndf, (Point){0.0});
    inherit(job, node, earlier, particle);
    inherit(job, node, later, particle);
    Site *site = sites_place(job->sites, fluid, node);
    site->depth = depth;
    site->by_wall = by_wall;
    site->last_phase = last_phase;
    site->is_new = site->locked = true;
    site->parent = particle;
    job->inserted++;
}

// Particles are numbered after the walls, so the later vertex is a particle if either is.
static void split_if_long(Job *job, int earlier, int later, Depth depth) {
    const Site *a = site_of(job, earlier), *b = site_of(job, later);
    double longest = SPLIT_ABOVE[job->fluid->mesh.dim] * fmax(a->size, b->size);
    if (b->size > 0.0 && squared_distance3(a->x, b->x) > longest * longest)
        split(job, earlier, later, later, depth);
}

// The vertex of the nearest particle that shares a cell with this one, or -1.
static int nearest_particle(const Job *job, int vertex) {
    const Matrix *pattern = &job->fluid->mesh.pattern;
    int nearest = -1;
    double least = INFINITY;
    for (int i = pattern->start.at[vertex]; i < pattern->start.at[vertex + 1]; i++) {
        const Site *other = site_of(job, pattern->row.at[i]);
        double distance = squared_distance3(site_of(job, vertex)->x, other->x);
        if (other->size > 0.0 && distance < least) {
            least = distance;
            nearest = pattern->row.at[i];
        }
    }
    return nearest;
}

// A facet from one wall to another, as under a gate that opens, is sealed until it has a particle.
// Those that lie on a wall have no room for one.
static void unseal(Job *job, int earlier, int later) {
    double least = 2.0 * ROOM_TO_SPLIT * job->fluid->walls.spacing;
    if (squared_distance3(site_of(job, earlier)->x, site_of(job, later)->x) < least * least)
        return;
    int donor = nearest_particle(job, earlier);
    donor = donor < 0 ? nearest_particle(job, later) : donor;
    if (donor >= 0)
        split(job, earlier, later, donor, DEPTH_SURFACE);
}

static void split_surface(Job *job, int earlier, int later) {
    split_if_long(job, earlier, later, DEPTH_SURFACE);
}

static void visit_edges(Job *job, const CellFacets *facets,
                        void (*visit)(Job *job, int earlier, int later)) {
    const Cells *mesh = &job->fluid->mesh;
    for_each (facet, facets) {
        const int *corners = mesh->cells.at[facet->cell].corners;
        for (int i = 0; i <= mesh->dim; i++)
            for (int j = 0; j <= mesh->dim; j++)
                if (i != facet->opposite && j != facet->opposite && corners[i] < corners[j])
                    visit(job, corners[i], corners[j]);
    }
}

// Flags the ends of the edges that are too short or too long, which are few.
UNROLLED void find_misfits_in(int dim, Job *job, Span cells) {
    const Cells *mesh = &job->fluid->mesh;
    for_span (index, cells) {
        const int *corners = mesh->cells.at[index].corners;
        const Site *sites[4] = {0};
        for_unrolled (int i = 0; i <= dim; i++)
            sites[i] = site_of(job, corners[i]);
        for_unrolled (int i = 0; i <= dim; i++)
            for_unrolled (int j = 0; j < i; j++) {
                double size = sites[i]->size > sites[j]->size ? sites[i]->size : sites[j]->size;
                double square = squared_distance3(sites[i]->x, sites[j]->x);
                double least = MERGE_BELOW * size, most = SPLIT_ABOVE[dim] * size;
                if (square > 1.001 * least * least && square <= most * most)
                    continue;
                __atomic_store_n(&job->misfits[corners[i]], true, __ATOMIC_RELAXED);
                __atomic_store_n(&job->misfits[corners[j]], true, __ATOMIC_RELAXED);
            }
    }
}

static void find_misfits(void *job, Span cells) {
    if (((Job *)job)->fluid->mesh.dim == 2)
        find_misfits_in(2, job, cells);
    else
        find_misfits_in(3, job, cells);
}

static void find_mergers(void *respacing, Span vertices, Ints *mergers) {
    const Job *job = respacing;
    for_span (vertex, vertices)
        if (job->fluid->mesh.vertices.at[vertex].side < 0 &&
            (job->misfits[vertex] || site_of(job, vertex)->by_wall))
            array_push(mergers, vertex);
}

int particles_respace(Particles *particles, Fluid *fluid, Sites *sites, bool may_merge) {
    const Cells *mesh = &fluid->mesh;
    Job job = {particles, fluid, sites, array_zero(&particles->misfits, mesh->vertices.count)};
    share_out(mesh->cells.count, find_misfits, &job);
    share_search(may_merge ? mesh->vertices.count : 0, find_mergers, &job, &particles->mergers);
    for_each (vertex, &particles->mergers)
        merge_with_nearest(&job, *vertex);
    visit_edges(&job, &mesh->surface, split_surface);
    visit_edges(&job, &mesh->wetted, unseal);
    for (int vertex = 0; vertex < mesh->vertices.count; vertex++)
        for (int i = mesh->pattern.start.at[vertex];
             job.misfits[vertex] && mesh->pattern.row.at[i] < vertex; i++)
            split_if_long(&job, mesh->pattern.row.at[i], vertex, DEPTH_INSIDE);
    return job.inserted;
}

static void hand_over_volume(Domain *domain, int from, double share, int to) {
    add_share(domain, FIELD_VOLUME, to, share, FIELD_VOLUME, from);
    add_share(domain, FIELD_VOLUME, from, -share, FIELD_VOLUME, from);
}

// Any particle of the body and phase can keep the volume, since the next step shares it out again.
void particles_follow_cells(Particles *particles, Fluid *fluid, const Sites *sites) {
    Cells *mesh = &fluid->mesh;
    int *keepers = array_zero(&particles->keepers, mesh->bodies.count * fluid->phases.count);
    for (int pass = 0; pass < 2; pass++)
        for_each (vertex, &mesh->vertices) {
            if (vertex->side >= 0)
                continue;
            int *own = keepers + vertex->body * fluid->phases.count;
            int phase = sites->at[particle_site(fluid, vertex->node)].last_phase - 1;
            bool strays = phase >= 0 && phase != vertex->phase;
            if (pass == 0 && !strays)
                own[vertex->phase] = vertex->node + 1;
            if (pass == 0 || !strays || !own[vertex->phase] || !own[phase])
                continue;
            hand_over_volume(fluid->domain, vertex->node, 1.0, own[vertex->phase] - 1);
            hand_over_volume(fluid->domain, own[phase] - 1, 0.1, vertex->node);
            vertex->phase = phase;
            fluid_set_node_phase(fluid, vertex->node, phase);
        }
}

void particles_clear(Particles *particles, Fluid *fluid) {
    Domain *domain = fluid->domain;
    for_each (alias, &particles->aliases)
        tagmap_remove(&domain->node_rows, alias->tag);
    for (int node = domain->nodes.count - 1; node >= 0; node--)
        if (is_particle(domain, node) && domain->nodes.at[node].tag >= FIRST_INSERTED_TAG) {
            fluid_set_node_phase(fluid, node, -1);
            domain_remove_node(domain, node);
        }
    particles_free(particles);
}

void particles_free(Particles *particles) {
    array_free(&particles->aliases);
    array_free(&particles->first_alias);
    array_free(&particles->keepers);
    array_free(&particles->misfits);
    array_free(&particles->mergers);
    particles->last_tag = 0;
}
