// Sums and maxima over this rank's share of a range. Their order is fixed, so they repeat exactly.
#pragma once

#include "core/ForAll.h"

#ifdef SPINDRIFT_CUDA
#include <cub/device/device_reduce.cuh>
#include <thrust/iterator/counting_iterator.h>
#endif

namespace spindrift
{

template<int N>
using Reals = std::array<Real, N>;

namespace detail
{

struct Sum
{
    static constexpr Real identity = 0;
    SPINDRIFT_KERNEL static Real of(Real a, Real b) { return a + b; }
};

struct Maximum
{
    static constexpr Real identity = -huge;
    SPINDRIFT_KERNEL static Real of(Real a, Real b) { return max(a, b); }
};

template<class Operation, int N>
struct Combine
{
    SPINDRIFT_KERNEL Reals<N> operator()(Reals<N> a, const Reals<N>& b) const
    {
        for (int q = 0; q < N; ++q)
        {
            a[q] = Operation::of(a[q], b[q]);
        }
        return a;
    }
};

template<int N, class Kernel>
struct Terms
{
    Range range;
    Kernel kernel;

    SPINDRIFT_KERNEL Reals<N> operator()(Index ordinal) const
    {
        return {kernel(range.site(ordinal))};
    }
};

template<class Operation, int N, class Kernel>
[[gnu::flatten, gnu::noinline]] Reals<N> reduce(Range range, Kernel original)
{
    Reals<N> total;
    total.fill(Real{Operation::identity});
#if defined(SPINDRIFT_CUDA)
    const auto run = [&](void* scratch, std::size_t& bytes, Reals<N>* result)
    {
        device::check(cub::DeviceReduce::TransformReduce(
                          scratch, bytes, thrust::counting_iterator<int>(0), result,
                          static_cast<int>(range.size()), Combine<Operation, N>{},
                          Terms<N, Kernel>{range, original}, total),
                      "A reduction");
    };
    std::size_t bytes = 0;
    run(nullptr, bytes, nullptr);
    auto* result = static_cast<Reals<N>*>(device::workspace(sizeof(total) + bytes));
    run(result + 1, bytes, result);
    ++device::counters().launches;
    device::copyToHost(&total, result, sizeof(total));
#elif defined(SPINDRIFT_CHECKED)
    std::vector<Reals<N>> terms(range.size());
    const Terms<N, Kernel> term{range, original};
    forAll(range.size(), [&](Index ordinal) { terms[ordinal] = term(ordinal); });
    for (const Reals<N>& values : terms)
    {
        total = Combine<Operation, N>{}(total, values);
    }
    ++device::counters().transfers;
#else
    // A running total for each place in a row vectorises without reordering any sum.
    constexpr int lanes = 64;
    const Kernel kernel = original;
    alignas(64) std::array<std::array<Real, lanes>, N> partial;
    for (auto& row : partial)
    {
        row.fill(Operation::identity);
    }
    for (int k = 0; k < range.count[2]; ++k)
    {
        for (int j = 0; j < range.count[1]; ++j)
        {
            for (int start = 0; start < range.count[0]; start += lanes)
            {
                const int count = min(lanes, range.count[0] - start);
#pragma GCC ivdep
                for (int i = 0; i < count; ++i)
                {
                    const Reals<N> values{kernel(range.site(start + i, j, k))};
                    SPINDRIFT_UNROLL
                    for (int q = 0; q < N; ++q)
                    {
                        partial[q][i] = Operation::of(partial[q][i], values[q]);
                    }
                }
            }
        }
    }
    for (int q = 0; q < N; ++q)
    {
        for (const Real value : partial[q])
        {
            total[q] = Operation::of(total[q], value);
        }
    }
#endif
    return total;
}

} // namespace detail

// The kernel returns Reals<N>, and may also write to its own site.
template<int N, class Kernel>
Reals<N> sumsOverSites(const Range& range, Kernel kernel)
{
    return detail::reduce<detail::Sum, N>(range, kernel);
}

template<int N, class Kernel>
Reals<N> sumsOver(const Range& range, Kernel kernel)
{
    return sumsOverSites<N>(range, detail::ByIndex<Kernel>{kernel});
}

template<int N, class Kernel>
Reals<N> maximaOver(const Range& range, Kernel kernel)
{
    return detail::reduce<detail::Maximum, N>(range, detail::ByIndex<Kernel>{kernel});
}

template<class Kernel>
Real sumOver(const Range& range, Kernel kernel)
{
    return sumsOver<1>(range, kernel)[0];
}

template<class Kernel>
Real maximumOver(const Range& range, Kernel kernel)
{
    return maximaOver<1>(range, kernel)[0];
}

} // namespace spindrift
