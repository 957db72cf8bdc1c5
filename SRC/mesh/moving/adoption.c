#include "mesh/moving/adoption.h"

// Vertices and cells keep the order of the sites and the simplices, so that the same cells give the
// same numbers. Few are left out, and those few tell each thread where its own go.
typedef struct {
    Fluid *fluid;
    const Simplices *simplices;
    Cells *mesh;
    int *numbers;  // [site]: the phase of a cell there, plus one; and then its vertex
    Ints outer;    // the simplices that are air, or touch air or a wall
    Ints air, dry; // the simplices and the sites that are left out
} Adoption;

static bool is_water(const Simplices *simplices, int simplex) {
    return simplex >= 0 && simplices->at[simplex].phase >= 0;
}

static void mark_particles(void *adoption, Span span, Ints *outer) {
    Adoption job = *(Adoption *)adoption;
    for_span (index, span) {
        const Simplex *simplex = &job.simplices->at[index];
        bool is_inner = simplex->phase >= 0;
        for (int i = 0; i <= job.mesh->dim && simplex->phase >= 0; i++) {
            __atomic_store_n(&job.numbers[simplex->sites[i]], 1, __ATOMIC_RELAXED);
            is_inner &= site_node(job.fluid, simplex->sites[i]) >= 0 &&
                        is_water(job.simplices, simplex->neighbours[i]);
        }
        if (!is_inner)
            array_push(outer, index);
    }
}

// No particle could follow water through a facet between points of walls, so it is sealed too.
static bool is_sealed(const Fluid *fluid, const Simplex *simplex, int opposite) {
    return !count_particles(fluid, simplex, opposite);
}

static void list_boundary(Adoption *job) {
    Cells *mesh = job->mesh;
    mesh->surface.count = mesh->wetted.count = 0;
    for_each (index, &job->outer) {
        const Simplex *simplex = &job->simplices->at[*index];
        if (simplex->phase < 0)
            array_push(&job->air, *index);
        for (int i = 0; i <= mesh->dim && simplex->phase >= 0; i++) {
            job->numbers[simplex->sites[i]] = simplex->phase + 1;
            if (is_water(job->simplices, simplex->neighbours[i]))
                continue;
            CellFacets *facets = is_sealed(job->fluid, simplex, i) ? &mesh->wetted : &mesh->surface;
            array_push(facets, (CellFacet){*index - job->air.count, i});
        }
    }
}

static void find_dry_sites(void *adoption, Span sites, Ints *dry) {
    for_span (site, sites)
        if (!((Adoption *)adoption)->numbers[site])
            array_push(dry, site);
}

static Vertex vertex_at(const Fluid *fluid, int site, int phase) {
    int node = site_node(fluid, site);
    if (node >= 0)
        return (Vertex){node, -1, fluid_node_phase(fluid, node)};
    return (Vertex){wall_side_point(&fluid->walls, site)->node, site, phase};
}

static void list_vertices(void *adoption, Span sites) {
    Adoption job = *(Adoption *)adoption;
    int vertex = sites.first - count_below(&job.dry, sites.first);
    for_span (site, sites) {
        int node = site_node(job.fluid, site), phase = job.numbers[site] - 1;
        if (node >= 0 && is_particle(job.fluid->domain, node))
            job.fluid->domain->nodes.at[node].role = phase < 0 ? ROLE_ISOLATED : ROLE_FLUID;
        else if (node >= 0 && job.fluid->domain->nodes.at[node].role == ROLE_INTERFACE)
            job.fluid->domain->nodes.at[node].role = ROLE_STRUCTURE;
        if (phase < 0)
            continue;
        job.mesh->vertices.at[vertex] = vertex_at(job.fluid, site, phase);
        job.numbers[site] = vertex++;
    }
}

static void list_cells(void *adoption, Span span) {
    Adoption job = *(Adoption *)adoption;
    Cell *cell = job.mesh->cells.at + span.first - count_below(&job.air, span.first);
    for_span (index, span) {
        const Simplex *simplex = &job.simplices->at[index];
        if (simplex->phase < 0)
            continue;
        *cell = (Cell){.phase = simplex->phase};
        for (int i = 0; i <= job.mesh->dim; i++)
            cell->corners[i] = job.numbers[simplex->sites[i]];
        cell++;
    }
}

bool adopt_simplices(Fluid *fluid, const Sites *sites, const Simplices *simplices, Cells *spare) {
    Adoption job = {fluid, simplices, spare, array_zero(&spare->scratch[0], sites->count)};
    spare->dim = fluid->mesh.dim;
    share_search(simplices->count, mark_particles, &job, &job.outer);
    list_boundary(&job);
    share_search(sites->count, find_dry_sites, &job, &job.dry);
    array_prepare(&spare->vertices, sites->count - job.dry.count);
    array_prepare(&spare->cells, simplices->count - job.air.count);
    share_out(sites->count, list_vertices, &job);
    share_out(simplices->count, list_cells, &job);
    array_free(&job.outer);
    array_free(&job.air);
    array_free(&job.dry);
    bool differs = cells_replace(&fluid->mesh, spare);
    for_each (index, &fluid->mesh.rim) {
        NodeRow *row = &fluid->domain->nodes.at[fluid->mesh.vertices.at[*index].node];
        row->role = row->role == ROLE_STRUCTURE ? ROLE_INTERFACE : row->role;
    }
    return differs;
}
