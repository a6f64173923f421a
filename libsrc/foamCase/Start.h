#pragma once

#include "foamCase/CaseFiles.h"

namespace spindrift
{

// Where a run begins. Initial fields are read even for a restart: a wave maker takes its depth
// from them.
struct Start
{
    std::string folder = "0"; // of the initial fields
    Real time = 0;            // theirs

    // The newest checkpoint that the run may resume from is at this time.
    std::optional<Real> resumesUpTo{};
};

// From controlDict's startFrom and startTime, and the time folders that the case has.
Start chooseStart(CaseFiles& files, Real endTime);

} // namespace spindrift
