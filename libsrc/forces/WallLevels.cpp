#include "forces/WallLevels.h"

#include "core/ReduceList.h"

namespace spindrift
{
namespace
{

template<class Metric>
void level(Metric metric, Mixture mixture, Waterline water, int d, View<const WalledFace> faces,
           AffineField gains, View<Real> u)
{
    const Index s = water.cut.strides[d];
    forAll(faces.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = faces[i].face;
               if (!isMixed(water.f[n]) && !isMixed(water.f[n - s]))
               {
                   return;
               }
               const Vector gain = gains.at(faces[i].centre);
               const WaterInCell low = water.in(metric, n - s);
               const WaterInCell high = water.in(metric, n);
               const Real aboveFace =
                   (low.mixing * (dot(gain, low.surface) - gain[d] * metric.width(d, n - s) / 2) +
                    high.mixing * (dot(gain, high.surface) + gain[d] * metric.width(d, n) / 2)) /
                   max(low.mixing + high.mixing, 1 / huge);
               const Real byLevel = metric.area(d, n) * (dot(gain, high.moment - low.moment) -
                                                         aboveFace * (water.f[n] - water.f[n - s]));
               const Real byLever =
                   gain[d] * (low.moment[d] * metric.volume(n - s) / metric.width(d, n - s) -
                              high.moment[d] * metric.volume(n) / metric.width(d, n));
               u[n] += mixture.mass(0, byLevel - byLever) / mixture.faceMass(metric, water.f, n, s);
           });
}

template<class Metric>
Real sumWork(Metric metric, Mixture mixture, Waterline water, View<const Index> cells,
             Vector gravity)
{
    return sumsOverList<1>(
        cells.size,
        [=] SPINDRIFT_DEVICE(Index i)
        {
            const Index n = cells[i];
            const Vector open = water.cut[n].openShare * (water.cut[n].centroid - cubeCentre());
            Vector wet = water.f[n] * open;
            if (isMixed(water.f[n]))
            {
                const Moments below = water.cut.openPart(n).momentsBelow(water.in(metric, n).wet);
                wet = below.first - below.amount * cubeCentre();
            }
            const Vector slopes = metric.volume(n) * scaled(gravity, widthsAt(metric, n));
            return mixture.mass(dot(slopes, open), dot(slopes, wet));
        })[0];
}

} // namespace

void levelWalledFaces(const Grid& grid, const Mixture& mixture, const Waterline& waterline,
                      const AffineField& gain, FaceField& velocity)
{
    for (const int d : grid.directions())
    {
        grid.withSizes(
            [&](auto metric)
            {
                level(metric, mixture, waterline, d, grid.cutCells()->walledFaces(d).read(), gain,
                      velocity[d].write());
            });
    }
}

Real workInCutCells(const Grid& grid, const Mixture& mixture, const Waterline& waterline,
                    const Vector& gravity)
{
    return grid.withSizes(
        [&](auto metric) {
            return sumWork(metric, mixture, waterline, grid.cutCells()->cutCells().read(), gravity);
        });
}

} // namespace spindrift
