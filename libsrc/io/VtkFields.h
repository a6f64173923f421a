#pragma once

#include "flow/FlowState.h"

namespace spindrift
{

// Writes <folder>/case.pvtr and a piece for each rank.
void writeVtkFields(const std::filesystem::path& folder, const FlowState& flow);

class Dynamics;

// The cut walls with their pressure and shear, under the names that writeVtkSurface gives.
void writeVtkWalls(const std::filesystem::path& stem, const FlowState& flow,
                   const Dynamics& dynamics);

// A .pvd file, which lists a file for each time.
class VtkSeries
{
public:
    // Keeps what an earlier run listed up to the time at which this one resumes.
    VtkSeries(std::filesystem::path list, std::optional<Real> resumedAt);

    // `file` is relative to the list.
    void add(Real time, const std::string& file);

private:
    std::filesystem::path list_;
    std::map<Real, std::string> files_;
};

} // namespace spindrift
