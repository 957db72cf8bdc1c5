// Kernel: the structure's residual and matrices.
#include "analysis/pfem/contact.h"

static void add_nodal_matrix(Structure *structure, int position, double value) {
    Terms terms = equations_terms_at(&structure->equations, position);
    Matrix *matrix = &structure->matrix;
    for_each (row, &terms)
        for_each (column, &terms)
            matrix->value.at[matrix_find(matrix, row->equation, column->equation)] +=
                row->weight * column->weight * value;
}

static void add_nodes(Structure *structure, const State *state, Effects effects, real *residual,
                      const Blend *blend) {
    const Domain *domain = structure->domain;
    const real *mass = trial(state, FIELD_MASS);
    for_each (node, &structure->equations.nodes)
        for (int dof = 0; dof < domain->nodes.at[*node].ndf; dof++) {
            int position = *node * NODE_DOFS + dof;
            if (residual)
                equations_add(&structure->equations, position,
                              node_force(domain, state, *node, dof, effects), residual);
            if (!blend || re(mass[position]) == 0.0)
                continue;
            real factor = blend->mass + blend->damping * node_damping_factor(domain, state, *node);
            add_nodal_matrix(structure, position, re(factor * mass[position]));
        }
}

// Returns where the next element's places start.
static const int *scatter_matrix(const Contact *first, const Contact *end, int n,
                                 const real *matrix, const int *places, double *values) {
    int runs = 0, run = -1, offset = 0;
    for (const Contact *row = first; row < end; row++)
        runs += !contact_follows(row, first);
    for (const Contact *row = first; row < end; row++) {
        bool follows = contact_follows(row, first);
        run += !follows;
        offset = follows ? offset + 1 : 0;
        double weight = row->weight, *own = values + offset;
        const real *entries = matrix + row->dof * n;
        const int *place = places + run;
        for (const Contact *column = first; column < end; column++, place += runs)
            own[*place] += column->weight * weight * re(entries[column->dof]);
    }
    return places + runs * (end - first);
}

// What an element gives.
typedef struct {
    Status status;
    real force[ELEMENT_MAX_DOFS], matrix[ELEMENT_MAX_DOFS * ELEMENT_MAX_DOFS];
} Yield;

// The elements that a thread evaluates before all the yields are added, in order.
enum { TURN = 64 };

typedef struct {
    Structure *structure;
    State *state;
    Effects effects;
    real *residual;
    const Blend *blend;
    const int *places; // of the next element
    Span elements;     // of the present turn
    Yield *yields;     // of those
} Assembly;

static void evaluate(const Assembly *job, int element, int thread, Yield *yield) {
    yield->status = element_forces(job->structure->domain, job->state,
                                   structure_caches(job->structure, job->state) + thread, element,
                                   job->effects, job->blend, yield->force, yield->matrix);
}

static void add_yield(Assembly *job, int element, const Yield *yield) {
    Structure *structure = job->structure;
    const Scatter *scatter = &structure->scatter;
    const Contact *first = scatter->contacts.at + scatter->first_contact.at[element];
    const Contact *end = scatter->contacts.at + scatter->first_contact.at[element + 1];
    const Element *own = structure->domain->elements.at[element];
    int n = own->node_count * own->ndf;
    double largest = 0.0;
    for (int i = 0; SHADOW && i < n; i++)
        largest = fabs(im(yield->force[i])) > largest ? fabs(im(yield->force[i])) : largest;
    if (largest / COMPLEX_STEP > structure->force_derivative)
        structure->force_derivative = largest / COMPLEX_STEP;
    for (const Contact *row = first; job->residual && row < end; row++)
        job->residual[row->equation] -= row->weight * yield->force[row->dof];
    if (job->blend)
        job->places =
            scatter_matrix(first, end, n, yield->matrix, job->places, structure->matrix.value.at);
}

static Status add_in_order(Assembly *job, Span elements) {
    Yield yield;
    for_span (element, elements) {
        evaluate(job, element, 0, &yield);
        TRY(yield.status);
        add_yield(job, element, &yield);
    }
    return OK;
}

static void take_turn(void *assembly, int thread) {
    const Assembly *job = assembly;
    ElementCache *cache = structure_caches(job->structure, job->state) + thread;
    Report unheard = {0};
    cache->report = &unheard;
    for (int i = thread * TURN;
         i < (thread + 1) * TURN && job->elements.first + i < job->elements.end; i++)
        evaluate(job, job->elements.first + i, thread, &job->yields[i]);
    cache->report = NULL;
}

// An element that fails is evaluated again, to tell why.
static Status add_in_turns(Assembly *job, Span elements, int threads) {
    Status status = OK;
    job->yields = (Yield *)array_reserve(&job->structure->yields,
                                         threads * TURN * (int)(sizeof(Yield) / sizeof(double)));
    for (int first = elements.first; first < elements.end && status == OK;
         first += threads * TURN) {
        int end = first + threads * TURN;
        job->elements = (Span){first, end < elements.end ? end : elements.end};
        share_each(threads, take_turn, job);
        for (int element = first; element < job->elements.end && status == OK; element++)
            if (job->yields[element - first].status == OK)
                add_yield(job, element, &job->yields[element - first]);
            else
                status = add_in_order(job, (Span){element, element + 1});
    }
    return status;
}

static Status add_elements(Assembly *job, ElementRun run) {
    const Scatter *scatter = &job->structure->scatter;
    int threads = thread_count(job->structure->workload);
    job->places = run.first_place ? scatter->places.at + run.first_place : scatter->places.at;
    Span elements = {run.first, run.end};
    return threads > 1 ? add_in_turns(job, elements, threads) : add_in_order(job, elements);
}

static void add_modal_damping(const Structure *structure, const State *state, real *residual) {
    const Equations *equations = &structure->equations;
    const real *velocity = trial(state, FIELD_VEL);
    const double *force = structure->modal.forces.at;
    for_each (coefficient, &structure->modal.coefficients) {
        real speed = 0.0;
        for (int i = 0; i < equations->count; i++)
            speed += force[i] * velocity[equations->owners.at[i]];
        for (int i = 0; i < equations->count; i++)
            residual[i] -= *coefficient * speed * force[i];
        force += equations->count;
    }
}

Status structure_assemble(Structure *structure, State *state, real *residual, const Blend *blend) {
    PROFILE(structure->domain->report, STAGE_STRUCTURE);
    bool dynamic = structure->scheme.is_dynamic;
    Effects effects = {dynamic, dynamic || (blend && blend->damping != 0.0)};
    if (residual)
        memset(residual, 0, sizeof(real) * (size_t)structure->equations.count);
    if (blend)
        array_zero(&structure->matrix.value, structure->matrix.row.count);
    if (residual && !SHADOW)
        contact_follow(structure);
    if (share_leads(structure)) {
        add_nodes(structure, state, effects, residual, blend);
        contact_assemble(structure, state, residual, blend);
        if (residual && dynamic)
            add_modal_damping(structure, state, residual);
    }
    structure->force_derivative = 0.0;
    Status status = OK;
    ElementRun run;
    for (int round = 0; status == OK && share_run(structure, round, &run); round++)
        status = add_elements(&(Assembly){structure, state, effects, residual, blend}, run);
    return share_assembly(structure, state, status, (double *)residual, blend);
}

Status structure_residual(Structure *structure, State *state, real *residual, bool with_tangent) {
    Blend tangent = structure_tangent_blend(structure, false);
    return structure_assemble(structure, state, residual,
                              with_tangent && !SHADOW ? &tangent : NULL);
}
