// The `cpu` back end: the device is the host.
#include "core/Device.h"

#include <sys/mman.h>

#include <cstdlib>
#include <cstring>
#include <new>

namespace spindrift::device
{
namespace
{

constexpr std::size_t cacheLine = 64;
constexpr std::size_t page = 4096;

} // namespace

std::string whyUnavailable()
{
    return {};
}

std::string select(int /*rankOnNode*/)
{
    return "cpu";
}

// Fields that began at the same place in a page would fight over the same cache sets, so each
// starts a few lines further in. Rounding down to the page finds the block again.
void* allocate(std::size_t bytes)
{
    const std::size_t shift =
        static_cast<std::size_t>(++counters().allocations) * 5 * cacheLine % page;
    const std::size_t size = (bytes + shift + page) / page * page;
    auto* block = static_cast<std::byte*>(std::aligned_alloc(page, size));
    if (block == nullptr)
    {
        throw std::bad_alloc();
    }
    madvise(block, size, MADV_HUGEPAGE);
    return block + shift;
}

void release(void* memory) noexcept
{
    std::free(static_cast<std::byte*>(memory) - reinterpret_cast<std::uintptr_t>(memory) % page);
}

void* allocatePinned(std::size_t bytes)
{
    return allocate(bytes);
}
void releasePinned(void* memory) noexcept
{
    release(memory);
}
void copyToDevice(void* to, const void* from, std::size_t bytes)
{
    std::memcpy(to, from, bytes);
}
void copyToHost(void* to, const void* from, std::size_t bytes)
{
    std::memcpy(to, from, bytes);
}
void copyOnDevice(void* to, const void* from, std::size_t bytes)
{
    std::memcpy(to, from, bytes);
}
void clear(void* memory, std::size_t bytes)
{
    std::memset(memory, 0, bytes);
}
void synchronise() {}

} // namespace spindrift::device
