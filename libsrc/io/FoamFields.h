#pragma once

#include "flow/FlowState.h"

namespace spindrift
{

// Writes `model` again, with the flow's values of its field as the internalField, in blockMesh's
// order. `name` is U or the flow's alpha; any other field is copied. For one rank.
void writeFoamField(const std::filesystem::path& folder, const std::string& name,
                    const Dictionary& model, const FlowState& flow);

} // namespace spindrift
