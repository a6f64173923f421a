#pragma once

#include "run/Model.h"

namespace spindrift
{

// The lines that open the log and postProcessing/run.txt.
std::string summaryOf(const Description& description, const Model& model,
                      const std::string& backEnd);

} // namespace spindrift
