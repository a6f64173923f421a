// The run's dealings with the operating system.
#pragma once

#include "core/Types.h"

#include <filesystem>

namespace spindrift
{

// From now on SIGTERM, SIGINT and SIGUSR1 only ask the run to stop.
void catchStopSignals();
bool stopWasSignalled();

// The memory that this node, or the job's share of it, has in all.
Real memoryLimit();

// The C library would keep what set-up has freed, and the solver's fields never reuse it.
void returnFreedMemory();

// Keeps a second solver out of a case for as long as this process lives, however it ends.
class CaseLock
{
public:
    explicit CaseLock(const std::filesystem::path& directory);
    ~CaseLock();
    CaseLock(const CaseLock&) = delete;
    CaseLock& operator=(const CaseLock&) = delete;

private:
    int descriptor_ = -1;
};

} // namespace spindrift
