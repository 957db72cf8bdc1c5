// What the stages of a remesh hand to one another.
#pragma once

#include "element/fluid/fluid.h"

// Where a site was in the last mesh.
typedef enum { DEPTH_DRY, DEPTH_SURFACE, DEPTH_INSIDE } Depth;

enum { INTERFACE = -1 };

// The Site.last_phase of two sites together.
static inline int joint_phase(int a, int b) {
    return a == 0 || a == b ? b : b == 0 ? a : INTERFACE;
}

// A place where a vertex may be: first each side of the walls, and then each row of the domain.
typedef struct {
    Point x;
    double size;   // of a particle's cells; zero at a wall, and in a row that is no particle
    Point outward; // in three dimensions, the unit normal of the surface at a particle on it
    double nearest_wall;
    Depth depth;
    int last_phase;   // of its cells, plus one; zero if it had none, and INTERFACE if they differed
    int parent;       // for a new particle, the row of one beside it
    bool by_wall : 1; // a particle that shared a cell with a wall
    bool locked : 1;  // merged or split already in this remesh
    bool is_new : 1;  // inserted by this remesh
    bool reached : 1; // a wall's side that water may touch
    bool is_sunk : 1; // a wall's side next to a particle inside the water
} Site;

typedef ARRAY(Site) Sites;

// In cell sizes: a simplex with less is never water.
#define FLAT_VOLUME 1e-7

enum { BEYOND_AIR = -1, BEYOND_WALL = -2 };

// A Delaunay simplex that is small enough to be worth judging.
typedef struct {
    int sites[4];      // in positive order
    int neighbours[4]; // opposite each corner: a simplex, BEYOND_AIR or BEYOND_WALL
    int phase;         // -1 unless it is water
} Simplex;

typedef ARRAY(Simplex) Simplices;

static inline int particle_site(const Fluid *fluid, int node) {
    return fluid->walls.sides.count + node;
}

// Negative for a wall's side.
static inline int site_node(const Fluid *fluid, int site) {
    return site - fluid->walls.sides.count;
}

// Among the corners but one, which is -1 to count them all.
static inline int count_particles(const Fluid *fluid, const Simplex *simplex, int but) {
    int count = 0;
    for (int i = 0; i <= fluid->mesh.dim; i++)
        count += i != but && site_node(fluid, simplex->sites[i]) >= 0;
    return count;
}

static inline int vertex_site(const Fluid *fluid, int vertex) {
    const Vertex *own = &fluid->mesh.vertices.at[vertex];
    return own->side >= 0 ? own->side : particle_site(fluid, own->node);
}

// Reads the positions of the walls and the particles, and their depths in the fluid's cells.
// Fails if one is out of range.
Status sites_survey(Sites *sites, const Fluid *fluid);

// Reads one particle's position, after it has been added or moved.
Site *sites_place(Sites *sites, const Fluid *fluid, int node);
