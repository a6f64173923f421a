// Sums and maxima over a short list whose kernel is a large one. A device's reduction has too few
// registers for that, so there the terms are stored first.
#pragma once

#include "core/Reduce.h"

namespace spindrift
{
namespace detail
{

template<int N, class Kernel>
struct StoringTerms
{
    Kernel kernel;
    View<Reals<N>> terms;

    SPINDRIFT_KERNEL void operator()(Index i) const { terms[i] = {kernel(i)}; }
};

template<int N>
struct StoredTerms
{
    View<const Reals<N>> terms;

    SPINDRIFT_KERNEL Reals<N> operator()(const Site& site) const { return terms[site.n]; }
};

template<class Operation, int N, class Kernel>
Reals<N> reduceList(Index count, Kernel kernel)
{
    if constexpr (device::separateMemory)
    {
        static Array<Reals<N>> terms;
        terms.reserve(count);
        forAll(count, StoringTerms<N, Kernel>{kernel, terms.write()});
        return reduce<Operation, N>(Range::upTo(count), StoredTerms<N>{terms.read()});
    }
    else
    {
        return reduce<Operation, N>(Range::upTo(count), ByIndex<Kernel>{kernel});
    }
}

} // namespace detail

template<int N, class Kernel>
Reals<N> sumsOverList(Index count, Kernel kernel)
{
    return detail::reduceList<detail::Sum, N>(count, kernel);
}

template<int N, class Kernel>
Reals<N> maximaOverList(Index count, Kernel kernel)
{
    return detail::reduceList<detail::Maximum, N>(count, kernel);
}

} // namespace spindrift
