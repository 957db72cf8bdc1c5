// The Fluid is all the water of a domain, as one object that holds its cells in arrays.
//
// In a step it adds unknowns y, mostly pressures, to those of the structure. They satisfy
//     matrix y + coupling^T (u - committed u) / dt = rhs,
// with a symmetric matrix, and they load the structure's nodes with coupling y + drag.
#pragma once

#include <stdint.h>

#include "domain/part.h"
#include "element/fluid/cells.h"
#include "element/fluid/wall.h"
#include "element/fluid/wave.h"
#include "support/threads.h"

// The constants of a phase. In two dimensions b3 is zero, and in three the thickness is one.
enum {
    PHASE_RHO,
    PHASE_MU,
    PHASE_BODY_FORCE,
    PHASE_THICKNESS = PHASE_BODY_FORCE + 3,
    PHASE_KAPPA,
    PHASE_CONSTANT_COUNT,
};

extern const PartType phase_type;

// The fluid of one mesh.
typedef struct {
    int mesh_tag;
    int constants; // where they start in FIELD_CONSTANT
    double size;   // of its cells
    int velocity;  // where the initial velocity of particles is among the constants, or zero
} Phase;

// The facets that a mesh offers as walls.
typedef struct {
    int mesh_tag;
    bool is_wall; // if not, only those whose nodes are all supported or on elements count
    Panels panels;
    Ints elements;  // if not empty, the tag of the element without which each panel is gone
    Ints witnesses; // if not empty, for each panel a further node that must be held for it to count
} Outline;

// A zone that draws the water's velocity towards a wave's; see absorber.h.
typedef struct {
    int tag;
    const Wave *wave;
    double from, to; // along the wave's heading
} Absorber;

// An inlet or an outlet; see opening.h.
typedef struct {
    int mesh_tag;
    bool is_outlet;
    const Wave *wave; // if null, an inlet has the velocity below, and an outlet is a free outfall
    double velocity[3];
    int phase; // of what an inlet lets in
} Opening;

// Whether walls strike one another; see element/contact/touch.h.
typedef struct {
    bool is_on, is_chosen;
    double friction;
} ContactLaw;

typedef struct {
    int unknown, node, dof;
} Coupling;

// The numbers of a step for one state, in reals of that state's kind.
typedef struct {
    Doubles matrix;               // on Fluid.pattern
    Doubles rhs, solution;        // [unknown]
    Doubles coupling, drag;       // [coupling]
    Doubles vertices, rim, extra; // the method's own
} FluidWork;

// As a step's gravity: the first phase's body force, with its derivatives.
#define OWN_GRAVITY NAN

// How a step removes the divergence that it starts with. doc/fluid-theory.md derives this.
typedef struct {
    double deferred; // the part that is left for the next step
    double swelling; // the time for which the step takes back the volume that straight paths gain
    double age;      // for Fluid.age, if the step succeeds
} Deferral;

typedef struct {
    Fluid *fluid;
    State *state;
    FluidWork *work;
    double dt;
    double gravity;  // along the last axis, for particles in free flight
    bool is_unified; // see unified.h
    Deferral deferral;
} FluidStep;

// One for each build. The plain state goes first through each, so shadows may use its decisions.
typedef struct {
    // Forms the equations from the committed state. The plain build also sets the pattern and the
    // couplings. DIVERGED asks for a shorter step.
    Status (*assemble)(FluidStep step);
    // Takes the water to the end of the step, given the solution and the structure's trial motion.
    Status (*advance)(FluidStep step);
} FluidKernels;

// How the water is carried: by a moving mesh, or by particles over a background mesh.
typedef struct {
    const char *name;
    const FluidKernels *kernels, *shadow_kernels;
    // Takes in new walls, particles and supports.
    Status (*prepare)(Fluid *fluid);
    // `alpha` is zero if the user gave none.
    Status (*remesh)(Fluid *fluid, double alpha);
    // The states have been cleared: puts the water back as it was defined.
    void (*reset)(Fluid *fluid);
    void (*release)(Fluid *fluid);
    // Optional: called before each step, when the model may still be changed.
    Status (*begin_step)(Fluid *fluid);
    // Optional: the volume of the water that is neither in cells nor in nodes.
    double (*spray)(const Fluid *fluid);
    // The part of the divergence that a step starts with which even steps leave for the next. The
    // particles of a background mesh would crowd with any.
    double deferred;
} FluidMethod;

// Running totals, at Fluid.totals in FIELD_HISTORY.
enum { TOTAL_CORRECTION, TOTAL_ABSOLUTE_CORRECTION, TOTAL_INFLOW, TOTAL_COUNT };

struct Fluid {
    Domain *domain;
    const FluidMethod *method; // null while there are walls and no water
    void *method_data;
    int prepared_revision; // of the domain

    ARRAY(Phase) phases;
    ARRAY(Outline) outlines;
    ARRAY(Absorber) absorbers;
    ARRAY(Opening) openings;
    ContactLaw contact;
    Ints node_phases; // by row, plus one; zero or absent for a node that is not of the water
    Walls walls;
    Cells mesh;
    int first_cell_tag;
    int steps;             // since the start
    bool has_swollen_wall; // and has warned of it
    double age;            // the length of the even steps that would leave its divergence; or zero
    uint64_t fingerprint;  // of the cells of all those steps
    int totals;
    int side_pressures; // [wall side] in FIELD_HISTORY
    Ints mouths;        // the open facets of the walls
    Ints side_mouths;   // for each side of those, one of them
    int accounts;       // [mouth] in FIELD_HISTORY

    const Matrix *pattern;
    Matrix unified_pattern;
    Ints unified_vertices; // that of each unknown after the pressures
    ARRAY(Coupling) couplings;
    int pattern_revision;   // rises when the pattern or the couplings change
    ARRAY(FluidWork) work;  // for each state
    Ints nearby;            // scratch for searches
    ARRAY(bool) endangered; // scratch: for each particle, whether it may have met a wall
    Ints guarded;           // the particles that a wall stopped in the plain state's step
};

// The domain's fluid, which is made if there is none.
Fluid *fluid_of(Domain *domain);

static inline bool has_water(const Domain *domain) {
    return domain->fluid && domain->fluid->method && domain->fluid->phases.count;
}

// Returns the phase's index.
int fluid_add_phase(Fluid *fluid, int mesh_tag, const double *constants, double size);

// Returns -1 for a mesh that holds no water.
int fluid_find_phase(const Fluid *fluid, int mesh_tag);

// Returns -1 for a node that is not of the water.
static inline int fluid_node_phase(const Fluid *fluid, int node) {
    return node < fluid->node_phases.count ? fluid->node_phases.at[node] - 1 : -1;
}

void fluid_set_node_phase(Fluid *fluid, int node, int phase);

// Takes the outline's arrays over.
void fluid_add_outline(Fluid *fluid, Outline outline);

void fluid_remove_outline(Fluid *fluid, int index);

// Brings the walls, the particles and the cells up to date if the model has changed.
Status fluid_prepare(Fluid *fluid);

Deferral fluid_deferral(const Fluid *fluid, double dt);

// The same step for the state with that index.
FluidStep fluid_step(FluidStep step, int state);

// Shares a stage of a step, on so many items, among the threads.
void fluid_share_out(FluidStep step, int count, void (*stage)(FluidStep step, Span span));

// The first unknowns are the vertices' pressures.
static inline int fluid_unknown_vertex(const Fluid *fluid, int unknown) {
    int pressures = fluid->mesh.vertices.count;
    return unknown < pressures ? unknown : fluid->unified_vertices.at[unknown - pressures];
}

static inline const FluidKernels *fluid_kernels(const Fluid *fluid) {
    return SHADOW ? fluid->method->shadow_kernels : fluid->method->kernels;
}

static inline const real *phase_values(FluidStep step, int phase) {
    return trial(step.state, FIELD_CONSTANT) + step.fluid->phases.at[phase].constants;
}

// Makes a work array `count` zeroed items, each a struct of reals.
static inline void *work_zeros(Doubles *work, int count, size_t item_size) {
    array_prepare(work, count * (int)(item_size / sizeof(double)));
    shared_clear(work->at, work->count);
    return work->at;
}
