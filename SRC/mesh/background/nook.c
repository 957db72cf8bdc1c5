// Knots that have too little room for their particles to tell whether they are wet.
#include "mesh/background/background.h"
#include "support/sets.h"

// In cubes. The grid cannot tell a smaller void from the chance lie of the particles.
static const double LEAST_VOID = 1.0;

// In cubes: the most room that a knot has in a film.
static const double FILM_ROOM = 0.4;

static void adopt(Knot *knots, int knot, int lender) {
    knots[knot].may_be_wet = true;
    if (knots[knot].phase >= 0)
        return;
    knots[knot].phase = knots[lender].phase;
    knots[knot].lender = lender;
}

void adopt_nooks(Background *self, const KnotWork *work) {
    Knot *knots = self->scaffold.knots.at;
    double least = CRAMPED * grid_cube_volume(&self->grid);
    for_each (frame, &self->scaffold.frames) {
        int fullest = frame->knots[0];
        for (int i = 1; i < 4 && frame->on_wall; i++)
            fullest = work[frame->knots[i]].held > work[fullest].held ? frame->knots[i] : fullest;
        for (int i = 0; i < 4 && frame->on_wall; i++)
            if (work[frame->knots[i]].room < least && work[fullest].held > 0.0 &&
                knots[fullest].may_be_wet)
                adopt(knots, frame->knots[i], fullest);
    }
}

// A connected set of dry knots.
typedef struct {
    double air;
    int shore; // a wet knot beside it that has particles, plus one
} Void;

void drown_bubbles(Background *self, const KnotWork *work, const Ints *open) {
    Scaffold *scaffold = &self->scaffold;
    int dim = self->grid.dim, count = scaffold->knots.count;
    int *parents = array_prepare(&scaffold->parents, count);
    Void *voids = allocate((size_t)count, sizeof *voids);
    for (int knot = 0; knot < count; knot++)
        parents[knot] = knot;
    for_each (index, open) {
        const Frame *frame = &scaffold->frames.at[*index];
        unsigned wet = wet_corners(work, dim, frame);
        int first = frame->knots[__builtin_ctz(~wet)];
        for (int i = 0; i <= dim; i++)
            if (!(wet >> i & 1))
                sets_join(parents, frame->knots[i], first);
            else if (work[frame->knots[i]].held > 0.0)
                voids[first].shore = frame->knots[i] + 1;
    }
    for (int knot = 0; knot < count; knot++) {
        Void *all = &voids[set_root(parents, knot)];
        all->air += work[knot].room - work[knot].held;
        all->shore = voids[knot].shore ? voids[knot].shore : all->shore;
    }
    for (int knot = 0; knot < count; knot++) {
        const Void *own = &voids[set_root(parents, knot)];
        if (!own->shore || own->air >= LEAST_VOID * grid_cube_volume(&self->grid))
            continue;
        adopt(scaffold->knots.at, knot, own->shore - 1);
        scaffold->knots.at[knot].is_drowned = true;
    }
    free(voids);
}

void find_trapped_films(Background *self, const KnotWork *work) {
    Scaffold *scaffold = &self->scaffold;
    Knot *knots = scaffold->knots.at;
    int dim = self->grid.dim, count = scaffold->knots.count;
    int *parents = array_prepare(&scaffold->parents, count);
    bool *is_free = allocate((size_t)count, sizeof *is_free);
    for (int knot = 0; knot < count; knot++)
        parents[knot] = knot;
    for_each (index, &scaffold->band_frames) {
        const Frame *frame = &scaffold->frames.at[*index];
        bool is_whole = wet_corners(work, dim, frame) == all_corners(dim);
        for (int i = 0; i <= dim; i++)
            if (is_whole)
                sets_join(parents, frame->knots[i], frame->knots[0]);
            else
                is_free[frame->knots[i]] = true;
    }
    double roomy = FILM_ROOM * grid_cube_volume(&self->grid);
    for (int knot = 0; knot < count; knot++)
        is_free[set_root(parents, knot)] |=
            is_free[knot] || knots[knot].side < 0 || work[knot].room > roomy;
    for (int knot = 0; knot < count; knot++)
        knots[knot].is_trapped = work[knot].depth > 0.0 && !is_free[set_root(parents, knot)];
    free(is_free);
}
