#include "run/Process.h"

#include "core/Error.h"
#include "core/Parallel.h"

#include <fcntl.h>
#include <malloc.h>
#include <sys/file.h>
#include <unistd.h>

#include <csignal>
#include <fstream>

namespace spindrift
{
namespace
{

volatile std::sig_atomic_t signalled = 0;

} // namespace

void catchStopSignals()
{
    for (const int stop : {SIGTERM, SIGINT, SIGUSR1})
    {
        std::signal(stop, [](int /*number*/) { signalled = 1; });
    }
    // A closed log or a quota then shows as a failed write, not as sudden death.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
}

bool stopWasSignalled()
{
    return signalled != 0;
}

Real memoryLimit()
{
    Real limit =
        static_cast<Real>(sysconf(_SC_PHYS_PAGES)) * static_cast<Real>(sysconf(_SC_PAGESIZE));
    for (const char* file :
         {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"})
    {
        if (Real bytes = 0; std::ifstream(file) >> bytes)
        {
            limit = min(limit, bytes);
        }
    }
    return limit;
}

void returnFreedMemory()
{
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

// Where the file system has no locks, the run goes ahead without one.
CaseLock::CaseLock(const std::filesystem::path& directory)
{
    parallel::onMaster(
        [&]
        {
            descriptor_ = open(directory.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
            if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
            {
                close(descriptor_);
                throw InputError(fmt::format(
                    "Another spindrift is already running in {}. Stop it first, or copy the case.",
                    directory.string()));
            }
        });
}

CaseLock::~CaseLock()
{
    if (descriptor_ >= 0)
    {
        close(descriptor_);
    }
}

} // namespace spindrift
