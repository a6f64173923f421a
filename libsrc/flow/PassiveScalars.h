// What a passive scalar needs besides the sweep that it shares with momentum.
#pragma once

#include "flow/FlowState.h"

namespace spindrift
{

// With its boundary conditions from its field file, and no values yet.
PassiveScalar readScalar(const Grid& grid, const std::string& name, Real diffusivity,
                         const Dictionary& field);

// Fills the halo, and the cells beyond each boundary face in the sweep's direction.
void prepareForSweep(const FlowState& flow, PassiveScalar& scalar, const Sweep& sweep);

// d(rho s)/dt = div(rho D grad s), in as many explicit steps as keep it bounded.
void diffuse(const FlowState& flow, PassiveScalar& scalar, const Field& alpha, Real dt,
             Field& spare);

} // namespace spindrift
