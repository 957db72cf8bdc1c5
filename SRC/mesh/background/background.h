// What the stages of the background mesh share. doc/background-mesh.md describes the method.
#pragma once

#include "element/fluid/vertex_work.h"
#include "mesh/background/cut.h"
#include "mesh/background/scaffold.h"
#include "mesh/background/source.h"

// A vertex is a knot under water, or the place where the surface cuts the edge from one.
typedef struct {
    int wet, dry; // knots; dry is -1 for the first kind
    int before;   // its node in the last mesh, or -1
} VertexOrigin;

// Particles that have left the region.
typedef struct {
    int count;
    double volume;
} Loss;

// How near a particle may come to a wall, in cubes.
#define PARTICLE_GAP 0.03

// A knot with less room, in cubes, may hold no particle even in deep water.
#define CRAMPED 0.12

// The plane of a wall's facet, at the start of a step and at its end.
typedef struct {
    double corners[2][3], normals[2][3];
    int first; // the first facet of those in a row that have this plane
} SweptPlane;

typedef struct {
    Grid grid; // its size is zero until `mesh bg`
    ARRAY(Source) sources;
    // The sources and the particles that the last step moved. Later ones may still be redefined.
    int settled_sources, settled_particles;
    int sown_sources;
    int meshed_step; // the fluid's count of steps at the last remesh
    double meshed_time;
    uint64_t sown_print; // of the model at the last remesh that had sources to sow
    Loss lost, unsettled_lost;
    double spray_volume;

    Scaffold scaffold;
    ARRAY(VertexOrigin) origins;
    KeyMap cut_vertices; // by edge_key
    KeyMap old_nodes;    // those of the last mesh, by the keys of their knots
    Ints nodes;          // the domain's rows that carry the vertices, in order
    Cells spare;
    Ints shallows, shallow_knots; // the frames that the surface may cut, and their knots
    Ints cramped_shallows;        // those with a knot whose particles are not fully trusted
    Doubles advice;               // scratch
    Doubles patch_areas;          // [shallow]: of the surface in it, as a real of either kind
    ARRAY(SweptPlane) planes;     // [facet]
} Background;

// Sums over the patches in a knot's frames.
typedef struct {
    real area;
    real growth;          // of the wet volume with the depths
    real displaced;       // the knot's wet volume, less its room if it is under water
    real rise;            // times area
    Point inward, offset; // the normal, and the way from the knot to the centre, times area
} Surroundings;

// The numbers of a knot, in FIELD_KNOT. Volumes are weighted by its shape function. Checkpoints
// store them in this order, as they do those of a Particle.
typedef struct {
    Point x, v;
    real pressure, mass;
    real room;   // the volume of its frames
    real held;   // that of the particles in them
    real around; // the same, without weights
    real depth;  // below the surface; only its sign means much far from there
    real crowding;
    Point shift; // what evens out the particles
    Surroundings surface;
} KnotWork;

static inline KnotWork *knot_work(const State *state) {
    return (KnotWork *)trial(state, FIELD_KNOT);
}

static inline Key edge_key(int wet, int dry) {
    return (Key)wet << 32 | (Key)dry;
}

static inline unsigned all_corners(int dim) {
    return (2U << dim) - 1;
}

// A bit for each of the frame's corners that is under water.
static inline unsigned wet_corners(const KnotWork *work, int dim, const Frame *frame) {
    unsigned wet = 0;
    for_unrolled (int i = 0; i < 4; i++)
        if (i < 3 || dim == 3)
            wet |= (unsigned)(re(work[frame->knots[i]].depth) > 0.0) << i;
    return wet;
}

// How far along the edge from a wet knot to a dry one the surface lies.
static inline real cut_share(const KnotWork *wet, const KnotWork *dry) {
    return wet->depth / (wet->depth - dry->depth);
}

// The shape functions of a frame.
typedef struct {
    const real *corner;
    Point gradients[4];
    real volume;
} FrameShape;

UNROLLED void frame_shape(int dim, const KnotWork *work, const Frame *frame, FrameShape *shape) {
    const real *x[4] = {0};
    for_unrolled (int i = 0; i <= dim; i++)
        x[i] = work[frame->knots[i]].x;
    shape->corner = x[0];
    shape->volume = simplex_measure(dim, x, shape->gradients);
    real per_volume = real_inverse(shape->volume);
    for_unrolled (int i = 0; i <= dim; i++)
        for_unrolled (int axis = 0; axis < dim; axis++)
            shape->gradients[i][axis] *= per_volume;
}

UNROLLED void frame_weights(int dim, const FrameShape *shape, const real x[3], real weights[4]) {
    weights[0] = 1.0;
    for_unrolled (int i = 1; i <= dim; i++) {
        weights[i] = 0.0;
        for_unrolled (int axis = 0; axis < dim; axis++)
            weights[i] += shape->gradients[i][axis] * (x[axis] - shape->corner[axis]);
        weights[0] -= weights[i];
    }
}

// The kernels of a remesh, in order. The plain state's cells are carved before the last of them.
typedef struct {
    // Writes the particles of the sources that have not settled.
    void (*sow)(const Fluid *fluid, State *state);
    // Weighs the particles on the knots, and finds the surface.
    void (*survey)(const Fluid *fluid, State *state);
    // Gives the vertices' nodes their positions, velocities and pressures.
    void (*place)(const Fluid *fluid, State *state);
} RemeshKernels;

extern const RemeshKernels remesh_kernels, remesh_kernels_shadow;
extern const FluidKernels background_kernels, background_kernels_shadow;

#define measure_patches TWIN(measure_patches)
#define find_surface TWIN(find_surface)

// Adds the patches of the surface to the Surroundings of those knots, and sets their areas.
void measure_patches(const Background *self, KnotWork *work, Span knots);

// Sets the knots' depths from the volumes that they hold.
void find_surface(Background *self, KnotWork *work, bool is_calm);

// In three dimensions, lets a cramped knot be wet if its neighbours are.
void adopt_nooks(Background *self, const KnotWork *work);

// Marks the dry knots of voids that are smaller than a cube. `open` has the frames with a dry knot.
void drown_bubbles(Background *self, const KnotWork *work, const Ints *open);

// Marks the wet knots of films that reach neither the grid nor a surface. In a narrow gap the
// simplices have seams that would hold such water in against any load.
void find_trapped_films(Background *self, const KnotWork *work);

// Cuts the fluid's cells from the scaffold, and gives each vertex a node.
void carve_cells(Fluid *fluid);

// Lists in Fluid.guarded the particles on trial that may have crossed a wall or come too near one.
void find_endangered(Fluid *fluid);
