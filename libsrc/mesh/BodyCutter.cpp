#include "mesh/BodyCutter.h"

#include "geometry/Clipping.h"

#include <algorithm>
#include <utility>

namespace spindrift
{
namespace
{

// A film on a side may be round-off in the wall's place. A corner of that volume is not, and to
// lose it would jolt the flow.
bool isTooThin(const std::vector<Facet>& facets)
{
    const Real volume = volumeOf(facets);
    Real widest = 0.01;
    for (int side = 0; side < 6 && volume < leastOpenShare; ++side)
    {
        widest = max(widest, apertureOf(facets, side));
    }
    return volume < leastOpenShare * widest;
}

// Two solids that share more of a cell, or of one of its sides, have met.
constexpr Real leastOverlap = 1e-6;

bool hasOverlap(const std::vector<Facet>& facets)
{
    Vector low{};
    Vector high{};
    for (const Facet& facet : facets)
    {
        if (facet.side != noSide)
        {
            (facet.side % 2 == 0 ? low : high)[facet.side / 2] +=
                areaVector(facet.corners)[facet.side / 2];
        }
    }
    return std::min({volumeOf(facets), -std::ranges::max(low), std::ranges::min(high)}) <
           -leastOverlap;
}

int patchOfWalls(const std::vector<Facet>& facets)
{
    return facets.empty() ? noPatch : std::ranges::max(facets, {}, &Facet::patch).patch;
}

bool isWallOn(const Facet& facet, int side)
{
    return facet.side == noSide && facet.body == noBody &&
           std::ranges::all_of(facet.corners, [side](const Vector& x)
                               { return abs(x[side / 2] - side % 2) < leastOverlap; });
}

// Whether a fixed wall is the whole of a side, and the face of a solid. A body may lie against it.
bool isFlushSide(const Grid& grid, const Triple& cell, const std::vector<Facet>& facets, int side)
{
    Real area = 0;
    for (const Facet& facet : facets)
    {
        area += isWallOn(facet, side) ? areaVector(facet.corners)[side / 2] : 0;
    }
    const Triple beyond = shifted(cell, side / 2, 2 * (side % 2) - 1);
    return abs(area) > 1 - leastOverlap &&
           (!grid.layout().whole().contains(beyond) ||
            grid.isGhost(beyond, side / 2) != grid.isGhost(cell, side / 2) ||
            grid.fixedCutCells()->hostView().isSolid(grid.layout().index(beyond)));
}

bool hasOnlyFlushWalls(const Grid& grid, const Triple& cell, std::vector<Facet> facets)
{
    for (int side = 0; side < 6; ++side)
    {
        if (isFlushSide(grid, cell, facets, side))
        {
            std::erase_if(facets, [side](const Facet& facet) { return isWallOn(facet, side); });
        }
    }
    return std::ranges::count(facets, noSide, &Facet::side) == 0;
}

// Where two solids share a cell and do not meet, the open part is the sum of theirs, less the cube.
// Of a flush wall there remains what the body leaves open of that side.
void addOtherSolid(const Grid& grid, const Triple& cell, std::vector<Facet> others,
                   std::vector<Facet>& own)
{
    std::vector<Facet> cube = contour({0xff});
    for (int side = 0; side < 6; ++side)
    {
        if (!isFlushSide(grid, cell, others, side))
        {
            continue;
        }
        const auto isFlush = [side](const Facet& facet) { return isWallOn(facet, side); };
        const int patch = std::ranges::find_if(others, isFlush)->patch;
        std::erase_if(others, isFlush);
        std::erase_if(cube, [side](const Facet& facet) { return facet.side == side; });
        for (Facet& facet : own)
        {
            facet = facet.side == side ? Facet{facet.corners, noSide, patch} : facet;
        }
    }
    own.insert(own.end(), others.begin(), others.end());
    for (Facet& facet : cube)
    {
        std::swap(facet.corners[1], facet.corners[2]);
        own.push_back(facet);
    }
}

} // namespace

BodyCutter::BodyCutter(const Grid& grid, std::vector<Hull> hulls)
    : grid_(grid), fixed_(*grid.fixedCutCells()),
      hulls_(std::move(hulls)), reach_{grid.mesh().cells(), {}},
      fillers_(grid.layout().size, noBody)
{
    const Box whole = grid.layout().whole();
    for (int d = 0; d < 3; ++d)
    {
        images_[d].resize(grid.mesh().cells()[d]);
        for (int i = whole.low[d]; i < whole.high[d]; ++i)
        {
            const int global = grid.globalCell(shifted({}, d, i))[d];
            images_[d][global].push_back(i);
            reach_ = reach_.along(d, min(reach_.low[d], global), max(reach_.high[d], global + 1));
        }
    }
}

template<class Visitor>
void BodyCutter::forEachImage(const Triple& global, Visitor visit) const
{
    for (const int k : images_[2][global[2]])
    {
        for (const int j : images_[1][global[1]])
        {
            for (const int i : images_[0][global[0]])
            {
                visit(Triple{i, j, k});
            }
        }
    }
}

BodyCut BodyCutter::cut(const std::vector<Placement>& placements, std::vector<Overlap>& overlaps)
{
    for (int body = 0; body < std::ssize(hulls_); ++body)
    {
        ClippedCells cells = clipHull(hulls_[body], placements[body], grid_.mesh().nodes,
                                      reach_.low, reach_.high, grid_.directions().front());
        for (auto& [global, facets] : cells.cut)
        {
            std::ranges::for_each(facets, [body](Facet& facet)
                                  { facet.body = facet.side == noSide ? body : noBody; });
            forEachImage(global,
                         [&, &own = facets](const Triple& cell) { addWalls(cell, body, own); });
        }
        for (const Triple& global : cells.solid)
        {
            forEachImage(global, [&](const Triple& cell) { fill(cell, body); });
        }
    }
    dropSlivers();
    for (const auto& solid : cut_.solids)
    {
        fillers_[solid.first] = noBody;
    }
    overlaps = std::exchange(overlaps_, {});
    return std::exchange(cut_, {});
}

void BodyCutter::report(const Triple& cell, int body, int patch, Real share)
{
    if (grid_.layout().interior().contains(cell))
    {
        overlaps_.push_back(
            {body, patch, fixed_.isHole(grid_.layout().index(cell)), share, grid_.centre(cell)});
    }
}

void BodyCutter::addWalls(const Triple& cell, int body, std::vector<Facet> facets)
{
    const Index n = grid_.layout().index(cell);
    if (fixed_.hostView().isSolid(n) || fillers_[n] != noBody)
    {
        if (volumeOf(facets) < 1 - leastOverlap)
        {
            report(cell, body,
                   fillers_[n] != noBody ? hulls_[fillers_[n]].faces.front().patch : noPatch,
                   1 - volumeOf(facets));
        }
        return;
    }
    for (const int d : grid_.directions())
    {
        if (grid_.isGhost(cell, d))
        {
            mirrorFacets(facets, d);
        }
    }
    std::vector<Facet>& all = cut_.cells[n];
    const std::vector<Facet> others =
        all.empty() && fixed_.hostView().isCut(n) ? fixed_.facetsOf(n) : std::move(all);
    all = std::move(facets);
    if (!others.empty())
    {
        addOtherSolid(grid_, cell, others, all);
    }
    if (hasOverlap(all))
    {
        report(cell, body, patchOfWalls(others.empty() ? all : others));
    }
}

void BodyCutter::fill(const Triple& cell, int body)
{
    const Index n = grid_.layout().index(cell);
    const CutView fixed = fixed_.hostView();
    if (fixed.isSolid(n) || fillers_[n] != noBody ||
        (fixed.isCut(n) && !hasOnlyFlushWalls(grid_, cell, fixed_.facetsOf(n))))
    {
        report(cell, body,
               fillers_[n] != noBody ? hulls_[fillers_[n]].faces.front().patch
                                     : patchOfWalls(fixed_.facetsOf(n)));
        return;
    }
    if (const auto other = cut_.cells.find(n); other != cut_.cells.end())
    {
        if (volumeOf(other->second) < 1 - leastOverlap)
        {
            report(cell, body, patchOfWalls(other->second));
        }
        cut_.cells.erase(other);
    }
    fillers_[n] = static_cast<std::int16_t>(body);
    cut_.solids.emplace_back(n, body);
}

void BodyCutter::dropSlivers()
{
    const std::size_t firstDropped = cut_.solids.size();
    for (auto cell = cut_.cells.begin(); cell != cut_.cells.end();)
    {
        const auto& [n, facets] = *cell;
        const int body = facets.empty() ? 0 : std::ranges::max(facets, {}, &Facet::body).body;
        const bool isSliver = isTooThin(facets);
        if (isSliver)
        {
            fillers_[n] = static_cast<std::int16_t>(max(body, 0));
            cut_.solids.emplace_back(n, fillers_[n]);
        }
        cell = isSliver || body == noBody ? cut_.cells.erase(cell) : std::next(cell);
    }
    for (const auto& [n, body] : std::span(cut_.solids).subspan(firstDropped))
    {
        closeSidesOf(n, body);
    }
}

void BodyCutter::closeSidesOf(Index solid, int body)
{
    const CutView fixed = fixed_.hostView();
    for (int side = 0; side < 6; ++side)
    {
        const Triple cell = shifted(grid_.layout().cellAt(solid), side / 2, 2 * (side % 2) - 1);
        const Index n = fixed.beyond(solid, side);
        if (!grid_.layout().whole().contains(cell) || fixed.isSolid(n) || fillers_[n] != noBody)
        {
            continue;
        }
        const auto [place, isNew] = cut_.cells.try_emplace(n);
        std::vector<Facet>& facets = place->second;
        facets = isNew ? fixed_.facetsOf(n) : facets;
        const bool isOpen = apertureOf(facets, side ^ 1) > 0;
        const int patch = patchOfWalls(facets) != noPatch && !isNew
                              ? patchOfWalls(facets)
                              : hulls_[body].faces.front().patch;
        for (Facet& facet : facets)
        {
            facet = isOpen && facet.side == (side ^ 1) ? Facet{facet.corners, noSide, patch, body}
                                                       : facet;
        }
        if (isNew && !isOpen)
        {
            cut_.cells.erase(place);
        }
    }
}

} // namespace spindrift
