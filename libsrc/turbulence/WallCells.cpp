#include "turbulence/WallCells.h"

#include <algorithm>

namespace spindrift
{
namespace
{

// In layers of cells. Lower down the profile depends on where the wall lies in its cell.
constexpr Real samplingHeight = 1.5;

// A cell whose centre is lower than this takes its turbulence from the law of the wall.
constexpr Real firstLayer = 1.1;

// What a cell's faces know of their nearest wall.
struct Sighting
{
    Index cell;
    const PlacedLink* own;
    int direction;
};

Vector centroidOf(const Grid& grid, const Triple& cell)
{
    const CutCells* cells = grid.cutCells();
    const Vector inCube =
        cells != nullptr ? cells->hostView()[grid.layout().index(cell)].centroid : cubeCentre();
    return grid.centre(cell) + scaled(inCube - cubeCentre(), grid.widths(cell));
}

// The direction in which a step of one cell leads furthest from the wall, and how far.
std::pair<int, Real> wayOut(const Grid& grid, const Triple& cell, const Vector& normal)
{
    const auto rise = [&](int d) { return abs(normal[d]) * grid.width(d, cell[d]); };
    const int d = std::ranges::max(grid.directions(), {}, rise);
    return {d, max(rise(d), 1 / huge)};
}

// Weights are linear in the height. The way out ends at a wall on the other side.
void findSamples(const Grid& grid, WallCell& own)
{
    Triple cell = grid.layout().cellAt(own.cell);
    const auto [d, layer] = wayOut(grid, cell, own.normal);
    const int way = own.normal[d] > 0 ? 1 : -1;
    const auto heightOf = [&, least = 0.1 * layer](const Triple& other)
    { return max(dot(centroidOf(grid, other) - own.place, own.normal), least); };
    own.samples.fill({own.cell, heightOf(cell), 0});
    own.samples[0].weight = 1;
    for (std::size_t i = 1; own.isModelled && i < own.samples.size(); ++i)
    {
        WallSample& last = own.samples[i - 1];
        const Triple next = shifted(cell, d, way);
        const Index n = grid.layout().index(next);
        if (grid.aperture(cell, d, way) == 0 || grid.isGhost(next, d) || grid.isSolid(next) ||
            (grid.cutCells() != nullptr && dot(grid.cutCells()->wallOf(n), own.normal) > 0))
        {
            return;
        }
        const Real share = clamp((samplingHeight * layer - last.distance) /
                                     max(heightOf(next) - last.distance, 1e-3 * layer),
                                 0.0, 1.0);
        own.samples[i] = {n, heightOf(next), share * last.weight};
        last.weight *= 1 - share;
        cell = next;
    }
}

// A link stands for an area of wall that is its grip times its distance.
Vector findHighShares(std::span<const Sighting> sightings)
{
    Vector high{};
    Vector both{};
    for (const auto& [cell, own, d] : sightings)
    {
        const WallLink& link = own->link;
        const Real area =
            max(link.grip * link.distance, 1 / huge) * (link.aperture >= narrowAperture ? 1 : 1e-6);
        high[d] += link.face != cell ? area : 0;
        both[d] += area;
    }
    const auto share = [&](int d) { return both[d] > 0 ? high[d] / both[d] : 0.5; };
    return {share(0), share(1), share(2)};
}

WallCell besideCutWall(const Grid& grid, std::span<const Sighting> sightings)
{
    const Index n = sightings.front().cell;
    const Triple cell = grid.layout().cellAt(n);
    const PlacedLink& nearest =
        *std::ranges::min(sightings, {}, [](const Sighting& one) { return one.own->link.distance; })
             .own;
    Vector away{};
    Moments onWall;
    for (const Sighting& sighting : sightings)
    {
        away = away + (sighting.own->place - sighting.own->link.onWall);
        onWall.add(1, sighting.own->link.onWall);
    }
    const Vector normal = normalised(away);
    const Vector place = onWall.centreOr({});
    const Real half = max(length(scaled(normal, grid.widths(cell))) / 2, nearest.link.distance / 2);
    const Real distance = dot(centroidOf(grid, cell) - place, normal);
    const bool isFirst = grid.cutCells()->hostView().isCut(n) || distance < 2 * firstLayer * half;
    return {
        n,  max(distance, half),      normal, place, {}, nearest.patch, nearest.body, isFirst, true,
        {}, findHighShares(sightings)};
}

void addCutWalls(const Grid& grid, const Boundary& boundary, const std::vector<WallLaw>& laws,
                 std::vector<WallCell>& cells)
{
    std::vector<Sighting> sightings;
    for (const WallFaces& walls : boundary.wallFaces())
    {
        for (const PlacedLink& own : walls.hostLinks)
        {
            for (const Index n : {own.link.face, own.link.face - grid.stride(walls.direction)})
            {
                if (laws[walls.patch].kind != WallLaw::Kind::notAWall &&
                    grid.layout().interior().contains(grid.layout().cellAt(n)))
                {
                    sightings.push_back({n, &own, walls.direction});
                }
            }
        }
    }
    // In an order that does not depend on how the lists were made.
    std::ranges::sort(sightings, {},
                      [](const Sighting& one) { return std::pair(one.cell, one.own->place); });
    for (auto first = sightings.begin(); first != sightings.end();)
    {
        const auto end = std::find_if(first, sightings.end(),
                                      [&](const Sighting& one) { return one.cell != first->cell; });
        cells.push_back(besideCutWall(grid, {first, end}));
        first = end;
    }
}

} // namespace

std::vector<WallCell> findWallCells(const Grid& grid, const Boundary& boundary,
                                    const std::vector<WallLaw>& laws, Real time)
{
    std::vector<WallCell> cells;
    for (const PatchFaces& faces : boundary.faces())
    {
        for (Index i = 0; laws[faces.patch].kind != WallLaw::Kind::notAWall && i < faces.ownedCount;
             ++i)
        {
            const Triple& cell = faces.hostCells[i];
            const Index n = grid.layout().index(cell);
            const Real distance = grid.width(faces.direction, cell[faces.direction]) / 2;
            Vector normal{};
            normal[faces.direction] = -faces.outward;
            if (grid.aperture(cell, faces.direction, faces.outward) > 0)
            {
                cells.push_back({n,
                                 distance,
                                 normal,
                                 grid.centre(cell) - distance * normal,
                                 {},
                                 faces.patch,
                                 noBody,
                                 true,
                                 laws[faces.patch].lacksLayers});
            }
        }
    }
    addCutWalls(grid, boundary, laws, cells);
    std::ranges::stable_sort(cells, {},
                             [](const WallCell& own)
                             { return std::pair(own.cell, static_cast<float>(own.distance)); });
    cells.erase(std::ranges::unique(cells, {}, &WallCell::cell).begin(), cells.end());
    const FrameState frame = boundary.motion().at(time);
    for (WallCell& own : cells)
    {
        findSamples(grid, own);
        const VelocityCondition& condition = *boundary.patches()[own.patch].conditions().velocity;
        const Triple cell = grid.globalCell(grid.layout().cellAt(own.cell));
        const auto d = static_cast<int>(
            std::ranges::max_element(own.normal, {}, [](Real x) { return abs(x); }) -
            own.normal.begin());
        const Vector given =
            condition.value({own.place, {}, 0, cell, d, own.normal[d] > 0 ? -1 : 1}, time);
        own.velocity = condition.isAbsolute() ? frame.relative(given, own.place) : given;
    }
    return cells;
}

bool wallsVary(const Boundary& boundary, const std::vector<WallLaw>& laws)
{
    const auto varies = [&](const BoundaryPatch& patch)
    {
        const VelocityCondition& condition = *patch.conditions().velocity;
        return laws[&patch - boundary.patches().data()].kind != WallLaw::Kind::notAWall &&
               (condition.varies() || (condition.isAbsolute() && boundary.motion().moves()));
    };
    return std::ranges::any_of(boundary.patches(), varies);
}

} // namespace spindrift
