#pragma once

#include "run/CaseFiles.h"

namespace spindrift
{

// Refuses a case that asks for physics, or for a mesh, that Spindrift would otherwise leave out
// without a word.
void refuseWhatCannotBeSolved(CaseFiles& files);

} // namespace spindrift
