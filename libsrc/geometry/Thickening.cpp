#include "geometry/Thickening.h"

#include "geometry/Bins.h"
#include "geometry/Clipping.h"

#include <algorithm>

namespace spindrift
{
namespace
{

// A keel or a rudder has two sides within 8 degrees of each other, and a sharp edge has not.
constexpr Real parallelEnough = 0.99;

// In faces of a cell, for both sides. A 2D prism is two cells long.
constexpr Real leastPlate = 4;

struct Pieces
{
    Surface surface;
    Real area = 0;

    void add(const Triangle& t, int patch, Real itsArea)
    {
        surface.add(t, patch);
        area += itsArea;
    }
};

Vector inCells(const Vector& x, const Vector& widths)
{
    return {x[0] / widths[0], x[1] / widths[1], x[2] / widths[2]};
}

Triangle inCells(const Triangle& t, const Vector& widths)
{
    return {inCells(t[0], widths), inCells(t[1], widths), inCells(t[2], widths)};
}

Surface oppositeTo(const Triangle& own, const Surface& all)
{
    const Vector normal = normalised(areaVector(own));
    Surface opposite;
    for (const Triangle& t : all.triangles)
    {
        if (dot(normal, normalised(areaVector(t))) < -parallelEnough)
        {
            opposite.add(t, 0);
        }
    }
    return opposite;
}

// Calls visit(piece, widths) for pieces of a triangle in the domain, which are a few cells long.
template<class Visitor>
void forEachPiece(const Triangle& t, const Resolution& grid, const Visitor& visit)
{
    const Bounds bounds = boundsOf(t);
    if (!meet(bounds, grid.domain))
    {
        return;
    }
    const Vector widths = grid.widthsAt(nearestIn(grid.domain, centroid(t)));
    const Triangle own = inCells(t, widths);
    const auto lengthOf = [&](int edge) { return length(own[(edge + 1) % 3] - own[edge]); };
    const int longest = std::ranges::max({0, 1, 2}, {}, lengthOf);
    if (lengthOf(longest) > 3 && length(areaVector(own)) > 0.5)
    {
        const Vector middle = 0.5 * (t[longest] + t[(longest + 1) % 3]);
        forEachPiece({t[longest], middle, t[(longest + 2) % 3]}, grid, visit);
        forEachPiece({middle, t[(longest + 1) % 3], t[(longest + 2) % 3]}, grid, visit);
    }
    else if (length(areaVector(own)) > 0)
    {
        visit(t, widths);
    }
}

// A quadrilateral's two, or a triangle.
Surface trianglesOf(const Hull& hull)
{
    Surface surface;
    for (const Hull::Face& face : hull.faces)
    {
        surface.add(hull.triangle(face), face.patch);
        if (const auto [a, b, c, d] = face.corners; d >= 0)
        {
            surface.add({hull.points[a], hull.points[c], hull.points[d]}, face.patch);
        }
    }
    return surface;
}

// By bin, where it is not zero: the solid share, and whose that is.
using Shares = std::map<Triple, std::pair<Real, int>>;

Shares sharesOf(const Hull& hull, const Bins& bins, int along)
{
    Shares shares;
    if (hull.faces.empty())
    {
        return shares;
    }
    Lattice nodes;
    for (int d = 0; d < 3; ++d)
    {
        for (int i = 0; i <= bins.counts[d]; ++i)
        {
            nodes[d].push_back(bins.box.low[d] + i * bins.widths()[d]);
        }
    }
    const ClippedCells cells = clipHull(hull, {}, nodes, {}, bins.counts, along);
    std::ranges::for_each(cells.solid,
                          [&](const Triple& bin) {
                              shares[bin] = {1, hull.faces.front().patch};
                          });
    for (const auto& [bin, facets] : cells.cut)
    {
        Real open = 0;
        int patch = noPatch;
        for (const Facet& facet : facets)
        {
            open += coneVolume(facet.corners, {});
            patch = max(patch, facet.patch);
        }
        shares[bin] = {1 - open, patch == noPatch ? hull.faces.front().patch : patch};
    }
    return shares;
}

// Between the centres of eight bins, the wall is where the share is a half.
void addContour(const std::array<std::pair<Real, int>, 8>& corners, const Bounds& cube,
                Surface& surface)
{
    CellOutline outline{.widths = cube.high - cube.low};
    for (int corner = 0; corner < 8; ++corner)
    {
        outline.fluidCorners |= corners[corner].first < 0.5 ? 1U << corner : 0;
        for (int d = 0; d < 3; ++d)
        {
            const auto &from = corners[corner], &to = corners[corner | 1 << d];
            if ((from.first < 0.5) != (to.first < 0.5))
            {
                outline.edges[d][corner] = {
                    clamp((0.5 - from.first) / (to.first - from.first), 0.02, 0.98),
                    {},
                    std::max(from, to).second};
            }
        }
    }
    if (outline.fluidCorners == 0 || outline.fluidCorners == 0xff)
    {
        return;
    }
    for (Facet facet : contour(outline))
    {
        std::ranges::for_each(facet.corners,
                              [&](Vector& x) { x = cube.low + scaled(x, outline.widths); });
        if (facet.side == noSide)
        {
            surface.add({facet.corners[0], facet.corners[2], facet.corners[1]}, facet.patch);
        }
    }
}

} // namespace

void addThinParts(const Hull& hull, const Resolution& grid, Surface& plates)
{
    const Surface all = trianglesOf(hull);
    const Bounds box = within(boundsOf(hull.points), grid.domain);
    const Bins bins{grown(box, grid.widthsAt(box.low)), {24, 24, 24}};
    std::map<Triple, Surface> near;
    for (const Triangle& t : all.triangles)
    {
        bins.forEachOver(boundsOf(t), [&](const Triple& bin) { near[bin].add(t, 0); });
    }
    Real wholeArea = 0;
    Pieces thin;
    Pieces parallel; // those of them that face their other sides
    const auto judge = [&](Triangle t, const Vector& widths, int patch)
    {
        const Vector area = areaVector(inCells(t, widths));
        const Vector normal = normalised(area);
        const Vector inward = scaled(normal, widths);
        const auto meets = [&](Real depth, const auto& surfaceIn)
        {
            const std::array way{centroid(t) + 1e-6 * inward, centroid(t) + depth * inward};
            bool ends = false;
            bins.forEachOver(boundsOf(way), [&](const Triple& bin)
                             { ends = ends || surfaceIn(bin).parts(way[0], way[1]); });
            return ends;
        };
        const auto endsWithin = [&](Real depth)
        {
            return meets(depth, [&](const Triple& bin) -> const Surface& { return near[bin]; });
        };
        wholeArea += length(area);
        // A cell's own thickness along n is |n_x| + |n_y| + |n_z|.
        const Real cell = (1 - 1e-9) * (abs(normal[0]) + abs(normal[1]) + abs(normal[2]));
        if (endsWithin(cell))
        {
            const bool isParallel =
                meets(cell, [&](const Triple& bin) { return oppositeTo(t, near[bin]); });
            const Real step = grid.diagonal() / 4;
            Real depth = step / 2;
            while (depth < 3 * step && !endsWithin(depth + step / 2))
            {
                depth += step;
            }
            std::ranges::for_each(t, [&](Vector& x) { x = x + depth / 2 * inward; });
            thin.add(t, patch, length(area));
            if (isParallel)
            {
                parallel.add(t, patch, length(area));
            }
        }
    };
    for (std::size_t i = 0; i < all.triangles.size(); ++i)
    {
        forEachPiece(all.triangles[i], grid,
                     [&](const Triangle& t, const Vector& widths)
                     { judge(t, widths, all.regions[i]); });
    }
    const bool isMostlyThin = thin.area > wholeArea / 4;
    if (isMostlyThin || parallel.area > leastPlate)
    {
        const Surface& chosen = (isMostlyThin ? thin : parallel).surface;
        for (std::size_t i = 0; i < chosen.triangles.size(); ++i)
        {
            plates.add(chosen.triangles[i], chosen.regions[i]);
        }
    }
}

Real thicknessFor(const Surface& plates, const Resolution& grid)
{
    Real most = 0;
    for (const Triangle& plate : plates.triangles)
    {
        forEachPiece(plate, grid,
                     [&](const Triangle& t, const Vector& widths)
                     { most = max(most, length(scaled(normalised(areaVector(t)), widths))); });
    }
    return grid.diagonal() * most;
}

Surface thickened(const Hull& hull, const Surface& plates, const Resolution& grid)
{
    const Bounds& domain = grid.domain;
    const std::optional<int> flat = grid.flat;
    const Real thickness = grid.diagonal();
    const Real spacing = thickness / 3;
    Bounds all = boundsOf(hull.points);
    Bounds cells = noBounds; // the narrowest and the widest
    for (const Triangle& plate : plates.triangles)
    {
        all = boundsOf(plate, all);
        forEachPiece(plate, grid,
                     [&](const Triangle& /*piece*/, const Vector& widths)
                     { cells = boundsOf(std::array<Vector, 1>{widths}, cells); });
    }
    Bins bins{grown(within(all, domain), thickness * cells.high), {}};
    for (int d = 0; d < 3; ++d)
    {
        const Real span = bins.box.high[d] - bins.box.low[d];
        bins.counts[d] =
            flat == d ? 1 : static_cast<int>(std::ceil(span / (spacing * cells.low[d])));
        bins.box.low[d] = flat == d ? domain.low[d] : bins.box.low[d];
        bins.box.high[d] = flat == d ? domain.high[d] : bins.box.high[d];
    }
    Shares shares = sharesOf(hull, bins, flat == 0 ? 1 : 0);
    const auto addPlate = [&](const Triangle& piece, const Vector& widths, int patch)
    {
        const Triangle plate = inCells(piece, widths);
        bins.forEachOver(
            grown(boundsOf(piece), thickness * widths),
            [&](const Triple& bin)
            {
                const Vector x = inCells(nearestIn(grid.domain, bins.centre(bin)), widths);
                const Real distance = length(nearestOn(plate, x) - x);
                if (const Real share = 0.5 + (thickness / 2 - distance) / (2 * spacing); share > 0)
                {
                    shares[bin] = std::max(shares[bin], {min(share, 1.0), patch});
                }
            });
    };
    for (std::size_t i = 0; i < plates.triangles.size(); ++i)
    {
        forEachPiece(plates.triangles[i], grid,
                     [&](const Triangle& piece, const Vector& widths)
                     { addPlate(piece, widths, plates.regions[i]); });
    }
    Surface surface;
    const auto cubes = [&](int d) { return max(bins.counts[d] - 1, 1); };
    forEachIn({}, {cubes(0), cubes(1), cubes(2)},
              [&](const Triple& low)
              {
                  std::array<std::pair<Real, int>, 8> corners{};
                  for (int corner = 0; corner < 8; ++corner)
                  {
                      const auto along = [&](int d)
                      { return min(low[d] + (corner >> d & 1), bins.counts[d] - 1); };
                      const auto found = shares.find({along(0), along(1), along(2)});
                      corners[corner] =
                          found != shares.end() ? found->second : std::pair(0.0, noPatch);
                  }
                  Bounds cube{bins.centre(low), bins.centre({low[0] + 1, low[1] + 1, low[2] + 1})};
                  if (flat)
                  {
                      cube.low[*flat] = domain.low[*flat];
                      cube.high[*flat] = domain.high[*flat];
                  }
                  addContour(corners, cube, surface);
              });
    return surface;
}

} // namespace spindrift
