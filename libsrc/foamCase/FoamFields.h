#pragma once

#include "flow/FlowState.h"
#include "foamCase/FoamCase.h"

namespace spindrift
{

// Writes the case's first fields again, with the flow's alpha and U as their internalField. Files
// that are there are kept as .orig. For one rank.
void writeFirstFields(FoamCase& foam, const FlowState& flow);

} // namespace spindrift
