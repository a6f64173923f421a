#include "pressure/OpenPressure.h"

#include "core/ForAll.h"

namespace spindrift
{
namespace
{

// The outward acceleration of a boundary face, which has half a cell of mass, per unit of pressure.
template<class Metric>
SPINDRIFT_KERNEL Real mobility(const Metric& metric, const FaceList& faces, Index n, Real density)
{
    return 2 * faces.sign / (density * metric.width(faces.direction, n));
}

template<class Metric>
void pushIn(Metric metric, Mixture mixture, FaceList faces, Real given, bool isTotal,
            View<const Real> heads, View<const Real> f, View<const Real> latest, Real dt,
            View<Real> u)
{
    forAll(faces.cells.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = faces.cells[i];
               const Real density = mixture.density(f[n]);
               const Real inflow = isTotal ? min(0.0, faces.sign * latest[faces.face(i)]) : 0;
               u[faces.face(i)] -= dt * mobility(metric, faces, n, density) *
                                   (given + density * (heads[i] - sqr(inflow) / 2));
           });
}

template<class Metric>
void pushOut(Metric metric, Mixture mixture, FaceList faces, View<const Real> f, View<const Real> p,
             Real dt, View<Real> u)
{
    forAll(faces.cells.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = faces.cells[i];
               u[faces.face(i)] += dt * mobility(metric, faces, n, mixture.density(f[n])) * p[n];
           });
}

} // namespace

OpenPressure::OpenPressure(const Grid& grid, const Boundary& boundary, const Mixture& mixture,
                           const Hydrostatics& hydrostatics)
    : grid_(grid), mixture_(mixture)
{
    for (const PatchFaces& faces : boundary.faces())
    {
        if (!faces.condition->fixesPressure())
        {
            continue;
        }
        std::vector<Real> heads;
        for (const Triple& cell : faces.hostCells)
        {
            heads.push_back(hydrostatics.head(grid.faceCentre(
                faces.direction, shifted(cell, faces.direction, max(faces.outward, 0)))));
        }
        openings_.push_back({&faces, Array<Real>(heads)});
    }
}

void OpenPressure::pushFromOutside(FaceField& velocity, const FaceField& latest, const Field& alpha,
                                   Real time, Real dt) const
{
    for (const Opening& opening : openings_)
    {
        const PatchCondition& condition = *opening.faces->condition;
        const int d = opening.faces->direction;
        grid_.withMetric(
            [&](auto metric)
            {
                pushIn(metric, mixture_, opening.faces->list(), condition.pressureValue(time)[0],
                       condition.pressure == PatchCondition::Pressure::total, opening.heads.read(),
                       alpha.read(), latest[d].read(), dt, velocity[d].write());
            });
    }
}

void OpenPressure::pushFromInside(FaceField& velocity, const Field& pressure, const Field& alpha,
                                  Real dt) const
{
    for (const Opening& opening : openings_)
    {
        grid_.withMetric(
            [&](auto metric)
            {
                pushOut(metric, mixture_, opening.faces->list(), alpha.read(), pressure.read(), dt,
                        velocity[opening.faces->direction].write());
            });
    }
}

} // namespace spindrift
