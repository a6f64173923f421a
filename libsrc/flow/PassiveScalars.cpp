#include "flow/PassiveScalars.h"

#include "core/ForAll.h"
#include "mesh/Boundary.h"

namespace spindrift
{
namespace
{

void setBeyond(FaceList faces, PassiveScalar::Condition condition, int layers,
               View<const Real> carrier, View<Real> values)
{
    const bool isGiven = condition.value.has_value();
    const Real given = condition.value.value_or(0);
    forAll(faces.cells.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = faces.cells[i];
               const Real value =
                   isGiven && faces.sign * carrier[faces.face(i)] < 0 ? given : values[n];
               for (int layer = 1; layer <= layers; ++layer)
               {
                   values[n + layer * faces.out] = value;
               }
           });
}

// The harmonic mean of the densities keeps a light cell beside a heavy one stable.
template<class Metric>
void exchangeWithNeighbours(const Grid& grid, Metric metric, Mixture mixture, Real spread,
                            View<const Real> f, View<const Real> values, View<Real> result)
{
    const auto strides = grid.layout().stride;
    forAll(grid.cells(),
           [=] SPINDRIFT_DEVICE(Index n)
           {
               Real gain = 0;
               for (int side = 0; side < 6; ++side)
               {
                   const int d = side / 2;
                   const Index m = n + (side % 2 == 0 ? -strides[d] : strides[d]);
                   const Real resistance =
                       (metric.width(d, n) +
                        metric.width(d, m) * mixture.density(f[n]) / mixture.density(f[m])) /
                       2;
                   gain += metric.openness(m) * (values[m] - values[n]) /
                           (resistance * metric.width(d, n));
               }
               result[n] = values[n] + spread * gain;
           });
}

template<class Metric>
void exchangeWithWall(Metric metric, FaceList faces, Index count, Real wall, Real spread,
                      View<const Real> values, View<Real> result)
{
    forAll(count,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = faces.cells[i];
               result[n] += 2 * spread * (wall - values[n]) / sqr(metric.width(faces.direction, n));
           });
}

} // namespace

PassiveScalar readScalar(const Grid& grid, const std::string& name, Real diffusivity,
                         const Dictionary& field)
{
    PassiveScalar scalar{name, diffusivity, {}, grid.newField()};
    for (const Patch& patch : grid.mesh().patches)
    {
        PassiveScalar::Condition& condition = scalar.conditions.emplace_back();
        const Dictionary* settings = boundaryEntry(field, patch);
        if (patch.type != "patch" && patch.type != "wall")
        {
            continue;
        }
        if (settings == nullptr && !patch.sides.empty())
        {
            field.sub("boundaryField")
                .fail(fmt::format("there is no entry for the patch '{}'.", patch.name));
        }
        const std::string type =
            settings == nullptr
                ? "zeroGradient"
                : settings->at("type").oneOf({"zeroGradient", "fixedValue", "inletOutlet", "slip"});
        condition.holdsValue = type == "fixedValue";
        if (condition.holdsValue || type == "inletOutlet")
        {
            condition.value =
                settings->at(condition.holdsValue ? "value" : "inletValue").uniform().real();
        }
    }
    return scalar;
}

void prepareForSweep(const FlowState& flow, PassiveScalar& scalar, const Sweep& sweep)
{
    flow.boundary.complete(scalar.values);
    for (const PatchFaces& faces : flow.boundary.faces())
    {
        if (faces.direction == sweep.direction)
        {
            setBeyond(faces.list(), scalar.conditions[faces.patch], faces.hasGhosts ? 2 : 1,
                      sweep.carrier.read(), scalar.values.write());
        }
    }
}

void diffuse(const FlowState& flow, PassiveScalar& scalar, const Field& alpha, Real dt,
             Field& spare)
{
    const Grid& grid = flow.grid;
    Real rate = 0;
    for (const int d : grid.directions())
    {
        rate += 4 * scalar.diffusivity / sqr(grid.narrowestWidth(d));
    }
    const auto steps = static_cast<Index>(std::ceil(rate * dt));
    for (Index step = 0; step < steps; ++step)
    {
        const Real spread = scalar.diffusivity * dt / static_cast<Real>(steps);
        flow.boundary.complete(scalar.values);
        grid.withMetric(
            [&](auto metric)
            {
                exchangeWithNeighbours(grid, metric, flow.mixture, spread, alpha.read(),
                                       scalar.values.read(), spare.write());
                for (const PatchFaces& faces : flow.boundary.faces())
                {
                    const PassiveScalar::Condition& condition = scalar.conditions[faces.patch];
                    if (condition.holdsValue)
                    {
                        exchangeWithWall(metric, faces.list(), faces.ownedCount,
                                         condition.value.value_or(0), spread, scalar.values.read(),
                                         spare.write());
                    }
                }
            });
        std::swap(spare, scalar.values);
    }
    flow.boundary.complete(scalar.values);
}

} // namespace spindrift
