// Symmetric factorisation in an order that the unknowns' places in space give: nested dissection
// by straight cuts (George 1973). It is several times quicker to find than minimum degree.
#include "sparse/backend.h"

#include <math.h>

#include "sparse/refinement.h"

enum { LEAF = 16 }; // the most unknowns that are not cut further

// With so many entries in the matrix, the factors are kept as floats, which halves their memory.
enum { LEAST_FOR_ROUNDING = 1 << 21 };

enum { POSTPONED = -1 }; // the child count of a front that stands for a Piece

typedef struct {
    float x[3];
    float reach; // of its neighbours, along any axis
    int unknown;
} Item;

// A run of items that one thread orders.
typedef struct {
    int first, count;
    ARRAY(Front) fronts;
    Ints borders[2]; // of the two halves of a cut, as items
} Piece;

typedef struct {
    Backend backend;
    Frontal frontal;
    const Matrix *matrix;
    ARRAY(Item) items; // end up in the order of elimination
    ARRAY(bool) separates;
    Piece whole, pieces[MOST_THREADS];
    int piece_count;
} Dissection;

typedef struct {
    int axis;
    float at;
} Cut;

static void list_items(void *job, Span unknowns) {
    Dissection *self = job;
    const Matrix *matrix = self->matrix;
    for_span (unknown, unknowns) {
        Spot x = matrix->points.at[unknown], reach = {0.0F};
        for (int i = matrix->start.at[unknown], end = matrix->start.at[unknown + 1]; i < end; i++) {
            Spot offset = matrix->points.at[matrix->row.at[i]] - x;
            offset *= offset;
            for (int axis = 0; axis < 4; axis++)
                reach[axis] = offset[axis] > reach[axis] ? offset[axis] : reach[axis];
        }
        float most = reach[0] > reach[1] ? reach[0] : reach[1];
        most = 1.001F * sqrtf(most > reach[2] ? most : reach[2]);
        self->items.at[unknown] = (Item){{x[0], x[1], x[2]}, most, unknown};
    }
}

// Through the centre, across the axis along which the items spread most.
static Cut choose_cut(const Item *items, int count) {
    int stride = 1 + count / (count < 4096 ? 64 : 2048), samples = 0;
    Spot sum = {0.0F}, squares = {0.0F}, origin = *(const Spot *)items->x;
    for (int i = 0; i < count; i += stride, samples++) {
        Spot offset = *(const Spot *)items[i].x - origin;
        sum += offset;
        squares += offset * offset;
    }
    Spot mean = sum / (float)samples, spread = squares - mean * sum;
    int axis = spread[1] > spread[0];
    axis = spread[2] > spread[axis] ? 2 : axis;
    return (Cut){axis, origin[axis] + mean[axis]};
}

static bool crosses(const Dissection *self, const Item *item, Cut cut) {
    const Matrix *matrix = self->matrix;
    bool beyond = item->x[cut.axis] >= cut.at, found = false;
    for (int i = matrix->start.at[item->unknown]; i < matrix->start.at[item->unknown + 1]; i++) {
        int other = matrix->row.at[i];
        found |=
            ((matrix->points.at[other][cut.axis] >= cut.at) != beyond) & !self->separates.at[other];
    }
    return found;
}

static void swap_items(Item *a, Item *b) {
    Item kept = *a;
    *a = *b;
    *b = kept;
}

// Moves the shorter of the two borders to the end, and returns how many items are left. The loops
// write each item before they know whether to keep it, as no branch could be foreseen.
static int take_separator(Dissection *self, Piece *piece, Item *items, int count, Cut cut) {
    int *borders[2], lengths[2] = {0}, near = 0;
    borders[0] = array_reserve(&piece->borders[0], count);
    for (int i = 0; i < count; i++) {
        borders[0][near] = i;
        near += fabsf(items[i].x[cut.axis] - cut.at) <= items[i].reach;
    }
    borders[1] = array_reserve(&piece->borders[1], near);
    for (int i = 0; i < near; i++) {
        int index = borders[0][i], side = items[index].x[cut.axis] >= cut.at;
        borders[side][lengths[side]] = index;
        lengths[side] += crosses(self, &items[index], cut);
    }
    int side = lengths[1] < lengths[0];
    for (int i = lengths[side] - 1; i >= 0; i--) {
        Item *item = &items[borders[side][i]];
        self->separates.at[item->unknown] = true;
        swap_items(item, &items[--count]);
    }
    return count;
}

// Returns how many fronts are left without a parent: one, or none if there are no items. Past
// `levels` cuts, leaves the items as a piece for later.
static int dissect(Dissection *self, Piece *piece, int first, int count, int levels) {
    Item *items = self->items.at + first;
    int inner = 0, before = 0, children = 0;
    if (count > LEAF && levels == 0) {
        self->pieces[self->piece_count].first = first;
        self->pieces[self->piece_count++].count = count;
        children = POSTPONED;
    } else if (count > LEAF) {
        Cut cut = choose_cut(items, count);
        inner = take_separator(self, piece, items, count, cut);
        for (int i = 0; i < inner; i++) {
            bool is_before = items[i].x[cut.axis] < cut.at;
            swap_items(&items[i], &items[before]);
            before += is_before;
        }
        // Items that all coincide cannot be cut.
        inner = inner == count && (before == 0 || before == count) ? 0 : inner;
    }
    if (inner > 0) {
        children = dissect(self, piece, first, before, levels - 1);
        children += dissect(self, piece, first + before, inner - before, levels - 1);
    }
    if (count > 0)
        array_push(&piece->fronts, (Front){first + inner, count - inner, children});
    return count > 0;
}

static void dissect_piece(void *job, int index) {
    Piece *piece = &((Dissection *)job)->pieces[index];
    dissect(job, piece, piece->first, piece->count, -1);
}

static void join_pieces(Dissection *self) {
    const Piece *piece = self->pieces;
    self->frontal.fronts.count = 0;
    for_each (front, &self->whole.fronts) {
        if (front->child_count != POSTPONED) {
            array_push(&self->frontal.fronts, *front);
            continue;
        }
        for_each (inner, &piece->fronts)
            array_push(&self->frontal.fronts, *inner);
        piece++;
    }
}

static void free_piece(Piece *piece) {
    array_free(&piece->fronts);
    array_free(&piece->borders[0]);
    array_free(&piece->borders[1]);
}

static void analyse(Solver *solver, const Matrix *matrix) {
    Dissection *self = (Dissection *)solver;
    self->matrix = matrix;
    array_prepare(&self->items, matrix->size);
    array_zero(&self->separates, matrix->size);
    share_out(matrix->size, list_items, self);
    int levels = 0;
    while (1 << levels < thread_count(matrix->size))
        levels++;
    self->piece_count = 0;
    dissect(self, &self->whole, 0, matrix->size, levels);
    share_each(self->piece_count, dissect_piece, self);
    join_pieces(self);
    array_prepare(&self->frontal.order, matrix->size);
    for (int place = 0; place < matrix->size; place++)
        self->frontal.order.at[place] = self->items.at[place].unknown;
    // Before the factors take their memory.
    array_free(&self->items);
    array_free(&self->separates);
    free_piece(&self->whole);
    for (int i = 0; i < self->piece_count; i++)
        free_piece(&self->pieces[i]);
    self->frontal.is_rounded = matrix->row.count >= LEAST_FOR_ROUNDING;
    frontal_analyse(&self->frontal, matrix);
}

static Factoring factor(Solver *solver, const Matrix *matrix) {
    Dissection *self = (Dissection *)solver;
    self->matrix = matrix;
    self->backend.least_pivot =
        matrix->points.count ? frontal_factor(&self->frontal, matrix, true) : 0.0;
    return self->backend.least_pivot > 0.0 ? FACTORED : UNSUITABLE;
}

static void solve(Solver *solver, double *x, int count) {
    Dissection *self = (Dissection *)solver;
    Frontal *frontal = &self->frontal;
    for (int i = 0; i < count; i++, x += frontal->order.count) {
        if (frontal->is_rounded && !solve_and_refine(frontal, self->matrix, x)) {
            frontal->is_rounded = false;
            frontal_analyse(frontal, self->matrix);
            frontal_factor(frontal, self->matrix, true);
        }
        if (!frontal->is_rounded)
            frontal_solve(frontal, x);
    }
}

static void destroy(Solver *solver) {
    Dissection *self = (Dissection *)solver;
    frontal_free(&self->frontal);
    free(self);
}

Backend *dissection_create(void) {
    static const SolverOps ops = {"nested dissection", analyse, factor, solve, destroy};
    Dissection *self = allocate(1, sizeof *self);
    self->backend.solver.ops = &ops;
    return &self->backend;
}
