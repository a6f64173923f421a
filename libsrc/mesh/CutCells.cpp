#include "mesh/CutCells.h"

#include <algorithm>

namespace spindrift
{
namespace
{

template<class T>
View<const T> viewOf(const std::vector<T>& values)
{
    return {values.data(), std::ssize(values)};
}

} // namespace

CutCells::CutCells(const Grid& grid, const Cut& cut, std::vector<bool> holes)
    : strides_(grid.layout().stride), holes_(std::move(holes)),
      hostRecords_(grid.layout().size, wholeRecord)
{
    const Layout& layout = grid.layout();
    const std::vector<Facet> cube = contour({0xff});
    addRecord(cube, {});
    addRecord(cube, {});
    addRecord({}, {});
    layout.whole().forEach(
        [&](const Triple& cell)
        { hostRecords_[layout.index(cell)] = grid.isSolid(cell) ? solidRecord : wholeRecord; });
    for (const auto& [n, facets] : cut.cells)
    {
        hostRecords_[n] = static_cast<int>(hostCells_.size());
        addRecord(facets, grid.sizes(layout.cellAt(n)));
    }
    matchApertures(grid);
    markNearCells(grid);
    records_ = Array<int>(hostRecords_);
    cells_ = Array<CutCell>(hostCells_);
    triangles_ = Array<Triangle>(hostTriangles_);
    if constexpr (!device::separateMemory)
    {
        hostTriangles_ = std::vector<Triangle>();
    }
    listCellsAndFaces(grid);
    findShore(grid);
    findClosedGhosts(grid);
}

CutView CutCells::hostView() const
{
    return {viewOf(hostRecords_), viewOf(hostCells_),
            device::separateMemory ? viewOf(hostTriangles_) : triangles_.read(), strides_};
}

void CutCells::addRecord(const std::vector<Facet>& facets, const Vector& widths)
{
    std::vector<Facet> sorted = facets;
    std::ranges::stable_sort(
        sorted, {}, [](const Facet& facet) { return facet.side == noSide ? facet.patch : -1; });
    const auto first = static_cast<int>(hostTriangles_.size());
    CutCell cell{0, {}, {}, first, first, first + static_cast<int>(sorted.size())};
    Vector& wall = walls_.emplace_back();
    Moments open;
    for (const Facet& facet : sorted)
    {
        hostTriangles_.push_back(facet.corners);
        patches_.push_back(facet.patch);
        sides_.push_back(facet.side);
        open.addCone(facet.corners, cubeCentre());
        cell.firstWall += facet.side == noSide ? 0 : 1;
        wall = facet.side == noSide ? wall + trueArea(facet.corners, widths) : wall;
    }
    for (int side = 0; side < 6; ++side)
    {
        cell.apertures[side] = apertureOf(facets, side);
    }
    cell.openShare = abs(open.amount - 1) < 1e-14 ? 1 : open.amount;
    cell.centroid = open.centreOr(cubeCentre());
    hostCells_.push_back(cell);
}

// Two cells find their common face with different round-off.
void CutCells::matchApertures(const Grid& grid)
{
    const Layout& layout = grid.layout();
    const CutView cut = hostView();
    for (const int d : grid.directions())
    {
        layout.whole()
            .along(d, 1 - layout.halo[d], layout.cells[d] + layout.halo[d])
            .forEach(
                [&](const Triple& cell)
                {
                    const Index n = layout.index(cell);
                    const Index below = n - strides_[d];
                    if ((cut.isCut(n) || cut.isCut(below)) && !cut.isSolid(n) &&
                        !cut.isSolid(below))
                    {
                        const Real common = cut.aperture(d, n);
                        hostCells_[hostRecords_[n]].apertures[sideOf(d, -1)] = common;
                        hostCells_[hostRecords_[below]].apertures[sideOf(d, 1)] = common;
                    }
                });
    }
}

void CutCells::markNearCells(const Grid& grid)
{
    const Layout& layout = grid.layout();
    for (Index n = 0; n < layout.size; ++n)
    {
        if (hostRecords_[n] >= firstCutRecord)
        {
            forEachAround(layout, layout.cellAt(n),
                          [&](const Triple& cell)
                          {
                              int& record = hostRecords_[layout.index(cell)];
                              record = record == wholeRecord ? nearRecord : record;
                          });
        }
    }
}

void CutCells::listCellsAndFaces(const Grid& grid)
{
    const Layout& layout = grid.layout();
    const CutView cut = hostView();
    std::vector<Index> cutCells;
    std::vector<Index> nearCells;
    layout.interior().forEach(
        [&](const Triple& cell)
        {
            const Index n = layout.index(cell);
            if (cut.isNearWall(n))
            {
                nearCells.push_back(n);
            }
            if (cut.isCut(n))
            {
                cutCells.push_back(n);
                listPieces(grid, cell);
            }
        });
    cutCells_ = Array<Index>(cutCells);
    nearCells_ = Array<Index>(nearCells);
    for (const int d : grid.directions())
    {
        std::vector<WalledFace> faces;
        grid.innerFaceBox(d).forEach(
            [&](const Triple& cell)
            {
                const Index n = layout.index(cell);
                if ((cut.isCut(n) || cut.isCut(n - strides_[d])) && !cut.isSolid(n) &&
                    !cut.isSolid(n - strides_[d]))
                {
                    faces.push_back({n, grid.faceCentre(d, cell)});
                }
            });
        walledFaces_[d] = Array<WalledFace>(faces);
    }
}

void CutCells::listPieces(const Grid& grid, const Triple& cell)
{
    const Index n = grid.layout().index(cell);
    const CutView cut = hostView();
    const Vector corner = grid.centre(cell) - 0.5 * grid.widths(cell);
    for (int i = cut[n].firstWall; i < cut[n].end;)
    {
        WallPiece piece{n, patches_[i], i, i, corner, grid.widths(cell), {}, {}, 0};
        Moments wall;
        for (; i < cut[n].end && patches_[i] == piece.patch; piece.end = ++i)
        {
            const Vector area = trueArea(cut.triangles[i], grid.sizes(cell));
            piece.areaVector = piece.areaVector + area;
            wall.add(length(area), corner + scaled(centroid(cut.triangles[i]), grid.widths(cell)));
        }
        piece.centre = wall.centreOr(grid.centre(cell));
        piece.area = wall.amount;
        pieces_.push_back(piece);
    }
}

Moments CutCells::openingOf(Index n, int side) const
{
    const CutView cut = hostView();
    Moments opening;
    for (int i = cut[n].first; i < cut[n].firstWall; ++i)
    {
        const Real area = (side % 2 == 0 ? -1 : 1) * areaVector(cut.triangles[i])[side / 2];
        opening.add(sides_[i] == side ? area : 0, centroid(cut.triangles[i]));
    }
    return opening;
}

Bounds CutCells::boundsOfOpening(Index n, int side) const
{
    const CutView cut = hostView();
    Bounds bounds = noBounds;
    for (int i = cut[n].first; i < cut[n].firstWall; ++i)
    {
        bounds = sides_[i] == side ? boundsOf(cut.triangles[i], bounds) : bounds;
    }
    return bounds;
}

// The line is moved a little, off the cube's sides and the triangles' edges.
Real CutCells::openSpan(Index n, int d, const Vector& point) const
{
    const CutView cut = hostView();
    const int a = (d + 1) % 3;
    const int b = (d + 2) % 3;
    const Vector x = point + scaled({1.1e-7, 1.7e-7, 2.3e-7}, Vector{0.51, 0.53, 0.57} - point);
    Real span = 0;
    for (int i = cut[n].first; cut.isCut(n) && i < cut[n].end; ++i)
    {
        const Triangle& t = cut.triangles[i];
        const auto turn = [&](int p, int q)
        { return (t[p][a] - x[a]) * (t[q][b] - x[b]) - (t[p][b] - x[b]) * (t[q][a] - x[a]); };
        const Vector weights{turn(1, 2), turn(2, 0), turn(0, 1)};
        if (const auto [least, most] = std::ranges::minmax(weights); least > 0 || most < 0)
        {
            span += dot(weights, {t[0][d], t[1][d], t[2][d]}) /
                    abs(weights[0] + weights[1] + weights[2]);
        }
    }
    return cut.isCut(n) ? span : cut[n].openShare;
}

void CutCells::findShore(const Grid& grid)
{
    const Layout& layout = grid.layout();
    const CutView cut = hostView();
    const auto addOpenNeighbours = [&](Index n, std::map<Index, Real>& sources)
    {
        for (int side = 0; side < 6; ++side)
        {
            if (const Index m = cut.beyond(n, side); !cut.isSolid(m))
            {
                sources[m] += cut[m].openShare;
            }
        }
    };
    Blend::Recipe recipe;
    layout.interior().forEach(
        [&](const Triple& cell)
        {
            const Index n = layout.index(cell);
            if (!cut.isSolid(n))
            {
                return;
            }
            std::map<Index, Real> sources;
            addOpenNeighbours(n, sources);
            const bool isSecondLayer = sources.empty();
            for (int side = 0; isSecondLayer && side < 6; ++side)
            {
                addOpenNeighbours(cut.beyond(n, side), sources);
            }
            if (!sources.empty())
            {
                recipe[n] = std::move(sources);
            }
        });
    shore_ = Blend(recipe);
}

void CutCells::findClosedGhosts(const Grid& grid)
{
    const Layout& layout = grid.layout();
    const CutView cut = hostView();
    Blend::Recipe recipe;
    layout.whole().forEach(
        [&](const Triple& ghost)
        {
            Triple image = ghost;
            for (const int d : grid.directions())
            {
                image[d] = grid.isGhost(ghost, d) ? grid.globalCell(ghost)[d] - grid.owned().low[d]
                                                  : image[d];
            }
            bool isByAWall = false;
            if (image != ghost)
            {
                forEachAround(layout, image,
                              [&](const Triple& cell)
                              { isByAWall = isByAWall || cut.isNearWall(layout.index(cell)); });
            }
            if (isByAWall)
            {
                recipe[layout.index(ghost)] = {{layout.index(image), 1}};
            }
        });
    closedGhosts_ = Blend(recipe);
}

} // namespace spindrift
