// The part of a compaction that does not depend on the predicate, for the device back ends.
#include "core/Select.h"

#ifdef SPINDRIFT_CUDA
#include <cub/device/device_select.cuh>
#include <thrust/iterator/transform_iterator.h>
#endif

namespace spindrift::detail
{
namespace
{

struct IndexOfSite
{
    Range range;

    SPINDRIFT_KERNEL Index operator()(int ordinal) const { return range.site(ordinal).n; }
};

} // namespace

View<char> selectionFlags(const Range& range)
{
    static Array<char> flags;
    flags.reserve(range.size());
    return flags.write();
}

void listFlagged(const Range& range, View<char> flags, Index count, View<Index> list)
{
    const IndexOfSite indexOf{range};
#ifdef SPINDRIFT_CUDA
    const auto indices =
        thrust::make_transform_iterator(thrust::counting_iterator<int>(0), indexOf);
    const auto run = [&](void* scratch, std::size_t& bytes)
    {
        device::check(cub::DeviceSelect::Flagged(scratch, bytes, indices, flags.data, list.data,
                                                 list.data + count, range.size()),
                      "A compaction");
    };
    std::size_t bytes = 0;
    run(nullptr, bytes);
    run(device::workspace(bytes), bytes);
    ++device::counters().launches;
#else
    const device::Launch launch(range.size());
    for (int ordinal = 0, listed = 0; listed < count; ++ordinal)
    {
        if (flags[ordinal] != 0)
        {
            list[listed++] = indexOf(ordinal);
        }
    }
#endif
}

} // namespace spindrift::detail
