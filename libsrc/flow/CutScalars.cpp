#include "flow/CutScalars.h"

#include "boundary/Boundary.h"
#include "core/ForAll.h"
#include "flow/ScalarBounds.h"
#include "momentumTransport/MomentumSweep.h"

namespace spindrift
{
namespace
{

// One side at a time, as two cells share a face.
void thinOut(const CutCells& cells, int d, const Field& whole, Field& thinned)
{
    thinned.copyFrom(whole);
    const CutView cut = cells.view();
    const auto list = cells.cutCells().read();
    const auto from = whole.read();
    const auto to = thinned.write();
    for (const Index offset : {Index{0}, cut.strides[d]})
    {
        forAll(list.size,
               [=] SPINDRIFT_DEVICE(Index i)
               {
                   const Index face = list[i] + offset;
                   to[face] = cut.aperture(d, face) * from[face];
               });
    }
}

template<class Kernel>
void weighByOpenParts(const CutCells& cells, Kernel sweep, View<const Real> waterSurplus,
                      View<Real> surplus)
{
    const CutView cut = cells.view();
    const auto list = cells.cutCells().read();
    forAll(list.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = list[i];
               const Real in = sweep.flux(n).amount;
               const Real out = sweep.flux(n + sweep.along).amount;
               const Real squeezed = sweep.squeezed(n);
               const Real asWhole =
                   (sweep.result[n] - sweep.u[n]) * (sweep.mass(n) + (in - out + squeezed));
               const Real gain = abs(asWhole) < huge ? asWhole : 0;
               const Real mass = cut[n].openShare * sweep.mass(n) +
                                 sweep.mixture.mass(0, waterSurplus[n]) + (in - out + squeezed);
               const Real wanted =
                   sweep.u[n] + gain / max(mass, abs(in) + abs(out) + abs(squeezed) + 1 / huge);
               // A squeeze leads away from the first value, and in a small cell by any amount.
               const Real low = sweep.u[n - sweep.along];
               const Real high = sweep.u[n + sweep.along];
               const Real start = sweep.startVelocity[n];
               sweep.result[n] = clamp(wanted, min(min(low, high), min(start, sweep.u[n])),
                                       max(max(low, high), max(start, sweep.u[n])));
               surplus[n] += gain - mass * (sweep.result[n] - sweep.u[n]);
           });
}

// A small cell goes no further than to the mean of its neighbours, and the rest is its surplus.
template<class Metric>
void exchangeThroughOpenParts(const CutCells& cells, Metric metric, Mixture mixture, Real spread,
                              View<const Real> f, View<const Real> values, View<Real> result,
                              View<Real> surplus)
{
    const CutView cut = cells.view();
    const auto list = cells.nearCells().read();
    forAll(list.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = list[i];
               Real gain = 0;
               Real stiffness = 0;
               for (int side = 0; side < 6; ++side)
               {
                   const int d = side / 2;
                   const Index m = cut.beyond(n, side);
                   const Real apart =
                       max(0.5, 1 + (m > n ? 1 : -1) * (cut[m].centroid[d] - cut[n].centroid[d]));
                   const Real resistance =
                       apart *
                       (metric.width(d, n) +
                        metric.width(d, m) * mixture.density(f[n]) / mixture.density(f[m])) /
                       2;
                   const Real conductance =
                       spread * cut.passage(n, side) * metric.area(d, max(n, m)) / resistance;
                   gain += conductance * (values[m] - values[n]);
                   stiffness += conductance;
               }
               const Real volume = cut[n].openShare * metric.volume(n);
               result[n] = values[n] + gain / max(volume, stiffness);
               surplus[n] += mixture.density(f[n]) * gain * (1 - volume / max(volume, stiffness));
           });
}

// The wall takes up any surplus.
void holdAtWalls(View<const PassiveScalar::HeldCell> held, Real spread, View<Real> result,
                 View<Real> surplus)
{
    forAll(held.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               surplus[held[i].cell] = 0;
               const Real pull = spread * held[i].closeness;
               result[held[i].cell] += pull / (1 + pull) * (held[i].value - result[held[i].cell]);
           });
}

} // namespace

CutScalars::CutScalars(const Grid& grid)
    : grid_(grid), carrier_(grid.newField()), waterFlux_(grid.newField())
{
}

void CutScalars::thin(const Sweep& sweep, const Field& waterFlux)
{
    thinOut(*grid_.cutCells(), sweep.direction, sweep.carrier, carrier_);
    thinOut(*grid_.cutCells(), sweep.direction, waterFlux, waterFlux_);
}

void CutScalars::weighAgain(const ComponentSweep& task, const Field& waterSurplus, Field& result,
                            Field& surplus) const
{
    grid_.withSizes(
        [&](auto metric)
        {
            weighByOpenParts(*grid_.cutCells(),
                             momentumKernel<SynDRoM, Upwind>(task, metric, task.mixture, result),
                             waterSurplus.read(), surplus.write());
        });
}

void spillScalar(FlowState& flow, PassiveScalar& scalar, const Field& alpha, Spill& spill)
{
    const auto [least, most] = rangeOf(flow.grid, scalar.values);
    spill.settle({scalar.values, scalar.surplus, least, most, flow.mixture, alpha});
    flow.boundary.complete(scalar.values);
}

void diffuseByWalls(const FlowState& flow, PassiveScalar& scalar, const Field& alpha, Real spread,
                    Field& result)
{
    flow.grid.withSizes(
        [&](auto metric)
        {
            exchangeThroughOpenParts(*flow.grid.cutCells(), metric, flow.mixture, spread,
                                     alpha.read(), scalar.values.read(), result.write(),
                                     scalar.surplus.write());
        });
    holdAtWalls(scalar.heldCells.read(), spread, result.write(), scalar.surplus.write());
}

} // namespace spindrift
