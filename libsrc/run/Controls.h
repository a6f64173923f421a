// The entries of controlDict that may change while a case runs.
#pragma once

#include "flow/Stepper.h"
#include "functionObjects/Schedule.h"
#include "io/TimeName.h"

namespace spindrift
{

struct Controls
{
    enum class Stop
    {
        endTime,
        writeNow,
        noWriteNow,
        nextWrite
    };

    explicit Controls(const Dictionary& control);

    StepSettings steps;
    Schedule writes;
    TimeFormat timeFormat;
    Stop stopAt = Stop::endTime;
    Real endTime;
    Real maxClockTime;
    int purgeWrite;
    bool modifiable;
};

// Reads controlDict again when it changes.
class ControlWatcher
{
public:
    ControlWatcher(std::filesystem::path file, std::filesystem::path caseDirectory,
                   const Dictionary& current);

    // On the master.
    bool hasChanged() const;

    // On all ranks. A file that is not valid, or is half saved, leaves `controls` as they are.
    void reread(Controls& controls);

private:
    std::pair<std::filesystem::file_time_type, std::uintmax_t> stamp() const;

    std::filesystem::path file_;
    std::filesystem::path caseDirectory_;
    std::pair<std::filesystem::file_time_type, std::uintmax_t> seen_;
    std::vector<std::string> needed_;
};

} // namespace spindrift
