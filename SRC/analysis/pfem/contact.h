// Contact between walls, as part of the structure's equations for the length of one wet step.
#pragma once

#include "analysis/structure.h"

// Finds the touches of the step whose scheme is set, and makes room for them in the matrix. The
// caller empties structure->touches when the step is over. It is in contact_setup.c.
Status contact_begin(Structure *structure);

// Takes note of a new iterate. Every rank must, since each keeps the forces.
void contact_follow(Structure *structure);

#define contact_assemble TWIN(contact_assemble)
#define contact_keep_forces TWIN(contact_keep_forces)

// Adds to the residual and, given a blend, to the matrix. Either may be null.
void contact_assemble(Structure *structure, const State *state, real *residual, const Blend *blend);

// Adds the forces of a finished step to FIELD_FLUID_FORCE, where reactions and gauges find them.
void contact_keep_forces(const Structure *structure, State *state);
void contact_keep_forces_shadow(const Structure *structure, State *state);
