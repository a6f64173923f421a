#include "flow/PressureLevel.h"

#include "boundary/Boundary.h"
#include "core/Parallel.h"
#include "flow/MovingBodies.h"
#include "mesh/FieldAlgebra.h"

#include <algorithm>

namespace spindrift
{
namespace
{

// By region: whether its pressure's level pushes a free body, as behind a piston. That body's
// balance then sets it.
std::vector<bool> findPistons(const Grid& grid, const FluidRegions& regions,
                              const MovingBodies& bodies)
{
    std::vector<std::vector<Twist>> freedoms;
    std::vector<std::size_t> firsts{0};
    for (const MovingBodies::Body& body : bodies.all())
    {
        firsts.push_back(firsts.back() + freedoms.emplace_back(body.mover->freedoms()).size());
    }
    // By region and freedom: the volume that the walls sweep, and what they could at most.
    std::vector<Real> sums(2 * firsts.back() * regions.count());
    for (const WallPiece& piece : grid.cutCells()->pieces())
    {
        for (std::size_t i = 0; piece.body != noBody && i < freedoms[piece.body].size(); ++i)
        {
            const Twist& mode = freedoms[piece.body][i];
            Real* own =
                &sums[2 * (firsts.back() * regions.at(piece.cell) + firsts[piece.body] + i)];
            own[0] += power({piece.areaVector, piece.areaMoment}, mode);
            own[1] += piece.area * length(mode.at(piece.centre));
        }
    }
    parallel::sumInPlace(sums);
    std::vector<bool> pushes(regions.count());
    for (std::size_t i = 0; i < sums.size() / 2; ++i)
    {
        if (abs(sums[2 * i]) > 1e-4 * sums[2 * i + 1])
        {
            pushes[i / firsts.back()] = true;
        }
    }
    return pushes;
}

} // namespace

std::vector<bool> findSealed(const FlowState& flow, const FluidRegions& regions)
{
    const bool isClosedBox = !flow.boundary.fixesPressure();
    std::vector<bool> isSealed(regions.count(), isClosedBox);
    if (isClosedBox || regions.count() == 1)
    {
        return isSealed;
    }
    std::vector<Real> vents(isSealed.size());
    for (const PatchFaces& faces : flow.boundary.faces())
    {
        for (Index i = 0; faces.conditions->fixesPressure() && i < faces.ownedCount; ++i)
        {
            const int region = regions.at(flow.grid.layout().index(faces.hostCells[i]));
            if (region != FluidRegions::noRegion)
            {
                vents[region] += faces.openArea(flow.grid, i);
            }
        }
    }
    parallel::sumInPlace(vents);
    std::transform(vents.begin(), vents.end(), isSealed.begin(),
                   [](Real area) { return area == 0; });
    return isSealed;
}

PressureLevel::PressureLevel(const Grid& grid, const Boundary& boundary,
                             const PressureReference& reference, const MovingBodies* bodies)
    : value_(reference.value), bodies_(bodies)
{
    if (boundary.fixesPressure())
    {
        return;
    }
    // The nearest fluid cell, as a structure may cover the one that is named.
    Real nearest = huge;
    Index found = 0;
    grid.layout().interior().forEach(
        [&](const Triple& cell)
        {
            if (grid.openShare(cell) < 0.5)
            {
                return;
            }
            const Real distance = reference.distanceOf(grid.globalCell(cell));
            found = distance < nearest ? grid.layout().index(cell) : found;
            nearest = min(nearest, distance);
        });
    const bool isNearest = -parallel::maximum(-nearest) == nearest;
    if (parallel::maximum(isNearest ? parallel::rank() : -1) == parallel::rank())
    {
        cell_ = found;
    }
}

void PressureLevel::findLooseRegions(const FlowState& flow)
{
    const Grid& grid = flow.grid;
    const FluidRegions regions(grid);
    looseCount_ = 0;
    if (regions.count() == 1)
    {
        return;
    }
    std::vector<bool> isLoose = findSealed(flow, regions);
    const std::vector<bool> pushes = bodies_ != nullptr ? findPistons(grid, regions, *bodies_)
                                                        : std::vector<bool>(isLoose.size());
    const Real referred = parallel::maximum(cell_ ? regions.at(*cell_) : FluidRegions::noRegion);
    std::vector<int> numbers;
    for (int region = 0; region < regions.count(); ++region)
    {
        isLoose[region] = isLoose[region] && !pushes[region] && region != referred;
        numbers.push_back(isLoose[region] ? looseCount_++ : 0);
    }
    std::vector<Index> cells;
    regions_.clear();
    volumes_.clear();
    regions.forEachCell(isLoose,
                        [&](int region, Index n)
                        {
                            const Triple cell = grid.layout().cellAt(n);
                            cells.push_back(n);
                            regions_.push_back(numbers[region]);
                            volumes_.push_back(grid.openShare(cell) * grid.volume(cell));
                        });
    cells_.assign(cells);
}

// The mean is weighted by V / rho. So it is the air's, if there is any, and changes smoothly.
void PressureLevel::levelLooseRegions(FlowState& flow)
{
    const std::vector<Real> alphas = valuesAt(flow.alpha, cells_, scratch_);
    std::vector<Real> pressures = valuesAt(flow.pressure, cells_, scratch_);
    std::vector<Real> sums(2 * static_cast<std::size_t>(looseCount_));
    const std::span weights = std::span(sums).first(looseCount_);
    const std::span products = std::span(sums).last(looseCount_);
    for (std::size_t i = 0; i < pressures.size(); ++i)
    {
        const Real weight = volumes_[i] / flow.mixture.density(alphas[i]);
        weights[regions_[i]] += weight;
        products[regions_[i]] += weight * pressures[i];
    }
    parallel::sumInPlace(sums);
    for (std::size_t i = 0; i < pressures.size(); ++i)
    {
        pressures[i] += value_ - products[regions_[i]] / weights[regions_[i]];
    }
    setValuesAt(flow.pressure, cells_, Array<Real>(pressures));
}

void PressureLevel::apply(FlowState& flow)
{
    if (!flow.boundary.fixesPressure())
    {
        addConstant(flow.pressure,
                    value_ - parallel::sum(cell_ ? flow.pressure.valueAt(*cell_) : 0));
    }
    if (flow.grid.hasSolids() && wallRevision_ != flow.grid.wallRevision())
    {
        wallRevision_ = flow.grid.wallRevision();
        findLooseRegions(flow);
    }
    if (looseCount_ > 0)
    {
        levelLooseRegions(flow);
    }
    flow.boundary.complete(flow.pressure);
}

} // namespace spindrift
