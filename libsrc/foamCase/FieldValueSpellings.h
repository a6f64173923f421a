#pragma once

#include "foamCase/FoamCase.h"

namespace spindrift
{

// Gives the settings of surfaceFieldValue their `patches`, and checks those of volFieldValue and
// fieldMinMax too. Returns what they ask for that Spindrift lacks, or an empty string.
std::string respellFieldValue(FoamCase& foam, const std::string& type, Dictionary& settings);

} // namespace spindrift
