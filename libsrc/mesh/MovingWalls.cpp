#include "mesh/MovingWalls.h"

#include <algorithm>

namespace spindrift
{
namespace
{

// 1 for a wall that lies along a face, and 0 from a slope of 1 in 5. From n_d squared.
Real flatness(Real squaredCosine)
{
    constexpr Real steepest = 0.2;
    return clamp(1 - (1 - squaredCosine) / sqr(steepest), 0.0, 1.0);
}

// 0 for a body that is four cells long, and 1 from eight. Round a smaller one the grid does not
// show the slip along the wall, and to follow it would drive the body.
Real resolutionOf(const Grid& grid, const Triple& cell, const Bounds& body)
{
    Real cells = 0;
    for (const int d : grid.directions())
    {
        cells = max(cells, (body.high[d] - body.low[d]) / grid.width(d, cell[d]));
    }
    return clamp(cells / 4 - 1, 0.0, 1.0);
}

// Adds n_d n of the moving walls in a cell, each by the volume that it sweeps. One that lies along
// the cell's side, and reaches it, opens or closes its part all at once and counts for a whole
// cell.
void addWallsNear(const Grid& grid, const CutCells& cells, Index n, int side, const Vector& shift,
                  Moments& normals)
{
    const int d = side / 2;
    const CutView cut = cells.hostView();
    const Vector widths = grid.sizes(grid.layout().cellAt(n));
    const auto isNear = [&](const Vector& x)
    { return abs(x[d] - side % 2) * widths[d] < 1.5 * abs(shift[d]); };
    for (int i = cut[n].firstWall; cut.isCut(n) && i < cut[n].end; ++i)
    {
        if (cells.bodyOf(i) == noBody)
        {
            continue;
        }
        const Vector inCube = areaVector(cut.triangles[i]);
        const Vector area{inCube[0] / widths[0], inCube[1] / widths[1], inCube[2] / widths[2]};
        const Vector normal = normalised(area);
        const Real atOnce = std::ranges::any_of(cut.triangles[i], isNear)
                                ? abs(inCube[d]) * flatness(sqr(normal[d]))
                                : 0;
        normals.add(abs(dot(area, shift)) + atOnce, normal[d] * normal);
    }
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

std::vector<CrossedFace> MovingWalls::setOut(const std::vector<Twist>& displacements)
{
    std::vector<Bounds> bounds;
    std::ranges::transform(cutter_.hulls(), std::back_inserter(bounds),
                           [](const Hull& hull) { return boundsOf(hull.points); });
    std::vector<CrossedFace> faces;
    for (const Index n : sweptCells())
    {
        const Triple cell = grid_.layout().cellAt(n);
        for (const int d : grid_.directions())
        {
            if (!grid_.layout().grown(1).contains(cell) || cell[d] < 0)
            {
                continue;
            }
            const Index low = n - grid_.stride(d);
            const Real start = present_->hostView().aperture(d, n);
            const Real change = next_->hostView().aperture(d, n) - start;
            const CutCells& wider = change < 0 ? *present_ : *next_;
            const int body = max(wider.bodyAt(n), wider.bodyAt(low));
            if (abs(change) < 1e-9 || body == noBody)
            {
                continue;
            }
            const Vector centre = grid_.faceCentre(d, cell);
            const Vector shift = displacements[body].at(centre);
            Moments normals;
            addWallsNear(grid_, wider, n, sideOf(d, -1), shift, normals);
            addWallsNear(grid_, wider, low, sideOf(d, 1), shift, normals);
            const Vector across = normals.centreOr({});
            const Real trust = max(flatness(across[d]), resolutionOf(grid_, cell, bounds[body]));
            faces.push_back({n, d, body, centre, start, trust * across});
        }
    }
    present_->sweepTo(grid_, *next_, displacements);
    grid_.setCutCells(present_);
    return faces;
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
