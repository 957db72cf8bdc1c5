// Kernel: from the particles to the grid.
#include "mesh/background/background.h"
#include "mesh/background/shares.h"

// Every corner of a frame gets this much of each particle's momentum, so that none is left without.
static const double SPILL = 0.01;

// Calm water has a mean speed below this share of that of the shortest waves.
static const double CALM_FROUDE = 0.03;

static void sow(const Fluid *fluid, State *state) {
    const Background *self = fluid->method_data;
    int first = self->settled_particles, count = first;
    for (int i = self->settled_sources; i < self->sources.count; i++) {
        const Source *source = &self->sources.at[i];
        state_resize(state, FIELD_PARTICLE, PARTICLE_REALS * (count + source_count(source)));
        source_sow(source, self->grid.dim,
                   trial(state, FIELD_CONSTANT) + fluid->phases.at[source->phase].velocity,
                   particles_of(state) + count);
        count += source_count(source);
    }
    if (count > first)
        memcpy((Particle *)committed(state, FIELD_PARTICLE) + first, particles_of(state) + first,
               sizeof(Particle) * (size_t)(count - first));
}

static KnotWork *start_knots(const Fluid *fluid, State *state) {
    const Background *self = fluid->method_data;
    const Scaffold *scaffold = &self->scaffold;
    KnotWork *work = work_zeros(&state->trial[FIELD_KNOT], scaffold->knots.count, sizeof *work);
    for (int i = 0; i < scaffold->knots.count; i++) {
        const Knot *knot = &scaffold->knots.at[i];
        for (int axis = 0; axis < 3; axis++)
            work[i].x[axis] = knot->x[axis];
        if (SHADOW && knot->side >= 0)
            node_position(wall_side_point(&fluid->walls, knot->side)->node, self->grid.dim, state,
                          trial(state, FIELD_DISP), work[i].x);
    }
    return work;
}

// What a frame's particles give to one of its corners.
typedef struct {
    real volume, mass, momentum[3], pressure;
} Deposit;

UNROLLED void weigh_frame(int dim, const Fluid *fluid, const State *state, int index,
                          const FrameShape *shape, Deposit sums[4]) {
    const Scaffold *scaffold = &((const Background *)fluid->method_data)->scaffold;
    const real *density = trial(state, FIELD_CONSTANT) + PHASE_RHO;
    for_unrolled (int i = 0; i <= dim; i++)
        sums[i] = (Deposit){0.0};
    for (int at = scaffold->start.at[index]; at < scaffold->start.at[index + 1]; at++) {
        const Particle *particle = &particles_of(state)[scaffold->order.at[at]];
        real mass =
            particle->volume * density[fluid->phases.at[particle_phase(particle)].constants];
        real weights[4];
        frame_weights(dim, shape, particle->x, weights);
        for_unrolled (int i = 0; i <= dim; i++) {
            real share = (weights[i] + SPILL) * mass;
            sums[i].volume += weights[i] * particle->volume;
            sums[i].mass += share;
            sums[i].pressure += share * particle->pressure;
            for_unrolled (int axis = 0; axis < dim; axis++)
                sums[i].momentum[axis] += share * particle->v[axis];
        }
    }
}

UNROLLED void weigh_particles(int dim, const Fluid *fluid, const State *state, Span knots) {
    const Scaffold *scaffold = &((const Background *)fluid->method_data)->scaffold;
    KnotWork *work = knot_work(state);
    for (int index = 0; index < scaffold->frames.count; index++) {
        const Frame *frame = &scaffold->frames.at[index];
        if (!touches(dim, frame->knots, knots))
            continue;
        FrameShape shape;
        frame_shape(dim, work, frame, &shape);
        for_unrolled (int i = 0; i <= dim; i++)
            if (span_has(knots, frame->knots[i]))
                work[frame->knots[i]].room += shape.volume * (1.0 / (dim + 1));
        if (frame->phase < 0)
            continue;
        Deposit sums[4];
        weigh_frame(dim, fluid, state, index, &shape, sums);
        real volume = 0.0;
        for_unrolled (int i = 0; i <= dim; i++)
            volume += sums[i].volume;
        for_unrolled (int i = 0; i <= dim; i++) {
            if (!span_has(knots, frame->knots[i]))
                continue;
            KnotWork *corner = &work[frame->knots[i]];
            corner->held += sums[i].volume;
            corner->around += volume;
            corner->mass += sums[i].mass;
            corner->pressure += sums[i].pressure;
            for_unrolled (int axis = 0; axis < dim; axis++)
                corner->v[axis] += sums[i].momentum[axis];
        }
    }
    for (KnotWork *own = work + knots.first; own < work + knots.end; own++) {
        real per_mass = re(own->mass) > 0.0 ? real_inverse(own->mass) : 0.0;
        own->pressure *= per_mass;
        for_unrolled (int axis = 0; axis < dim; axis++)
            own->v[axis] *= per_mass;
    }
}

typedef struct {
    const Fluid *fluid;
    const State *state;
} Weighing;

FOR_EACH_PROCESSOR static void weigh(void *weighing, Span knots) {
    const Weighing *job = weighing;
    if (job->fluid->mesh.dim == 2)
        weigh_particles(2, job->fluid, job->state, knots);
    else
        weigh_particles(3, job->fluid, job->state, knots);
}

static bool is_calm(const Fluid *fluid, const State *state) {
    const Background *self = fluid->method_data;
    const KnotWork *work = knot_work(state);
    double energy = 0.0, mass = 0.0, gravity = 0.0;
    for (const KnotWork *knot = work; knot < work + self->scaffold.knots.count; knot++) {
        energy += re(knot->mass) * re(dot3(knot->v, knot->v));
        mass += re(knot->mass);
    }
    for_each (phase, &fluid->phases)
        gravity = fmax(
            gravity, re(norm3(trial(state, FIELD_CONSTANT) + phase->constants + PHASE_BODY_FORCE)));
    return energy < CALM_FROUDE * CALM_FROUDE * gravity * self->grid.size * mass;
}

static void survey(const Fluid *fluid, State *state) {
    Background *self = fluid->method_data;
    KnotWork *work = start_knots(fluid, state);
    fit_shares(self, state);
    share_out(self->scaffold.knots.count, weigh, &(Weighing){fluid, state});
    find_surface(self, work, self->grid.dim == 3 && is_calm(fluid, state));
    for (int knot = 0; knot < self->scaffold.knots.count; knot++) {
        int lender = self->scaffold.knots.at[knot].lender;
        if (lender < 0)
            continue;
        work[knot].pressure = work[lender].pressure;
        memcpy(work[knot].v, work[lender].v, sizeof(Point));
    }
}

static void write_both(State *state, Field field, int index, real value) {
    trial(state, field)[index] = committed(state, field)[index] = value;
}

// The particles of a knot on the surface lie a third of a cube below it, and so have more pressure.
static real first_pressure(const KnotWork *knot, double size) {
    if (re(knot->surface.area) == 0.0 || re(knot->depth) >= size)
        return knot->pressure;
    return knot->pressure * 3.0 * knot->depth / (size + 2.0 * knot->depth);
}

// A knot keeps the pressure that it had, which the particles would smear.
static void place_pressures(const Fluid *fluid, State *state) {
    const Background *self = fluid->method_data;
    const KnotWork *work = knot_work(state);
    const real *old = committed(state, FIELD_PRESSURE);
    for (int i = 0; i < self->origins.count; i++) {
        VertexOrigin origin = self->origins.at[i];
        const Vertex *vertex = &fluid->mesh.vertices.at[i];
        real pressure = origin.dry >= 0      ? 0.0
                        : origin.before >= 0 ? old[origin.before]
                                             : first_pressure(&work[origin.wet], self->grid.size);
        trial(state, FIELD_PRESSURE)[vertex->node] = pressure;
        if (vertex->side >= 0 && origin.dry < 0 && origin.before < 0)
            write_both(state, FIELD_HISTORY, fluid->side_pressures + vertex->side, pressure);
    }
    array_copy(&state->committed[FIELD_PRESSURE], &state->trial[FIELD_PRESSURE]);
}

static void place(const Fluid *fluid, State *state) {
    const Background *self = fluid->method_data;
    const KnotWork *work = knot_work(state);
    for (int i = 0; i < self->origins.count; i++) {
        VertexOrigin origin = self->origins.at[i];
        const Vertex *vertex = &fluid->mesh.vertices.at[i];
        const KnotWork *wet = &work[origin.wet], *dry = origin.dry < 0 ? wet : &work[origin.dry];
        real along = origin.dry < 0 ? 0.0 : cut_share(wet, dry);
        real blend = re(dry->mass) > 0.0 ? along : 0.0;
        for (int axis = 0; axis < self->grid.dim; axis++) {
            int at = NODE_DOFS * vertex->node + axis;
            trial(state, FIELD_COORD)[3 * vertex->node + axis] =
                wet->x[axis] + along * (dry->x[axis] - wet->x[axis]);
            write_both(state, FIELD_DISP, at, 0.0);
            write_both(state, FIELD_ACCEL, at, 0.0);
            write_both(state, FIELD_VEL, at,
                       sticks(fluid, vertex)
                           ? wall_velocity_at(fluid, state, trial, vertex, axis)
                           : wet->v[axis] + blend * (dry->v[axis] - wet->v[axis]));
        }
    }
    place_pressures(fluid, state);
}

const RemeshKernels TWIN(remesh_kernels) = {sow, survey, place};
