#include "mesh/moving/gaps.h"

#include "geometry/simplex.h"

typedef struct {
    const Fluid *fluid;
    const Sites *sites;
    Simplex *simplices;
    double widest;
    bool *seen;
    Ints members;
} Search;

static bool is_dry_gap(const Search *search, const Simplex *simplex) {
    int dim = search->fluid->mesh.dim;
    if (simplex->phase >= 0 || count_particles(search->fluid, simplex, -1))
        return false;
    const double *x[4];
    Point spread[4];
    for (int i = 0; i <= dim; i++)
        x[i] = search->sites->at[simplex->sites[i]].x;
    double volume = simplex_measure(dim, x, spread);
    return volume >= FLAT_VOLUME * pow(search->fluid->walls.spacing, dim) &&
           simplex_squared_radius(dim, x, spread, volume) <= search->widest * search->widest;
}

static bool is_water_by_wall(const Search *search, const Simplex *simplex) {
    return simplex->phase >= 0 &&
           count_particles(search->fluid, simplex, -1) <= search->fluid->mesh.dim;
}

static void gather(Search *search, int seed, bool (*belongs)(const Search *, const Simplex *)) {
    search->members.count = 0;
    if (search->seen[seed] || !belongs(search, &search->simplices[seed]))
        return;
    search->seen[seed] = true;
    array_push(&search->members, seed);
    for (int next = 0; next < search->members.count; next++)
        for (int i = 0; i <= search->fluid->mesh.dim; i++) {
            int other = search->simplices[search->members.at[next]].neighbours[i];
            if (other < 0 || search->seen[other] || !belongs(search, &search->simplices[other]))
                continue;
            search->seen[other] = true;
            array_push(&search->members, other);
        }
}

// The phase of the water around the members, or -1 if they touch air or no water.
static int surrounding_phase(const Search *search) {
    int phase = -1;
    for_each (member, &search->members)
        for (int i = 0; i <= search->fluid->mesh.dim; i++) {
            int other = search->simplices[*member].neighbours[i];
            if (other == BEYOND_WALL ||
                (other >= 0 && is_dry_gap(search, &search->simplices[other])))
                continue;
            if (other == BEYOND_AIR || search->simplices[other].phase < 0)
                return -1;
            phase = search->simplices[other].phase;
        }
    return phase;
}

// Whether the members have neither a surface nor deeper water, and are not just within walls.
static bool is_pocket(const Search *search) {
    bool is_sealed = false;
    for_each (member, &search->members)
        for (int i = 0; i <= search->fluid->mesh.dim; i++) {
            const Simplex *own = &search->simplices[*member];
            int other = own->neighbours[i];
            if (other == BEYOND_WALL ||
                (other >= 0 && is_water_by_wall(search, &search->simplices[other])))
                continue;
            if (count_particles(search->fluid, own, i))
                return false;
            is_sealed = true;
        }
    return is_sealed;
}

void mend_gaps(const Fluid *fluid, const Sites *sites, Simplices *simplices, const Ints *doubtful,
               double widest) {
    Search search = {fluid, sites, simplices->at, widest};
    search.seen = allocate((size_t)simplices->count, sizeof *search.seen);
    for_each (seed, doubtful) {
        gather(&search, *seed, is_dry_gap);
        int phase = surrounding_phase(&search);
        for_each (member, &search.members)
            simplices->at[*member].phase = phase;
    }
    for_each (seed, doubtful)
        search.seen[*seed] = false;
    for_each (seed, doubtful) {
        gather(&search, *seed, is_water_by_wall);
        if (is_pocket(&search))
            for_each (member, &search.members)
                simplices->at[*member].phase = -1;
    }
    array_free(&search.members);
    free(search.seen);
}
