// A loop for updates from the fluxes through a site's two faces in one direction.
#pragma once

#include "core/ForAll.h"

namespace spindrift
{

// What crosses a face: an amount, and a value that it carries.
struct Flux
{
    Real amount;
    Real value;
};

namespace detail
{

template<class Kernel>
struct FromBothFaces
{
    Kernel kernel;
    Index stride;

    SPINDRIFT_KERNEL void operator()(Index n) const
    {
        kernel.update(n, kernel.flux(n), kernel.flux(n + stride));
    }
};

#ifndef __CUDACC__

// Fluxes kept between one row and the next, with each member contiguous.
struct FluxRow
{
    Real* amounts;
    Real* values;

    FluxRow operator+(Index offset) const { return {amounts + offset, values + offset}; }
};

template<class Kernel>
[[gnu::flatten, gnu::noinline]] void findFluxes(const Kernel& original, Index first, int count,
                                                FluxRow row)
{
    const Kernel kernel = original;
#pragma GCC ivdep
    for (int i = 0; i < count; ++i)
    {
        const Flux flux = kernel.flux(first + i);
        row.amounts[i] = flux.amount;
        row.values[i] = flux.value;
    }
}

template<class Kernel>
[[gnu::flatten, gnu::noinline]] void updateRow(const Kernel& original, Index first, int count,
                                               FluxRow low, FluxRow high)
{
    const Kernel kernel = original;
#pragma GCC ivdep
    for (int i = 0; i < count; ++i)
    {
        kernel.update(first + i, {low.amounts[i], low.values[i]},
                      {high.amounts[i], high.values[i]});
    }
}

#endif

} // namespace detail

// Calls kernel.update(n, kernel.flux(n), kernel.flux(n + stride)) for each index of the range.
// A device thread finds both fluxes itself. The host finds each once, in a loop of its own, and
// keeps it until the row beyond the face has had it.
template<class Kernel>
void forAllFluxes(const Range& range, Index stride, const Kernel& kernel)
{
#if defined(SPINDRIFT_CUDA) || defined(SPINDRIFT_CHECKED)
    forAll(range, detail::FromBothFaces<Kernel>{kernel, stride});
#else
    const int length = range.count[0];
    const Index pitch = (length + 8) / 8 * 8;
    const bool alongRows = stride == 1;
    const Index lag = alongRows ? 0 : (stride == range.rowStride ? 1 : range.count[1]);
    static Array<Real> kept;
    kept.reserve(2 * (lag + 1) * pitch);
    const auto slot = [&](Index row) {
        return detail::FluxRow{kept.data(), kept.data() + pitch} + 2 * pitch * (row % (lag + 1));
    };
    for (int k = 0, row = 0; k < range.count[2]; ++k)
    {
        for (int j = 0; j < range.count[1]; ++j, ++row)
        {
            const Index first = range.site(0, j, k).n;
            if (alongRows || (stride == range.rowStride ? j : k) == 0)
            {
                detail::findFluxes(kernel, first, length + (alongRows ? 1 : 0), slot(row));
            }
            if (!alongRows)
            {
                detail::findFluxes(kernel, first + stride, length, slot(row + lag));
            }
            detail::updateRow(kernel, first, length, slot(row),
                              alongRows ? slot(row) + 1 : slot(row + lag));
        }
    }
#endif
}

} // namespace spindrift
