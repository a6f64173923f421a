#include "mesh/BodyHulls.h"

#include "core/Log.h"
#include "geometry/Contour.h"
#include "geometry/Crossings.h"
#include "geometry/Thickening.h"

#include <algorithm>

namespace spindrift
{
namespace
{

Surface surfaceOf(const std::string& name, const Location& where,
                  const std::vector<Barrier::Part>& parts, Real size, std::optional<int> flat)
{
    Surface all;
    for (const auto& [given, shape, patches] : parts)
    {
        Surface facets;
        if (!given && !shape->addFacets(facets, size, flat))
        {
            where.fail(fmt::format("the shape of '{}' cannot move. Make it a box, a sphere, a "
                                   "cylinder or a cone, or give it as an STL or OBJ file.",
                                   name));
        }
        const Surface& own = given ? *given : facets;
        for (std::size_t i = 0; i < own.triangles.size(); ++i)
        {
            if (const int patch = patches[own.regions[i]]; patch != noPatch)
            {
                all.add(own.triangles[i], patch);
            }
        }
    }
    return all;
}

// A wall on a plane of the grid then cuts the fluid's cells, and closes their faces by degrees.
void swell(Hull& hull, Real margin)
{
    const auto [low, high] = boundsOf(hull.points);
    for (Vector& x : hull.points)
    {
        for (int d = 0; d < 3; ++d)
        {
            x[d] += margin * (2 * x[d] - low[d] - high[d]) / max(high[d] - low[d], margin);
        }
    }
}

// Of the cell in which a point lies. A prism's faces are two of these long.
Vector cellWidthsAt(const BlockMesh& mesh, const Vector& x)
{
    Vector widths{};
    for (int d = 0; d < 3; ++d)
    {
        const std::vector<Real>& nodes = mesh.nodes[d];
        const auto next = std::upper_bound(nodes.begin() + 1, nodes.end() - 1, x[d]);
        widths[d] = (mesh.emptyDirection == d ? 1.5 : 1) * (*next - *(next - 1));
    }
    return widths;
}

// A blade that turns will face every way. So it is made a cell's diagonal thick, by the cell in its
// middle, which keeps the blades alike; and nowhere thinner than the cells are long.
Resolution inCubes(const Resolution& grid, const Vector& middle)
{
    const auto widthsAt = [grid, middle](const Vector& x)
    {
        const auto inThePlane = [&](const Vector& place)
        {
            const Vector own = grid.widthsAt(place);
            const auto part = [&](int d) { return grid.flat == d ? 0 : own[d]; };
            return Vector{part(0), part(1), part(2)};
        };
        const Real side =
            max(length(inThePlane(middle)), std::ranges::max(inThePlane(x))) / grid.diagonal();
        Vector widths = grid.widthsAt(x);
        for (int d = 0; d < 3; ++d)
        {
            widths[d] = grid.flat == d ? widths[d] : side;
        }
        return widths;
    };
    return {grid.domain, grid.flat, widthsAt};
}

} // namespace

Hull hullOf(const std::string& name, const Location& where, const std::vector<Barrier::Part>& parts,
            const BlockMesh& mesh, Real width, bool turns)
{
    const std::optional<int> flat = mesh.emptyDirection;
    const Bounds domain{mesh.corner({}), mesh.corner(mesh.cells())};
    const auto closed = [&](const Surface& surface)
    {
        Hull hull;
        if (const std::optional<Vector> hole = closeHull(surface, domain, widestGap * width, hull))
        {
            where.fail(
                fmt::format("the surface of '{}' is open near ({:.4g} {:.4g} {:.4g}). A body that "
                            "moves must be closed, or end on the sides of the grid.",
                            name, (*hole)[0], (*hole)[1], (*hole)[2]));
        }
        return hull;
    };
    const auto inThePlane = [&](const Hull& hull)
    { return flat ? prismOf(hull, domain, *flat) : hull; };
    Surface surface = surfaceOf(name, where, parts, flat ? width / 2 : width, flat);
    Bounds bounds = noBounds;
    std::ranges::for_each(surface.triangles,
                          [&](const Triangle& t) { bounds = boundsOf(t, bounds); });
    Surface plates = takeBaffles(surface, domain, widestGap * width);
    Hull hull = inThePlane(closed(surface));
    const Resolution cells{domain, flat, [&](const Vector& x) { return cellWidthsAt(mesh, x); }};
    addThinParts(hull, cells, plates);
    const Resolution measure = turns ? inCubes(cells, 0.5 * (bounds.low + bounds.high)) : cells;
    if (const Real thickness = thicknessFor(plates, measure); thickness > 0)
    {
        note("'{}' has plates that the fluid would pass through. They are made up to {:.3g} m "
             "thick.",
             name, thickness);
        hull = inThePlane(closed(thickened(hull, plates, measure)));
    }
    if (hull.faces.empty())
    {
        where.fail(fmt::format("'{}' has no surface in the grid.", name));
    }
    swell(hull, 1e-7 * width);
    return hull;
}

} // namespace spindrift
