#include "analysis/pfem/wet_step.h"

#include <stdio.h>

#include "analysis/pfem/coupling.h"
#include "analysis/vector.h"

// The step's first factorisation serves its later iterations, unless the structure's stiffness has
// changed by this much, as when it yields, or its increments no longer shrink by this much.
static const double STALE_CHANGE = 0.1, SLOW_PROGRESS = 0.2;

// The fractional step takes viscosity explicitly. Past this nu dt / h^2 the unified solver steps
// in.
static const double MOST_DIFFUSION = 0.005;

static void describe(const Problem *problem, int equation, char *text, size_t size) {
    const WetStep *self = (const WetStep *)problem;
    const Fluid *fluid = self->fluid.fluid;
    int unknown = equation - problem->pressure_start;
    if (unknown < 0) {
        structure_describe(self->structure, equation, text, size);
        return;
    }
    int vertex = fluid_unknown_vertex(fluid, unknown);
    snprintf(text, size, "the %s at node %d", vertex == unknown ? "pressure" : "flow",
             fluid->domain->nodes.at[fluid->mesh.vertices.at[vertex].node].tag);
}

static Status find_residual(Problem *problem, double *residual, bool tangent_follows) {
    WetStep *self = (WetStep *)problem;
    bool forms = tangent_follows && !self->matrix_is_current;
    coupling_load_structure(self->fluid);
    TRY(structure_residual(self->structure, self->fluid.state, residual, forms));
    self->matrix_is_current |= forms;
    coupling_fluid_residual(self->fluid, self->span, residual + problem->pressure_start);
    return OK;
}

static Status factor(WetStep *self, bool exactly) {
    Problem *problem = &self->problem;
    int loose = -1;
    self->moves[0] = self->moves[1] = 0.0;
    problem->has_tangent = pfem_soe_factor(&self->soe, self->structure, self->fluid, self->span,
                                           exactly, &loose) == FACTORED;
    if (problem->has_tangent)
        return OK;
    char name[64] = "some node";
    if (loose >= 0 && loose < problem->size)
        describe(problem, loose, name, sizeof name);
    return diverge(problem->report, "the system is singular: %s is free to move", name);
}

static Status form_matrix(WetStep *self, bool initial) {
    if (initial || !self->matrix_is_current)
        TRY(structure_form_matrix(self->structure,
                                  structure_tangent_blend(self->structure, initial)));
    self->matrix_is_current = !initial;
    return OK;
}

Status wet_step_factor(WetStep *step) {
    TRY(form_matrix(step, false));
    return factor(step, true);
}

static Status form_tangent(Problem *problem, TangentKind kind) {
    WetStep *self = (WetStep *)problem;
    TRY(form_matrix(self, kind == TANGENT_INITIAL));
    bool slow = self->moves[1] > 0.0 && self->moves[0] > SLOW_PROGRESS * self->moves[1];
    bool serves = problem->has_tangent && !slow &&
                  pfem_soe_staleness(&self->soe, self->structure) < STALE_CHANGE;
    return serves ? OK : factor(self, slow);
}

static Status solve(Problem *problem, double *x) {
    PROFILE(problem->report, STAGE_SOLVE);
    pfem_soe_solve(&((WetStep *)problem)->soe, x);
    return OK;
}

static Status update(Problem *problem, double *increment) {
    WetStep *self = (WetStep *)problem;
    int first = problem->pressure_start;
    if (!isfinite(vector_dot(problem->size, increment, increment))) {
        char name[64];
        describe(problem, vector_largest(problem->size, increment), name, sizeof name);
        return diverge(problem->report, "%s has grown beyond all bounds", name);
    }
    structure_update(self->structure, self->fluid.state, increment);
    vector_add(problem->size - first, 1.0, increment + first, self->fluid.work->solution.at);
    self->matrix_is_current = false;
    self->moves[1] = self->moves[0];
    self->moves[0] = vector_norm(first, increment, 2);
    return OK;
}

static bool is_viscous(const Fluid *fluid, double dt) {
    for_each (phase, &fluid->phases) {
        const double *values =
            trial(domain_state(fluid->domain), FIELD_CONSTANT) + phase->constants;
        if (values[PHASE_MU] * dt > MOST_DIFFUSION * values[PHASE_RHO] * phase->size * phase->size)
            return true;
    }
    return false;
}

static Status begin(WetStep *self, Structure *structure, WetSettings settings) {
    PROFILE(structure->domain->report, STAGE_WATER);
    static const ProblemOps ops = {find_residual, form_tangent, solve, update, describe};
    Domain *domain = structure->domain;
    Fluid *fluid = domain->fluid;
    const Scheme *scheme = &structure->scheme;
    if (scheme->rate[MOTION_DISP] != 1.0)
        return fail(domain->report, "water needs an implicit integrator: PFEM, Newmark or HHT");
    FluidStep step = {fluid, .dt = scheme->dt, .gravity = settings.gravity};
    step.is_unified = settings.is_unified || is_viscous(fluid, scheme->dt);
    step.deferral = fluid_deferral(fluid, scheme->dt);
    self->fluid = fluid_step(step, 0);
    self->structure = structure;
    self->span = scheme->balance_time * scheme->dt;
    self->matrix_is_current = false;
    TRY(structure_begin(structure, self->fluid.state));
    TRY(fluid_kernels(fluid)->assemble(self->fluid));
    int first = structure->equations.count;
    self->problem = (Problem){&ops, domain->report, first + fluid->pattern->size, first};
    array_zero(&self->fluid.work->solution, fluid->pattern->size);
    return OK;
}

// The factors stay, as the remesh needs less and fresh memory is slow.
static void make_room_for_remesh(WetStep *step) {
    matrix_free(&step->soe.matrix);
    for_each (work, &step->fluid.fluid->work) {
        array_free(&work->matrix);
        array_free(&work->vertices);
    }
}

static void warn_of_swelling(Fluid *fluid, const State *plain) {
    int node = fluid->has_swollen_wall ? -1 : walls_find_swollen(&fluid->walls, plain);
    if (node < 0)
        return;
    fluid->has_swollen_wall = true;
    report_warning(fluid->domain->report,
                   "the wall at node %d has turned too far for small displacements, and grows; "
                   "use Corotational beams or ShellNLDKGQ",
                   fluid->domain->nodes.at[node].tag);
}

Status wet_step_solve(WetStep *step, Structure *structure, Algorithm *algorithm,
                      ConvergenceTest *test, WetSettings settings) {
    TRY(begin(step, structure, settings));
    TRY(algorithm_solve(algorithm, &step->problem, test));
    TRY(wet_step_differentiate(step));
    TRY(structure_finish(structure, step->fluid.state));
    PROFILE(structure->domain->report, STAGE_TRANSPORT);
    walls_carry(&step->fluid.fluid->walls, step->fluid.state);
    TRY(fluid_kernels(step->fluid.fluid)->advance(step->fluid));
    TRY(wet_step_advance_shadows(step));
    step->fluid.fluid->steps++;
    step->fluid.fluid->age = step->fluid.deferral.age;
    wet_step_fingerprint(step);
    warn_of_swelling(step->fluid.fluid, step->fluid.state);
    if (cells_are_many(&step->fluid.fluid->mesh))
        make_room_for_remesh(step);
    return OK;
}

void wet_step_free(WetStep *step) {
    pfem_soe_free(&step->soe);
    for (int i = 0; i < COUNT_OF(step->scratch); i++)
        array_free(&step->scratch[i]);
}
