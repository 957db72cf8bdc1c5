#include "mesh/moving/alpha_shape.h"

#include "mesh/moving/gaps.h"
#include "mesh/moving/phases.h"

// Lengths, in cell sizes.
static const double CLOSED_GAP = 0.3; // air thinner than this is water
static const double TOUCHING = 0.75;  // a particle this near a wall's point wets it
static const double SPREADING = 1.4;  // water on a wall reaches this far for the next point

// A wet point stays so until it is this much farther from the water's edge than the nearest is.
static const double CLINGING = 1.25;

// It also stays wet within this reach of a particle, up to this height above the surface there.
static const double AWASH_REACH = 2.2, AWASH_HEIGHT = 0.7;

typedef struct {
    double size;
    double volume, squared_radius, least_height; // in cell sizes
    Point centre;
    int phase;         // the last of its particles'; -1 if it has none
    int inner_corners; // particles
    bool is_deep;      // at most one corner was not inside the water
    bool has_dry_wall, has_wall_facet;
} Shape;

static Shape shape_of(const Fluid *fluid, const Sites *sites, const Simplex *simplex) {
    int dim = fluid->mesh.dim;
    Shape shape = {.size = fluid->walls.spacing, .phase = -1};
    const double *x[4];
    int shallow_corners = 0;
    for (int i = 0; i <= dim; i++) {
        const Site *site = &sites->at[simplex->sites[i]];
        x[i] = site->x;
        for (int axis = 0; axis < dim; axis++)
            shape.centre[axis] += site->x[axis] / (dim + 1);
        shallow_corners += site->depth != DEPTH_INSIDE;
        shape.has_wall_facet |= simplex->neighbours[i] == BEYOND_WALL;
        if (site->size == 0.0) {
            shape.has_dry_wall |= !site->reached;
            continue;
        }
        int phase = fluid_node_phase(fluid, site_node(fluid, simplex->sites[i]));
        shape.phase = phase > shape.phase ? phase : shape.phase;
        shape.size = site->size > shape.size ? site->size : shape.size;
        shape.inner_corners += site->depth == DEPTH_INSIDE;
    }
    shape.is_deep = shallow_corners <= 1;
    Point spread[4];
    double volume = simplex_measure(dim, x, spread), widest = 0.0;
    double unit = 1.0 / shape.size;
    shape.volume = volume * unit * unit * (dim == 3 ? unit : 1.0);
    if (shape.volume < FLAT_VOLUME)
        return shape;
    shape.squared_radius = simplex_squared_radius(dim, x, spread, volume) * unit * unit;
    for (int i = 0; i <= dim && !shape.is_deep; i++)
        widest = fmax(widest, norm3(spread[i]));
    shape.least_height = shape.is_deep ? 0.0 : volume / widest * unit;
    return shape;
}

// In three dimensions a point may be far from every particle and yet on the water's edge, as in the
// corner of a tank.
static bool is_awash(const Site *particle, const Site *wall) {
    Point offset;
    subtract3(wall->x, particle->x, offset);
    return dot3(particle->outward, particle->outward) > 0.0 &&
           norm3(offset) < AWASH_REACH * particle->size &&
           dot3(offset, particle->outward) < AWASH_HEIGHT * particle->size;
}

static bool reaches(const Site *particle, const Site *wall, double distance) {
    if (particle->depth == DEPTH_INSIDE || distance <= TOUCHING * particle->size)
        return true;
    if (wall->depth != DEPTH_DRY)
        return particle->by_wall &&
               (distance <= CLINGING * particle->nearest_wall || is_awash(particle, wall));
    return particle->by_wall && distance <= particle->nearest_wall &&
           distance <= SPREADING * particle->size;
}

// The edge of the water on a wall is at the point nearest to it, whether it is rising or falling,
// so that wetting and drying gain no volume on the whole.
static void reach_walls(const Fluid *fluid, Sites *sites, const Simplices *simplices,
                        const Ints *doubtful) {
    int corners = fluid->mesh.dim + 1;
    for_each (index, doubtful)
        for (int i = 0; i < corners; i++) {
            Site *site = &sites->at[simplices->at[*index].sites[i]];
            site->nearest_wall = INFINITY;
            site->reached = site->depth == DEPTH_INSIDE;
        }
    for (int pass = 0; pass < 2; pass++)
        for_each (index, doubtful) {
            const Simplex *simplex = &simplices->at[*index];
            for (int i = 0; i < corners; i++)
                for (int j = 0; j < corners && site_node(fluid, simplex->sites[i]) < 0; j++) {
                    Site *wall = &sites->at[simplex->sites[i]];
                    Site *particle = &sites->at[simplex->sites[j]];
                    if (particle->size == 0.0)
                        continue;
                    double distance = sqrt(squared_distance3(wall->x, particle->x));
                    wall->is_sunk |= particle->depth == DEPTH_INSIDE;
                    if (pass == 0)
                        particle->nearest_wall = fmin(particle->nearest_wall, distance);
                    else
                        wall->reached |= reaches(particle, wall, distance);
                }
        }
}

static bool is_water(const Shape *shape, const WetRegion *before, double alpha) {
    if (shape->phase < 0 || shape->volume < FLAT_VOLUME || shape->has_dry_wall)
        return false;
    double limit = shape->inner_corners ? INNER_ALLOWANCE * alpha : alpha;
    return shape->squared_radius <= limit * limit &&
           (shape->is_deep || shape->has_wall_facet || shape->least_height < CLOSED_GAP ||
            wet_region_phase(before, shape->centre) >= 0);
}

// Most simplices have only particles from inside the water, and need little looking at.
UNROLLED int deep_phase(int dim, const Fluid *fluid, const Sites *sites, const Simplex *simplex) {
    const double *x[4];
    int phase = -1;
    for_unrolled (int i = 0; i <= dim; i++) {
        const Site *site = &sites->at[simplex->sites[i]];
        if (site->size == 0.0 || site->depth != DEPTH_INSIDE)
            return -1;
        int own = fluid_node_phase(fluid, site_node(fluid, simplex->sites[i]));
        phase = own > phase ? own : phase;
        x[i] = site->x;
    }
    Point spread[4];
    double size = fluid->phases.at[phase].size;
    double least = FLAT_VOLUME * size * size * (dim == 3 ? size : 1.0);
    return simplex_measure(dim, x, spread) >= least ? phase : -1;
}

typedef struct {
    const Fluid *fluid;
    const Sites *sites;
    Simplices *simplices;
    const WetRegion *region;
} Judging;

static void judge_deep(void *judging, Span span, Ints *doubtful) {
    Judging job = *(Judging *)judging;
    for_span (index, span) {
        Simplex *simplex = &job.simplices->at[index];
        simplex->phase = job.fluid->mesh.dim == 2 ? deep_phase(2, job.fluid, job.sites, simplex)
                                                  : deep_phase(3, job.fluid, job.sites, simplex);
        if (simplex->phase < 0)
            array_push(doubtful, index);
    }
}

// The phase around a simplex that has only water and walls as neighbours, or -1.
static int enclosing_phase(const Simplices *simplices, const Simplex *simplex, int dim) {
    int phase = -1;
    for (int i = 0; i <= dim; i++) {
        int neighbour = simplex->neighbours[i];
        if (neighbour == BEYOND_WALL)
            continue;
        if (neighbour == BEYOND_AIR || simplices->at[neighbour].phase < 0)
            return -1;
        phase = simplices->at[neighbour].phase;
    }
    return phase;
}

// Whether water that reaches a tetrahedron with no particles fills it. One dry corner is allowed
// well under water, where walls hide it from the particles.
static bool is_wet_nook(const Fluid *fluid, const Sites *sites, const Simplex *simplex) {
    int reached = 0, sunk = 0;
    for (int i = 0; i < 4; i++) {
        if (site_node(fluid, simplex->sites[i]) >= 0)
            return false;
        const Site *site = &sites->at[simplex->sites[i]];
        reached += site->reached;
        sunk += site->is_sunk && site->depth == DEPTH_INSIDE;
    }
    return (reached == 4 || (reached == 3 && sunk >= 2)) &&
           shape_of(fluid, sites, simplex).volume >= FLAT_VOLUME;
}

// Along the edges of a tank, and in narrow gaps, there are chains of such tetrahedra.
static void fill_nooks(const Fluid *fluid, const Sites *sites, Simplices *simplices,
                       const Ints *doubtful) {
    for (bool grew = true; grew;) {
        grew = false;
        for_each (index, doubtful)
            for (int i = 0; i < 4 && simplices->at[*index].phase < 0; i++) {
                Simplex *simplex = &simplices->at[*index];
                int neighbour = simplex->neighbours[i];
                if (neighbour < 0 || simplices->at[neighbour].phase < 0 ||
                    !is_wet_nook(fluid, sites, simplex))
                    continue;
                simplex->phase = simplices->at[neighbour].phase;
                grew = true;
            }
    }
}

void judge_by_alpha(const Fluid *fluid, Sites *sites, Simplices *simplices, const WetRegion *before,
                    double alpha) {
    Ints doubtful = {0};
    share_search(simplices->count, judge_deep, &(Judging){fluid, sites, simplices}, &doubtful);
    reach_walls(fluid, sites, simplices, &doubtful);
    for_each (index, &doubtful) {
        Simplex *simplex = &simplices->at[*index];
        Shape shape = shape_of(fluid, sites, simplex);
        simplex->phase = is_water(&shape, before, alpha) ? shape.phase : -1;
    }
    if (fluid->mesh.dim == 3)
        fill_nooks(fluid, sites, simplices, &doubtful);
    // A bubble of one cell, as in the corner of a tank, would be a sink at zero pressure.
    for_each (index, &doubtful) {
        Simplex *simplex = &simplices->at[*index];
        int phase = simplex->phase < 0 ? enclosing_phase(simplices, simplex, fluid->mesh.dim) : -1;
        if (phase >= 0 && shape_of(fluid, sites, simplex).volume >= FLAT_VOLUME)
            simplex->phase = phase;
    }
    mend_gaps(fluid, sites, simplices, &doubtful, alpha * fluid->walls.spacing);
    array_free(&doubtful);
    if (fluid->phases.count > 1)
        recall_phases(fluid, sites, simplices, before);
}

// Where walls cross, a tetrahedron may reach a little way into them, and have its centre there.
static int phase_at_particles(const Sites *sites, const Simplex *simplex, const WetRegion *region) {
    Point x = {0.0};
    double total = 0.0;
    for (int i = 0; i < 4; i++) {
        const Site *site = &sites->at[simplex->sites[i]];
        double weight = site->size > 0.0 ? 1.0 : 0.05;
        for (int axis = 0; axis < 3; axis++)
            x[axis] += weight * site->x[axis];
        total += weight;
    }
    return wet_region_phase(region, (Point){x[0] / total, x[1] / total, x[2] / total});
}

static void judge_in_region(void *judging, Span span) {
    Judging job = *(Judging *)judging;
    for_span (index, span) {
        Simplex *simplex = &job.simplices->at[index];
        Shape shape = shape_of(job.fluid, job.sites, simplex);
        bool is_flat = shape.volume < FLAT_VOLUME;
        simplex->phase = is_flat ? -1 : wet_region_phase(job.region, shape.centre);
        if (simplex->phase < 0 && !is_flat && job.fluid->mesh.dim == 3)
            simplex->phase = phase_at_particles(job.sites, simplex, job.region);
    }
}

void judge_by_region(const Fluid *fluid, const Sites *sites, Simplices *simplices,
                     const WetRegion *region) {
    share_out(simplices->count, judge_in_region, &(Judging){fluid, sites, simplices, region});
}
