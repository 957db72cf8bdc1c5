// Gaps between walls that are too narrow for particles, as under a body that sinks to the floor.
#pragma once

#include "mesh/moving/sites.h"

// Fills the gaps that have only water and walls around them, and empties the pockets of water that
// a gap has sealed off, which would bear any load. `doubtful` has all the simplices that touch a
// wall, and none in a gap has a circumradius above `widest`.
void mend_gaps(const Fluid *fluid, const Sites *sites, Simplices *simplices, const Ints *doubtful,
               double widest);
