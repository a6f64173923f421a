#include "mesh/SharpEdges.h"

#include <algorithm>
#include <numbers>

namespace spindrift
{
namespace
{

// In degrees. The apertures show both sides of a knife edge, so the sharp folds are those in
// between, and set in gradually.
constexpr Real slightFold = 50;
constexpr Real knifeFold = 150;
constexpr Real foldRamp = 20;

// A wall whose mean normal is longer than this has no fold that matters.
constexpr Real flatEnough = 0.99;

std::vector<WallFacet> wallFacetsOf(const CutView& cut, Index n, const Vector& widths)
{
    std::vector<WallFacet> facets;
    for (int i = cut[n].firstWall; i < cut[n].end; ++i)
    {
        const Triangle& t = cut.triangles[i];
        const Triangle corners{scaled(t[0], widths), scaled(t[1], widths), scaled(t[2], widths)};
        const Vector area = areaVector(corners);
        const Vector inCube = areaVector(t);
        const bool isSquare = std::ranges::count(inCube, 0) == 2;
        // A crumb's normal is round-off, and one square to the grid only seals off a sliver.
        if (length(inCube) > (isSquare ? 0.01 : 1e-9))
        {
            facets.push_back({corners, -1 * normalised(area), length(area)});
        }
    }
    return facets;
}

// The least between the normals of two facets that have a side in common.
Real cosineOfFold(const std::vector<WallFacet>& facets, Real size)
{
    const auto isCornerOf = [size](const WallFacet& facet, const Vector& x)
    {
        return std::ranges::any_of(facet.corners, [&](const Vector& corner)
                                   { return length(corner - x) < 1e-6 * size; });
    };
    Real cosine = 1;
    for (auto one = facets.begin(); one != facets.end(); ++one)
    {
        for (auto other = facets.begin(); other != one; ++other)
        {
            if (dot(one->normal, other->normal) < cosine &&
                std::ranges::count_if(one->corners,
                                      [&](const Vector& x) { return isCornerOf(*other, x); }) >= 2)
            {
                cosine = dot(one->normal, other->normal);
            }
        }
    }
    return cosine;
}

Real sharpnessOf(Real cosine)
{
    const Real fold = std::acos(clamp(cosine, -1.0, 1.0)) * 180 / std::numbers::pi;
    return clamp(min(fold - slightFold, knifeFold - fold) / foldRamp, 0.0, 1.0);
}

bool hasCutWall(const Grid& grid, const Triple& cell)
{
    return grid.cutCells()->hostView().isCut(grid.layout().index(cell)) &&
           std::ranges::none_of(grid.directions(), [&](int d) { return grid.isGhost(cell, d); });
}

// Of the fold between two facets, if they meet in a convex one. `offset` leads to the second's
// cell.
Real sharpnessBetween(const WallFacet& one, const WallFacet& other, const Vector& offset,
                      const Vector& widths)
{
    // In cells. A crumb that was left out may lie between them.
    constexpr Real gap = 0.02;
    bool meet = false;
    for (int pair = 0; pair < 9; ++pair)
    {
        const Vector way = other.corners[pair / 3] + offset - one.corners[pair % 3];
        meet = meet || length({way[0] / widths[0], way[1] / widths[1], way[2] / widths[2]}) < gap;
    }
    const Vector way = centroid(other.corners) + offset - centroid(one.corners);
    return meet && dot(way, other.normal - one.normal) > 0
               ? sharpnessOf(dot(one.normal, other.normal))
               : 0;
}

// A flat wall ends in an edge if it turns in the next cell, or where it meets that one's wall.
Real sharpnessOnSides(const Grid& grid, const Triple& cell, const WallInCell& own)
{
    const auto cornerOf = [&](const Triple& its)
    { return grid.centre(its) - 0.5 * grid.widths(its); };
    Real sharpness = 0;
    forEachAround(grid.layout(), cell,
                  [&](const Triple& next)
                  {
                      const Vector& area = grid.cutCells()->wallOf(grid.layout().index(next));
                      if (dot(area, area) == 0 || !hasCutWall(grid, next) ||
                          sharpnessOf(-dot(normalised(area), own.normal)) == 0)
                      {
                          return;
                      }
                      const WallInCell wall(grid, next);
                      sharpness = max(sharpness, wall.sharpness());
                      for (const WallFacet& other : wall.facets)
                      {
                          for (const WallFacet& one : own.facets)
                          {
                              sharpness =
                                  max(sharpness,
                                      sharpnessBetween(one, other, cornerOf(next) - cornerOf(cell),
                                                       grid.widths(cell)));
                          }
                      }
                  });
    return sharpness;
}

} // namespace

WallInCell::WallInCell(const Grid& grid, const Triple& cell)
    : facets(
          wallFacetsOf(grid.cutCells()->hostView(), grid.layout().index(cell), grid.widths(cell))),
      diagonal(length(grid.widths(cell)))
{
    Moments places;
    Vector normals{};
    for (const WallFacet& facet : facets)
    {
        places.add(facet.area, centroid(facet.corners));
        normals = normals + facet.area * facet.normal;
    }
    centre = places.centreOr({});
    normal = normalised(normals);
    isFlat = length(normals) >= flatEnough * places.amount;
}

Real WallInCell::sharpness() const
{
    Real convexity = 0;
    for (const WallFacet& facet : facets)
    {
        convexity += facet.area * dot(centroid(facet.corners) - centre, facet.normal);
    }
    return !isFlat && convexity > 0 ? sharpnessOf(cosineOfFold(facets, diagonal)) : 0;
}

std::map<Index, Real> findSharpCells(const Grid& grid)
{
    std::map<Index, Real> cells;
    grid.layout().grown(1).forEach(
        [&, cut = grid.cutCells()->hostView()](const Triple& cell)
        {
            const Index n = grid.layout().index(cell);
            if (!cut.isCut(n) || !hasCutWall(grid, cell))
            {
                return;
            }
            const WallInCell wall(grid, cell);
            const Real sharpness =
                wall.isFlat ? sharpnessOnSides(grid, cell, wall) : wall.sharpness();
            if (sharpness > 0)
            {
                cells.emplace(n, sharpness);
            }
        });
    return cells;
}

} // namespace spindrift
