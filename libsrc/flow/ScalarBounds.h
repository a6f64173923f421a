// A sweep stands in for a cell's squeeze with the scalar's first value. That conserves it, but can
// lead out of bounds in a cell that its water leaves within the step.
#pragma once

#include "flow/FlowState.h"

namespace spindrift
{

struct ScalarRange
{
    Real least = 0;
    Real most = 0;
};

// On all ranks. Over the open cells.
ScalarRange rangeOf(const Grid& grid, const Field& values);

// On all ranks. That of flow.scalars[number], and of what the patches may let in.
ScalarRange rangeWithInflows(const FlowState& flow, std::size_t number);

// On all ranks. What lies beyond the range goes to the cells between its ends, so the amount stays.
void redistributeOvershoots(const FlowState& flow, const Field& alpha, const ScalarRange& range,
                            Field& values);

} // namespace spindrift
