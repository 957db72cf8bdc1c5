// Kernel: the forces and the stiffness of contact.
#include "analysis/pfem/contact.h"

#include "element/fluid/fluid.h"

static bool presses(const Structure *structure, const State *state, const Touch *touch,
                    TouchForce *result) {
    const Fluid *fluid = structure->domain->fluid;
    return touch_force(&fluid->walls, state, touch, fluid->contact.friction, result);
}

static void add_stiffness(Structure *structure, const Touch *touch, const TouchForce *pressed,
                          double factor, bool is_exact) {
    int ndm = structure->domain->ndm, count = touch->node_count * ndm;
    for (int i = 0; i < count; i++) {
        Terms rows = equations_terms(&structure->equations, touch->nodes[i / ndm], i % ndm);
        for (int j = 0; j < count && rows.count; j++) {
            Terms columns = equations_terms(&structure->equations, touch->nodes[j / ndm], j % ndm);
            double entry = factor *
                           (pressed->tangent[i % ndm][j % ndm] +
                            is_exact * pressed->unsymmetric[i % ndm][j % ndm]) *
                           re(pressed->shares[i / ndm] * pressed->shares[j / ndm]);
            for_each (row, &rows)
                for_each (column, &columns) {
                    int place = matrix_find(&structure->matrix, row->equation, column->equation);
                    structure->matrix.value.at[place] += row->weight * column->weight * entry;
                }
        }
    }
}

void contact_assemble(Structure *structure, const State *state, real *residual,
                      const Blend *blend) {
    int ndm = structure->domain->ndm;
    for_each (touch, &structure->touches) {
        TouchForce pressed;
        if (!presses(structure, state, touch, &pressed))
            continue;
        for (int i = 0; residual && i < touch->node_count * ndm; i++)
            equations_add(&structure->equations, NODE_DOFS * touch->nodes[i / ndm] + i % ndm,
                          pressed.shares[i / ndm] * pressed.force[i % ndm], residual);
        // Iterations, which ask for the residual too, solve with the symmetric part of the matrix.
        // That of friction's coupling is indefinite, so they hold its limit instead.
        if (blend)
            add_stiffness(structure, touch, &pressed, blend->stiffness, !residual);
    }
}

void contact_keep_forces(const Structure *structure, State *state) {
    int ndm = structure->domain->ndm;
    for_each (touch, &structure->touches) {
        TouchForce pressed;
        if (!presses(structure, state, touch, &pressed))
            continue;
        for (int i = 0; i < touch->node_count * ndm; i++)
            trial(state, FIELD_FLUID_FORCE)[NODE_DOFS * touch->nodes[i / ndm] + i % ndm] +=
                pressed.shares[i / ndm] * pressed.force[i % ndm];
    }
}
