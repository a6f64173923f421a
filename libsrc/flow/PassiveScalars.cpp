#include "flow/PassiveScalars.h"

#include "boundary/Boundary.h"
#include "core/ForAll.h"
#include "core/Parallel.h"
#include "flow/CutScalars.h"
#include "mesh/FieldAlgebra.h"

namespace spindrift
{
namespace
{

void setBeyond(FaceList faces, View<const Real> given, int layers, View<const Real> carrier,
               View<Real> values)
{
    forAll(faces.cells.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = faces.cells[i];
               const Real value =
                   given.size > 0 && faces.sign * carrier[faces.face(i)] < 0 ? given[i] : values[n];
               for (int layer = 1; layer <= layers; ++layer)
               {
                   values[n + layer * faces.out] = value;
               }
           });
}

void gather(View<const Index> cells, View<const Real> values, View<Real> listed)
{
    forAll(cells.size, [=] SPINDRIFT_DEVICE(Index i) { listed[i] = values[cells[i]]; });
}

// A cell that a body is opening still counts as solid, but keeps what the sweeps have brought it.
void completeOnTheWay(const FlowState& flow, Field& values)
{
    if (!flow.grid.hasMovingWalls())
    {
        flow.boundary.completeCarried(values);
        return;
    }
    const Array<Index>& cells = flow.grid.cutCells()->cutCells();
    Array<Real> kept(cells.size());
    gather(cells.read(), values.read(), kept.write());
    flow.boundary.completeCarried(values);
    setValuesAt(values, cells, kept);
    flow.boundary.complete(values);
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
                   gain += metric.openness(m) * (values[m] - values[n]) *
                           closeness(metric, d, max(n, m), n) / resistance;
               }
               result[n] = values[n] + spread * gain;
           });
}

template<class Metric>
void exchangeWithWall(Metric metric, FaceList faces, Index count, View<const Real> wall,
                      Real spread, View<const Real> values, View<Real> result)
{
    forAll(count,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = faces.cells[i];
               result[n] += 2 * spread * (wall[i] - values[n]) *
                            closeness(metric, faces.direction, faces.face(i), n) /
                            metric.width(faces.direction, n);
           });
}

Array<PassiveScalar::HeldCell> cellsHeldByWalls(const FlowState& flow, std::size_t field)
{
    const Grid& grid = flow.grid;
    std::vector<PassiveScalar::HeldCell> held;
    for (const WallPiece& piece : grid.cutCells()->pieces())
    {
        const ScalarCondition& condition =
            *flow.boundary.patches()[piece.patch].conditions().scalars.at(field);
        if (condition.kind() != ScalarCondition::Kind::fixed || grid.isOpening(piece.patch) ||
            (!held.empty() && held.back().cell == piece.cell))
        {
            continue;
        }
        const PatchFace face{piece.centre, normalised(piece.areaVector), piece.area, {}, 0, 0};
        if (condition.varies())
        {
            condition.where.fail("a value on a cut wall cannot change in time. Make it constant, "
                                 "or set 'walls wholeCells' in system/gridDict.");
        }
        const Triple cell = grid.layout().cellAt(piece.cell);
        const Real volume = grid.openShare(cell) * grid.volume(cell);
        const Vector middle =
            piece.corner +
            scaled(grid.cutCells()->hostView()[piece.cell].centroid, grid.widths(cell));
        const Real distance =
            max(dot(piece.centre - middle, face.normal), volume / (4 * piece.area));
        held.push_back(
            {piece.cell, condition.value(face, flow.time), piece.area / (distance * volume)});
    }
    return Array<PassiveScalar::HeldCell>(held);
}

} // namespace

void addScalar(FlowState& flow, const std::string& name, Real diffusivity)
{
    PassiveScalar& scalar =
        flow.scalars.emplace_back(PassiveScalar{name, diffusivity, {}, flow.grid.newField()});
    for (const BoundaryPatch& patch : flow.boundary.patches())
    {
        const ScalarCondition& condition = *patch.conditions().scalars.at(flow.scalars.size());
        PassiveScalar::Condition& summary = scalar.conditions.emplace_back();
        summary.holdsValue = condition.kind() == ScalarCondition::Kind::fixed;
        if (condition.kind() != ScalarCondition::Kind::free && patch.area() > 0)
        {
            summary.value = patch.sum([&](const PatchFace& face)
                                      { return face.area * condition.value(face, flow.time); }) /
                            patch.area();
        }
    }
    if (flow.grid.cutCells() != nullptr)
    {
        scalar.surplus = flow.grid.newField();
    }
    if (flow.grid.cutCells() != nullptr && diffusivity > 0)
    {
        parallel::together([&] { scalar.heldCells = cellsHeldByWalls(flow, flow.scalars.size()); });
    }
}

void findHeldCells(FlowState& flow)
{
    for (std::size_t i = 0; i < flow.scalars.size(); ++i)
    {
        if (flow.scalars[i].diffusivity > 0)
        {
            flow.scalars[i].heldCells = cellsHeldByWalls(flow, i + 1);
        }
    }
}

void prepareForSweep(FlowState& flow, std::size_t number, const Sweep& sweep)
{
    PassiveScalar& scalar = flow.scalars[number];
    completeOnTheWay(flow, scalar.values);
    for (const PatchFaces& faces : flow.boundary.faces())
    {
        if (faces.direction == sweep.direction)
        {
            setBeyond(faces.list(), faces.scalars[1 + number].read(), faces.hasGhosts ? 2 : 1,
                      sweep.carrier.read(), scalar.values.write());
        }
    }
}

void diffuse(FlowState& flow, std::size_t number, const Field& alpha, Real dt, Field& spare)
{
    PassiveScalar& scalar = flow.scalars[number];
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
                if (grid.cutCells() != nullptr)
                {
                    diffuseByWalls(flow, scalar, alpha, spread, spare);
                }
                for (const PatchFaces& faces : flow.boundary.faces())
                {
                    if (scalar.conditions[faces.patch].holdsValue)
                    {
                        exchangeWithWall(metric, faces.list(), faces.ownedCount,
                                         faces.scalars[1 + number].read(), spread,
                                         scalar.values.read(), spare.write());
                    }
                }
            });
        std::swap(spare, scalar.values);
    }
    flow.boundary.complete(scalar.values);
}

} // namespace spindrift
