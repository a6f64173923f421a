// Compaction: the few sites that need costly work, listed so that the rest are passed over.
#pragma once

#include "core/Reduce.h"

#ifdef SPINDRIFT_CUDA
#include <cub/device/device_select.cuh>
#include <thrust/iterator/transform_iterator.h>
#endif

namespace spindrift
{
namespace detail
{

struct IndexOfSite
{
    Range range;

    SPINDRIFT_KERNEL Index operator()(Index ordinal) const { return range.site(ordinal).n; }
};

template<class Predicate>
struct OneIf
{
    Predicate predicate;

    SPINDRIFT_KERNEL Real operator()(Index n) const { return predicate(n) ? 1 : 0; }
};

} // namespace detail

// Lists the indices of `range` that satisfy the predicate, in order, and returns how many they are.
template<class Predicate>
[[gnu::flatten]] Index select(Range range, Array<Index>& list, Predicate predicate)
{
#if defined(SPINDRIFT_CUDA) || defined(SPINDRIFT_CHECKED)
    const auto count = static_cast<Index>(sumOver(range, detail::OneIf<Predicate>{predicate}));
    list.reserve(count + 1);
#ifdef SPINDRIFT_CUDA
    const auto indices = thrust::make_transform_iterator(thrust::counting_iterator<Index>(0),
                                                         detail::IndexOfSite{range});
    const auto run = [&](void* scratch, std::size_t& bytes)
    {
        device::check(cub::DeviceSelect::If(scratch, bytes, indices, list.data(),
                                            list.data() + count, range.size(), predicate),
                      "A compaction");
    };
    std::size_t bytes = 0;
    run(nullptr, bytes);
    run(device::workspace(bytes), bytes);
    ++device::counters().launches;
#else
    const device::Launch launch(range.size());
    for (Index ordinal = 0, listed = 0; ordinal < range.size(); ++ordinal)
    {
        if (const Index n = detail::IndexOfSite{range}(ordinal); predicate(n))
        {
            list.write()[listed++] = n;
        }
    }
#endif
    return count;
#else
    // Pages that are never written cost nothing, so the list has room for every site.
    if (list.size() <= range.size())
    {
        list = Array<Index>(range.size() + 1);
    }
    const View<Index> chosen = list.write();
    constexpr int lanes = 64;
    Index count = 0;
    for (int row = 0; row < range.count[1] * range.count[2]; ++row)
    {
        for (int start = 0; start < range.count[0]; start += lanes)
        {
            const Index first = range.site(start, row % range.count[1], row / range.count[1]).n;
            const int width = min(lanes, range.count[0] - start);
            std::uint64_t found = 0;
            for (Index i = 0; i < width; ++i)
            {
                found |= std::uint64_t{predicate(first + i)} << i;
            }
            for (; found != 0; found &= found - 1)
            {
                chosen[count++] = first + __builtin_ctzll(found);
            }
        }
    }
    return count;
#endif
}

} // namespace spindrift
