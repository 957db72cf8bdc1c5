// The scaffold: the simplices of the grid and the band in and around the water, and the particles
// in each. Water is weighed on it, and its cells are cut from it.
#pragma once

#include "mesh/background/band.h"
#include "mesh/background/particle.h"

// Whether the first guess of the surface cuts a frame of the knot, or of one of its neighbours.
enum { NEAR_SURFACE = 1, BESIDE_SURFACE = 2 };

// A corner of simplices: a grid node, or a sector of a wall's point.
typedef struct {
    double x[3];
    int side;        // -1 at a grid node
    bool may_be_wet; // water is so near that all the simplices around it are there
    int phase;       // of the most water nearby; -1 if there is none
    int shallowness; // flags
    int vertex;      // -1 unless it is under water
    int lender;      // if it may be wet but has no particles, the knot whose flow it takes; or -1
    bool is_drowned; // it is in a bubble too small to count
    bool is_trapped; // it is in a film between walls that has no way out
} Knot;

typedef struct {
    int knots[4];     // in positive order
    unsigned on_wall; // a bit for each corner whose opposite facet lies on a wall
    int phase;        // of most of its particles; -1 if it has none
    bool is_in_water; // some particle of it is in a cube that holds more than spray
} Frame;

// A cube that holds particles, or lies beside one that is far from empty.
typedef struct {
    double held; // the volume of its particles
    int first;   // of its own frames if they are Kuhn's; -1 if it has none, or lies in the band
    int overlap; // the last of the band's frames that reach into it, or -1
} Cube;

// What finds the particles in a frame of the band.
typedef struct {
    double corner[3], gradients[3][3]; // of its shape functions but the first
    Key lowest, highest;               // the cubes that its box reaches into
    int frame;
} Net;

typedef struct {
    int net, next;
} Overlap;

// All zeros is the empty scaffold.
typedef struct {
    Band band;
    KeySet knot_keys;
    ARRAY(Knot) knots;
    ARRAY(Frame) frames;
    // The particles of frame f are order[start[f]] up to start[f + 1]. Those in none come last.
    Ints start, order;

    // Scratch:
    KeySet cube_keys;
    ARRAY(Cube) cubes;
    Keys active;
    ARRAY(Net) nets;
    ARRAY(Overlap) overlaps;
    Ints band_frames, homes, runs, parents;
} Scaffold;

// The particles of the search's state are in the grid's region, and the walls' index is up to date.
Status scaffold_build(Scaffold *scaffold, const Grid *grid, WallSearch search, Report *report);

// Returns the number of frames for a point that is in none, or in a cube that has no particles.
int scaffold_frame_at(const Scaffold *self, const Grid *grid, const double x[3]);

void scaffold_free(Scaffold *scaffold);
