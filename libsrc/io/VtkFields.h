#pragma once

#include "flow/FlowState.h"

namespace spindrift
{

// Writes <folder>/case.pvtr and a piece for each rank.
void writeVtkFields(const std::filesystem::path& folder, const FlowState& flow);

// VTK/case.pvd and the fields that it lists.
class VtkSeries
{
public:
    // Keeps what an earlier run listed up to the time at which this one resumes.
    VtkSeries(std::filesystem::path folder, std::optional<Real> resumedAt);

    void add(const FlowState& flow, const std::string& timeName);

private:
    std::filesystem::path folder_;
    std::map<Real, std::string> files_;
};

} // namespace spindrift
