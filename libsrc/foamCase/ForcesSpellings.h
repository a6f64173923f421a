#pragma once

#include "foamCase/CaseFiles.h"

namespace spindrift
{

// Gives the settings of `forces` their origin as `CofR`, and any axes of their own as the list
// `axes`.
void respellForces(CaseFiles& files, Dictionary& settings);

} // namespace spindrift
