// Rest is found by kinetic damping (Cundall 1976): the model moves until its speed peaks, where it
// is near balance, and starts again from there at rest. So it hardly overshoots, and takes no
// damage on the way.
#include "analysis/pfem/flow.h"

#include "analysis/vector.h"
#include "mesh/background/background_mesh.h"

// At rest when the root mean square of the speed peaks below this, in cell sizes to a step.
static const double AT_REST = 1e-5;

// Remeshing stirs the water a little, so the peaks may stop falling above that, but below this.
static const double STIRRED = 1e-3;

// So many peaks in a row without a new low mean that the cells are too coarse to hold it stiller.
enum { MOST_STALLS = 8 };

enum { MOST_STEPS = 20000 };

static double mean_speed(const Domain *domain) {
    const Fluid *fluid = domain->fluid;
    const double *velocities = trial(domain_state(domain), FIELD_VEL);
    double sum = 0.0;
    for_each (vertex, &fluid->mesh.vertices) {
        const double *v = velocities + NODE_DOFS * vertex->node;
        sum += vector_dot(domain->ndm, v, v);
    }
    return sqrt(sum / fmax(1.0, fluid->mesh.vertices.count));
}

static void halt(Domain *domain) {
    const Walls *walls = &domain->fluid->walls;
    for_each (state, &domain->states) {
        for (Field field = FIELD_VEL; field <= FIELD_ACCEL; field++)
            state_clear(state, field, 0, state_size(state, field));
        state_clear(state, FIELD_HISTORY, walls->leads, 3 * walls->points.count);
    }
    background_halt(domain);
}

static Status relax(WetStep *wet, Strategy *strategy, double time) {
    Domain *domain = strategy->structure.domain;
    double last_speed = 0.0, last_peak = INFINITY, least_peak = INFINITY;
    for (int step = 0, stalls = 0; step < MOST_STEPS; step++) {
        double dt = flow_longest_step(domain, DEFAULT_COURANT);
        if (!isfinite(dt))
            return fail(domain->report, "water without weight has no level to find");
        domain_write(domain, FIELD_TIME, 0, time - dt);
        TRY(flow_step(wet, strategy, &dt));
        if (report_interrupted(domain->report))
            return fail(domain->report, "interrupted");
        double speed = mean_speed(domain) * dt / domain->fluid->walls.spacing;
        if (speed > last_speed && speed > AT_REST * AT_REST) {
            last_speed = speed;
            continue;
        }
        halt(domain);
        if (last_speed < AT_REST || (last_speed < STIRRED && last_speed > last_peak))
            return OK;
        stalls = last_speed < least_peak ? 0 : stalls + 1;
        least_peak = fmin(least_peak, last_speed);
        if (stalls == MOST_STALLS) {
            report_warning(
                domain->report,
                "hydrostatic: these cells keep stirring the water, at a speed of about %.2g",
                last_speed * domain->fluid->walls.spacing / dt);
            return OK;
        }
        last_peak = last_speed;
        last_speed = 0.0;
    }
    return diverge(domain->report, "the water is still moving after %d steps", MOST_STEPS);
}

Status flow_settle(Strategy *strategy) {
    Domain *domain = strategy->structure.domain;
    if (!has_water(domain))
        return fail(domain->report, "there is no water yet");
    TRY(fluid_prepare(domain->fluid));
    if (domain->fluid->mouths.count)
        return fail(domain->report,
                    "water that can flow in or out has no rest; open the walls afterwards");
    // A strategy of its own leaves the user's as it is.
    Strategy own = {.structure = {domain, strategy->structure.handler}};
    WetStep wet = {0};
    double time = domain_time(domain);
    flow_set_defaults(&own);
    strategy_set_integrator(&own, integrator_backward_euler());
    Status status = strategy_prepare(&own);
    if (status == OK) {
        halt(domain);
        status = relax(&wet, &own, time);
    }
    domain_write(domain, FIELD_TIME, 0, time);
    wet_step_free(&wet);
    strategy_free(&own);
    return status;
}
