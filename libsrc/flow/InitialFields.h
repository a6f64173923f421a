// The flow at the start: the field files, then setFieldsDict's values, regions and expressions.
#pragma once

#include "flow/FlowState.h"
#include "forces/FrameMotion.h"

namespace spindrift
{

struct InitialConditions
{
    const Dictionary& alpha;
    const Dictionary& velocity;
    const std::vector<Dictionary>& scalars; // in the flow's order
    const Dictionary& setFields;

    // The case's velocities are the laboratory's; the solver's are relative to the tank.
    FrameState frame;
};

// The velocity is not yet projected.
void setInitialFields(FlowState& flow, const InitialConditions& conditions);

// Checks the dimensions and the length of a field file.
void checkFieldFile(const Dictionary& field, const BlockMesh& mesh, int components,
                    std::optional<Dimensions> dimensions);

} // namespace spindrift
