#include "mesh/MovingWalls.h"

#include <algorithm>

namespace spindrift
{
namespace
{

// How much of a cell's side is covered by moving walls within that reach, and some degrees, of it.
Real flatShare(const Grid& grid, const CutCells& cells, Index n, int side, Real reach)
{
    const int d = side / 2;
    constexpr Real steepest = 0.2; // the sine of that angle
    const CutView cut = cells.hostView();
    const Vector widths = grid.sizes(grid.layout().cellAt(n));
    Real share = 0;
    for (int i = cut[n].firstWall; cut.isCut(n) && i < cut[n].end; ++i)
    {
        const Vector area = areaVector(cut.triangles[i]);
        const Vector normal =
            normalised({area[0] / widths[0], area[1] / widths[1], area[2] / widths[2]});
        const auto isNear = [&](const Vector& x)
        { return abs(x[d] - side % 2) * widths[d] < reach; };
        share += cells.bodyOf(i) != noBody && std::ranges::any_of(cut.triangles[i], isNear)
                     ? abs(area[d]) * max(0.0, 1 - (1 - sqr(normal[d])) / sqr(steepest))
                     : 0;
    }
    return share;
}

} // namespace

MovingWalls::MovingWalls(Grid& grid, std::vector<Hull> hulls, const std::vector<Passages>& passages)
    : grid_(grid), cutter_(grid, std::move(hulls)),
      present_(std::make_shared<CutCells>(grid.fixedCutCells())),
      next_(std::make_shared<CutCells>(grid.fixedCutCells()))
{
    std::ranges::transform(passages, std::back_inserter(reaches_),
                           [](const Passages& own) { return Reach{own}; });
}

std::vector<Index> MovingWalls::sweptCells() const
{
    std::vector<Index> cells;
    std::ranges::set_union(present_->movingCells(), next_->movingCells(),
                           std::back_inserter(cells));
    return cells;
}

std::vector<MovingWalls::Change> MovingWalls::changes() const
{
    const CutView before = present_->hostView();
    const CutView after = next_->hostView();
    std::vector<Change> changes;
    for (const Index n : sweptCells())
    {
        if (const Triple cell = grid_.layout().cellAt(n); grid_.layout().interior().contains(cell))
        {
            const Real volume = grid_.volume(cell);
            changes.push_back({n, before[n].openShare * volume, after[n].openShare * volume});
        }
    }
    return changes;
}

std::vector<Index> MovingWalls::abandonedCells() const
{
    const CutView before = present_->hostView();
    const CutView after = next_->hostView();
    std::vector<Index> cells;
    for (const Triple& cell : present_->band())
    {
        const Index n = grid_.layout().index(cell);
        if (before.isNearWall(n) && !after.isNearWall(n) &&
            grid_.layout().interior().contains(cell))
        {
            cells.push_back(n);
        }
    }
    return cells;
}

std::vector<MovingWalls::Jump> MovingWalls::setOut(const std::vector<Twist>& displacements)
{
    std::vector<Jump> jumps;
    std::vector<std::array<Real, 2>> starts; // the aperture, and how much of it may jump
    for (const Index n : sweptCells())
    {
        const Triple cell = grid_.layout().cellAt(n);
        for (const int d : grid_.directions())
        {
            const Index low = n - grid_.stride(d);
            if (!grid_.layout().whole().contains(shifted(cell, d, -1)))
            {
                continue;
            }
            const Real start = present_->hostView().aperture(d, n);
            const Real change = next_->hostView().aperture(d, n) - start;
            const CutCells& wider = change < 0 ? *present_ : *next_;
            const int body = max(wider.bodyAt(n), wider.bodyAt(low));
            if (abs(change) < 1e-6 || body == noBody)
            {
                continue;
            }
            const Vector centre = grid_.faceCentre(d, cell);
            const Real reach = 1.5 * abs(displacements[body].at(centre)[d]);
            if (const Real flat = flatShare(grid_, wider, n, sideOf(d, -1), reach) +
                                  flatShare(grid_, wider, low, sideOf(d, 1), reach);
                flat > 0)
            {
                jumps.push_back({n, d, body, centre, 1, 1});
                starts.push_back({start, min(1.0, flat / abs(change))});
            }
        }
    }
    present_->sweepTo(grid_, *next_, displacements);
    grid_.setCutCells(present_);
    for (std::size_t i = 0; i < jumps.size(); ++i)
    {
        const auto factor = [&](const CutCells& cells)
        {
            const Real aperture = cells.hostView().aperture(jumps[i].direction, jumps[i].face);
            return aperture > 0 ? 1 - starts[i][1] * (aperture - starts[i][0]) /
                                          max(aperture, narrowAperture)
                                : 1;
        };
        jumps[i].onTheWay = factor(*present_);
        jumps[i].atTheEnd = factor(*next_);
    }
    return jumps;
}

void MovingWalls::turnBack()
{
    std::vector<Overlap> overlaps;
    present_->placeBodies(grid_, cutter_.cut(placements_, overlaps));
    grid_.setCutCells(present_);
}

void MovingWalls::arrive()
{
    std::swap(present_, next_);
    placements_ = planned_;
    grid_.setCutCells(present_);
}

} // namespace spindrift
