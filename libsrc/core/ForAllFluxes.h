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

    SPINDRIFT_KERNEL void operator()(Lane n) const
    {
        kernel.update(n, kernel.flux(n), kernel.flux(n + stride));
    }
};

#ifndef __CUDACC__

// The fluxes of a strip of faces, with each member contiguous, under the faces' own indices.
struct KeptFluxes
{
    Real* amounts;
    Real* values;
    Index first;

    Flux operator[](Index n) const { return {amounts[n - first], values[n - first]}; }

    template<class Kernel>
    void find(const Range& faces, const Kernel& kernel)
    {
        first = faces.first - faces.first % 16 - 16;
        forAll(faces,
               [kept = *this, kernel](Lane n)
               {
                   const Flux flux = kernel.flux(n);
                   kept.amounts[n - kept.first] = flux.amount;
                   kept.values[n - kept.first] = flux.value;
               });
    }
};

#endif

} // namespace detail

// Calls kernel.update(n, kernel.flux(n), kernel.flux(n + stride)) for each Lane of the range.
// A device thread finds both fluxes itself. The host finds each once, a strip of rows at a time.
template<class Kernel>
void forAllFluxes(const Range& range, Index stride, const Kernel& kernel)
{
#if defined(SPINDRIFT_CUDA) || defined(SPINDRIFT_CHECKED)
    forAll(range, detail::FromBothFaces<Kernel>{kernel, stride});
#else
    const int rows = detail::Runs::rowsOfStrip(range);
    const Index room = ((rows + 1) * range.rowStride + range.count[0] + 64) / 16 * 16;
    static Array<Real> memory;
    memory.reserve(4 * room);
    detail::KeptFluxes low{memory.data(), memory.data() + room, 0};
    detail::KeptFluxes high{memory.data() + 2 * room, memory.data() + 3 * room, 0};
    const bool acrossPlanes = stride > range.rowStride;
    for (int j = 0; j < range.count[1]; j += rows)
    {
        for (int k = 0; k < range.count[2]; ++k)
        {
            const Range strip{range.site(0, j, k).n,
                              {range.count[0], min(rows, range.count[1] - j), 1},
                              range.rowStride};
            Range faces = strip;
            if (acrossPlanes)
            {
                if (k == 0)
                {
                    high.find(faces, kernel);
                }
                std::swap(low, high);
                faces.first += stride;
            }
            else
            {
                ++faces.count[stride == 1 ? 0 : 1];
            }
            high.find(faces, kernel);
            forAll(strip, [kernel, stride, in = acrossPlanes ? low : high, out = high](Lane n)
                   { kernel.update(n, in[n], out[n + stride]); });
        }
    }
#endif
}

} // namespace spindrift
