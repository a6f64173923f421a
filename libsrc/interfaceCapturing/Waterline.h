// Where the water lies in a cell by a cut wall, as gravity and the loads need to know it.
#pragma once

#include "interfaceCapturing/Interface.h"
#include "interfaceCapturing/Mixture.h"
#include "interfaceCapturing/WallPlanes.h"

namespace spindrift
{

// Places are from the centre of the whole cell.
struct WaterInCell
{
    Real mixing = 0;  // f (1 - f)
    Vector moment{};  // as the lever rule takes it
    Vector surface{}; // the centroid of the interface
    Below wet{};      // in the unit cube
};

struct Waterline
{
    CutView cut;
    Index count;
    View<const Index> cells;
    View<const Plane> planes;
    View<const Real> f;

    // `interface` is alpha's.
    Waterline(const Grid& grid, const Interface& interface, const Field& alpha)
        : cut(grid.cutCells()->view()), count(interface.size()), cells(interface.cells().read()),
          planes(interface.planes().read()), f(alpha.read())
    {
    }

    template<class Metric>
    SPINDRIFT_KERNEL WaterInCell in(const Metric& metric, Index n) const
    {
        const Index i = isMixed(f[n]) ? placeInOrder(cells, count, n) : -1;
        if (i < 0 || planes[i].depth == 0)
        {
            return {0, {}, {}, {{1, 0, 0}, f[n] >= 0.5 ? 2.0 : -1.0}};
        }
        const Below wet = waterSideOf(planes[i]);
        const Vector widths = widthsAt(metric, n);
        return {f[n] * (1 - f[n]), waterMoment(f[n], 1) * scaled(wet.normal, widths),
                scaled(cut.openPart(n).centreOfSection(wet) - cubeCentre(), widths), wet};
    }
};

} // namespace spindrift
