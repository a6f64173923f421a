// What each face sweeps from its donor in a step. `store(face, swept, fraction)` gets the signed
// volume and the share of it that is water, and may be called again for a face with a better one.
#pragma once

#include "core/ForAll.h"
#include "interfaceCapturing/VolumeOfFluid.h"
#include "interfaceCapturing/WallPlanes.h"

namespace spindrift
{
namespace detail
{

template<class Metric, class Store>
struct Donors
{
    Metric metric;
    Store store;
    int d;
    Index s;
    Real dt;
    View<const Real> u;
    View<const Real> f;

    SPINDRIFT_KERNEL void give(Lane face, Real fraction) const
    {
        store(face, u[face] * (metric.area(d, face) * dt), fraction);
    }

    SPINDRIFT_KERNEL Real sweptShare(Index n, Index face) const
    {
        return min(1.0, abs(u[face]) * (dt * closeness(metric, d, face, n)));
    }

    // Right for every donor that holds one phase.
    void fromMeans(const Range& faces) const
    {
        forAll(faces,
               [*this] SPINDRIFT_DEVICE(Lane n)
               {
                   const Real below = f[n - s];
                   const Real above = f[n];
                   give(n, u[n] > 0 ? below : above);
               });
    }

    // A face has one donor, so no two cells write to the same one.
    void fromPlanes(Index count, View<const Index> cells, View<const Plane> planes) const
    {
        forAll(count,
               [*this, cells, planes] SPINDRIFT_DEVICE(Index i)
               {
                   const Index n = cells[i];
                   for (int side = -1; side <= 1; side += 2)
                   {
                       const Index face = side > 0 ? n + s : n;
                       if (side * u[face] > 0 && planes[i].depth > 0)
                       {
                           give(Lane{face},
                                planes[i].fractionOfStrip(d, side, sweptShare(n, face)));
                       }
                   }
               });
    }

    // The same for cut cells, in which only the open part of a strip counts.
    void fromOpenParts(CutView cut, Index count, View<const Index> cells,
                       View<const Plane> planes) const
    {
        forAll(count,
               [*this, cut, cells, planes] SPINDRIFT_DEVICE(Index i)
               {
                   const Index n = cells[i];
                   for (int side = -1; side <= 1 && cut.isCut(n) && planes[i].depth > 0; side += 2)
                   {
                       const Index face = side > 0 ? n + s : n;
                       if (side * u[face] > 0)
                       {
                           const Real width = max(1e-4, sweptShare(n, face));
                           const Below strip{{d == 0 ? -1. * side : 0, d == 1 ? -1. * side : 0,
                                              d == 2 ? -1. * side : 0},
                                             side > 0 ? width - 1 : width};
                           give(Lane{face},
                                cut.openPart(n).shareOfStrip(strip, waterSideOf(planes[i]), f[n]));
                       }
                   }
               });
    }

    void fromOutside(FaceList faces) const
    {
        forAll(faces.cells.size,
               [*this, faces] SPINDRIFT_DEVICE(Index i)
               {
                   if (faces.sign * u[faces.face(i)] < 0)
                   {
                       give(Lane{faces.face(i)}, faces.inflowAlpha(i, f[faces.cells[i]]));
                   }
               });
    }
};

} // namespace detail

template<class Metric, class Store>
void findDonorRegions(const Grid& grid, const Boundary& boundary, Metric metric, const Sweep& sweep,
                      const Interface& interface, Store store)
{
    const int d = sweep.direction;
    const detail::Donors<Metric, Store> donors{
        metric, store, d, grid.stride(d), sweep.dt, sweep.carrier.read(), sweep.alpha.read()};
    donors.fromMeans(grid.faces(d));
    donors.fromPlanes(interface.size(), interface.cells().read(), interface.planes().read());
    if (const CutCells* cut = grid.cutCells())
    {
        donors.fromOpenParts(cut->view(), interface.size(), interface.cells().read(),
                             interface.planes().read());
    }
    for (const PatchFaces& faces : boundary.faces())
    {
        if (faces.direction == d && faces.isPermeable())
        {
            donors.fromOutside(faces.list());
        }
    }
}

} // namespace spindrift
