// Gauges: the water at places fixed in space. They read a trial state of their build's kind, so a
// shadow gives their derivatives. The fluid must be prepared.
#pragma once

#include "element/fluid/fluid.h"

#define gauge_point TWIN(gauge_point)
#define gauge_column TWIN(gauge_column)
#define gauge_span TWIN(gauge_span)
#define gauge_resultant TWIN(gauge_resultant)

// All zeros where there is no water.
typedef struct {
    bool is_wet;
    real pressure;
    Point velocity;
} PointReading;

// A point on a wall counts as in the water that wets it. Takes one pass over the cells.
PointReading gauge_point(const Fluid *fluid, const State *state, const double x[3]);

typedef struct {
    real surface; // the top of the point's body of water, else of the lowest, else the point
    real depth;   // the wet length, through all bodies
} ColumnReading;

// Along the vertical through a point. Takes one pass over the boundary.
ColumnReading gauge_column(const Fluid *fluid, const State *state, const double x[3]);

// Where the line through a point along an axis first and last meets water; zeros if it does not.
void gauge_span(const Fluid *fluid, const State *state, const double x[3], int axis, real ends[2]);

typedef struct {
    Point force, moment;
} Resultant;

// Adds what the water exerted on a node in the last step, with its moment about a fixed point.
void gauge_resultant(const Domain *domain, const State *state, int node, const double about[3],
                     Resultant *sum);
