// olaFlow's wave makers and absorbers, in the terms of waveProperties.
#pragma once

#include "foamCase/CaseFiles.h"
#include "mesh/BlockMesh.h"

namespace spindrift
{

// From a waveDict.
std::shared_ptr<Dictionary> olaWave(CaseFiles& files, const Dictionary& file, const Patch& patch);

// From the entries of a waveAbsorption2DVelocity or waveAbsorption3DVelocity patch.
std::shared_ptr<Dictionary> olaAbsorber(CaseFiles& files, Dictionary& entries);

} // namespace spindrift
