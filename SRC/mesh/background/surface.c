// Kernel: finds the free surface, as the level at which the frames hold the particles' volume.
#include "mesh/background/background.h"

// In the corners of a tank in three dimensions the first guess is poor. What the usual passes leave
// of that would show in calm water.
enum { PASSES = 6, CALM_PASSES = 12 };

// A knot goes this far towards the mean plane of its patches in a pass; past it, to be quicker.
static const double FLATTENING = 1.5;

// In cubes.
static const double LEAST_DEPTH = 0.002; // of a knot, on either side, so that no cell vanishes
static const double MOST_RISE = 0.4;     // in one pass
static const double TIE = 1e-7;          // a surface along a grid line leaves that line dry

// A knot with less room, in cubes, has too few particles to go by, and heeds its frames' as well.
static const double LEAST_ROOM = 0.4;

// In three dimensions a knot with less room than most have on a flat wall takes its depth partly
// from its neighbours. Its few particles would dent the surface by a whole cube.
static const double AMPLE_ROOM = 0.49;

// A wet knot with a smaller share of its room above the surface counts for less in placing it: what
// it holds then tells more of how its particles happen to lie.
static const double GRAZED = 0.2;

static real clear_of_zero(real depth, double size) {
    return re(depth) > TIE * size ? real_max(depth, LEAST_DEPTH * size)
                                  : real_min(depth, -LEAST_DEPTH * size);
}

// In three dimensions the frames of a knot in a corner may have room for only a few particles.
// What lies around such a knot is judged by its neighbours' frames as well.
static void widen_surroundings(const Background *self, KnotWork *work) {
    double least = CRAMPED * grid_cube_volume(&self->grid);
    for_each (frame, &self->scaffold.frames)
        for (int i = 0; i < 4 && frame->on_wall; i++) {
            KnotWork *own = &work[frame->knots[i]];
            for (int j = 0; j < 4 && re(own->room) < least; j++) {
                own->surface.displaced += work[frame->knots[j]].held;
                own->surface.growth += work[frame->knots[j]].room;
                own->around = 4.0 * own->room * own->surface.displaced / own->surface.growth;
            }
        }
}

// Under a flat surface a grid node's fill is the integral of a hat; the quintic nearly inverts it.
static void guess_depths(const Background *self, KnotWork *work) {
    const Grid *grid = &self->grid;
    for (int knot = 0; knot < self->scaffold.knots.count; knot++) {
        KnotWork *own = &work[knot];
        real lack = real_max(0.0, LEAST_ROOM * grid_cube_volume(grid) - own->room);
        real fill =
            (own->held + lack * own->around / ((grid->dim + 1) * own->room)) / (own->room + lack);
        real u = self->scaffold.knots.at[knot].may_be_wet ? real_min(fill, 1.0) - 0.5 : -0.5;
        own->depth = clear_of_zero(grid->size * u * (1.0 + 16.0 * u * u * u * u), grid->size);
    }
}

// How far a knot's own particles are to be believed, from 0 to 1.
UNROLLED real trust(const Grid *grid, const KnotWork *knot) {
    double ample = AMPLE_ROOM * grid_cube_volume(grid);
    if (grid->dim == 2 || re(knot->room) >= ample)
        return 1.0;
    return knot->room * knot->room / (ample * ample);
}

// The depth of a knot below the mean planes of the patches around its neighbours.
typedef struct {
    real sum, weight;
} Advice;

typedef struct Pass {
    Background *self;
    KnotWork *work;
    Advice *advice; // [knot]
    double flattening;
    void (*stage)(const struct Pass *job, Span knots);
} Pass;

// Declares `knot` as each of the shallow knots in a span.
#define for_shallow_knots(knot, self, span)                                                        \
    for (const int *                                                                               \
             knot = (self)->shallow_knots.at + count_below(&(self)->shallow_knots, (span).first),  \
            *last = (self)->shallow_knots.at + count_below(&(self)->shallow_knots, (span).end);    \
         knot < last; knot++)

static void measure_surface(const Pass *job, Span knots) {
    for_shallow_knots (knot, job->self, knots) {
        job->work[*knot].surface = (Surroundings){0.0};
        job->advice[*knot] = (Advice){0.0};
    }
    measure_patches(job->self, job->work, knots);
}

// How far the surface would have to rise to hold what it fails to of a knot's water.
static real wanted_rise(const Grid *grid, const KnotWork *own) {
    real enclosed = own->surface.displaced + (re(own->depth) > 0.0 ? own->room : 0.0);
    real heed = re(own->depth) > 0.0 ? -own->surface.displaced / (GRAZED * own->room) : 1.0;
    return real_min(heed, 1.0) * trust(grid, own) * (own->held - enclosed) / own->surface.area;
}

// Each knot spreads that over the patches in its frames.
static void raise_surface(const Pass *job, Span knots) {
    const Background *self = job->self;
    int dim = self->grid.dim;
    double most = MOST_RISE * self->grid.size;
    for (int index = 0; index < self->shallows.count; index++) {
        real area = ((const real *)self->patch_areas.at)[index], rise = 0.0;
        const int *corners = self->scaffold.frames.at[self->shallows.at[index]].knots;
        if (re(area) == 0.0 || !touches(dim, corners, knots))
            continue;
        for (int i = 0; i <= dim; i++)
            rise += wanted_rise(&self->grid, &job->work[corners[i]]);
        rise = real_max(-most, real_min(most, rise));
        for (int i = 0; i <= dim; i++)
            if (span_has(knots, corners[i]))
                job->work[corners[i]].surface.rise += area * rise;
    }
}

// The mean distance to the planes of the patches leaves any surface where it is. The distance to
// their mean plane smooths it, and counts where they face one way, so that drops and sheets stay.
static real next_depth(const KnotWork *knot, double flattening) {
    const Surroundings *surface = &knot->surface;
    real per_area = 1.0 / surface->area;
    real mean = knot->depth * surface->growth * per_area;
    real smooth = -dot3(surface->inward, surface->offset) * per_area * per_area;
    real agreement = dot3(surface->inward, surface->inward) * per_area * per_area;
    agreement *= agreement;
    return mean + flattening * agreement * agreement * (smooth - mean) + surface->rise * per_area;
}

static void advise_cramped_knots(const Pass *job, Span knots) {
    const KnotWork *work = job->work;
    for_each (index, &job->self->cramped_shallows) {
        const int *corners = job->self->scaffold.frames.at[*index].knots;
        for (int j = touches(3, corners, knots) ? 0 : 4; j < 4; j++) {
            const KnotWork *other = &work[corners[j]];
            const Surroundings *surface = &other->surface;
            if (re(surface->area) == 0.0)
                continue;
            real weight = trust(&job->self->grid, other);
            real depth = surface->rise - dot3(surface->inward, surface->offset) / surface->area;
            for_unrolled (int i = 0; i < 4; i++) {
                if (!span_has(knots, corners[i]))
                    continue;
                Point way;
                subtract3(work[corners[i]].x, other->x, way);
                job->advice[corners[i]].sum += weight * (depth + dot3(surface->inward, way));
                job->advice[corners[i]].weight += weight * surface->area;
            }
        }
    }
}

static void renew_depths(const Pass *job, Span knots) {
    const Background *self = job->self;
    advise_cramped_knots(job, knots);
    for_shallow_knots (knot, self, knots) {
        KnotWork *own = &job->work[*knot];
        Advice advice = job->advice[*knot];
        if (re(own->surface.area) == 0.0)
            continue;
        real depth = next_depth(own, job->flattening);
        if (re(advice.weight) > 0.0)
            depth += (1.0 - trust(&self->grid, own)) * (advice.sum / advice.weight - depth);
        if (!self->scaffold.knots.at[*knot].may_be_wet)
            depth = real_min(depth, 0.0);
        else if (self->scaffold.knots.at[*knot].shallowness < BESIDE_SURFACE &&
                 re(own->depth) * re(depth) <= 0.0)
            depth = own->depth;
        own->depth = clear_of_zero(depth, self->grid.size);
    }
}

// A share of the shallow frames stands for the same share of their knots.
static void run_stage(void *pass, Span shallows) {
    const Pass *job = pass;
    const Ints *knots = &job->self->shallow_knots;
    long long first = (long long)shallows.first * knots->count / job->self->shallows.count;
    long long end = (long long)shallows.end * knots->count / job->self->shallows.count;
    job->stage(job, (Span){knots->at[first],
                           end < knots->count ? knots->at[end] : job->self->scaffold.knots.count});
}

static void refine_depths(Pass *job) {
    static void (*const stages[])(const Pass *, Span) = {measure_surface, raise_surface,
                                                         renew_depths};
    for (int i = 0; i < COUNT_OF(stages) && job->self->shallows.count; i++) {
        job->stage = stages[i];
        share_out(job->self->shallows.count, run_stage, job);
    }
}

static void find_open_frames(void *pass, Span frames, Ints *open) {
    const Pass *job = pass;
    int dim = job->self->grid.dim;
    for_span (frame, frames)
        if (wet_corners(job->work, dim, &job->self->scaffold.frames.at[frame]) != all_corners(dim))
            array_push(open, frame);
}

static void find_shallow_frames(void *background, Span frames, Ints *shallows) {
    const Background *self = background;
    for_span (frame, frames) {
        int most = 0;
        for (int i = 0; i <= self->grid.dim; i++)
            most |= self->scaffold.knots.at[self->scaffold.frames.at[frame].knots[i]].shallowness;
        if (most & BESIDE_SURFACE)
            array_push(shallows, frame);
    }
}

// Only the knots of frames that the first guess cuts may change sides, so the surface stays in
// their frames. At first `shallows` has the frames that may have a dry knot.
static void list_shallows(Background *self, const KnotWork *work) {
    Scaffold *scaffold = &self->scaffold;
    int dim = self->grid.dim;
    for_each (index, &self->shallows) {
        const Frame *frame = &scaffold->frames.at[*index];
        unsigned wet = wet_corners(work, dim, frame);
        for (int i = 0; i <= dim && wet && wet != all_corners(dim); i++)
            scaffold->knots.at[frame->knots[i]].shallowness = BESIDE_SURFACE;
    }
    share_search(scaffold->frames.count, find_shallow_frames, self, &self->shallows);
    self->cramped_shallows.count = self->shallow_knots.count = 0;
    for_each (index, &self->shallows) {
        const int *corners = scaffold->frames.at[*index].knots;
        bool is_cramped = false;
        for (int i = 0; i <= dim; i++) {
            scaffold->knots.at[corners[i]].shallowness |= NEAR_SURFACE;
            is_cramped |= re(trust(&self->grid, &work[corners[i]])) < 1.0;
        }
        if (is_cramped)
            array_push(&self->cramped_shallows, *index);
    }
    for (int knot = 0; knot < scaffold->knots.count; knot++)
        if (scaffold->knots.at[knot].shallowness)
            array_push(&self->shallow_knots, knot);
}

void find_surface(Background *self, KnotWork *work, bool is_calm) {
    int passes = is_calm ? CALM_PASSES : PASSES, knots = self->scaffold.knots.count;
    Pass job = {self, work, work_zeros(&self->advice, knots, sizeof(Advice))};
    if (self->grid.dim == 3 && !SHADOW)
        adopt_nooks(self, work);
    if (self->grid.dim == 3)
        widen_surroundings(self, work);
    guess_depths(self, work);
    if (!SHADOW) {
        share_search(self->scaffold.frames.count, find_open_frames, &job, &self->shallows);
        drown_bubbles(self, work, &self->shallows);
    }
    for (int knot = 0; knot < knots; knot++)
        if (self->scaffold.knots.at[knot].is_drowned)
            work[knot].depth = self->grid.size;
    if (!SHADOW)
        list_shallows(self, work);
    work_zeros(&self->patch_areas, self->shallows.count, sizeof(real));
    // The last pass gives back what flattening took from curves.
    for (int pass = 1; pass <= passes; pass++) {
        job.flattening = pass < passes ? FLATTENING : 0.0;
        refine_depths(&job);
    }
    if (!SHADOW)
        find_trapped_films(self, work);
    for (int knot = 0; knot < knots; knot++)
        if (self->scaffold.knots.at[knot].is_trapped)
            work[knot].depth = -self->grid.size;
}
