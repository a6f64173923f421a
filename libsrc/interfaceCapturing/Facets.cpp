#include "interfaceCapturing/Facets.h"

#include "interfaceCapturing/WallPlanes.h"

#include <algorithm>

namespace spindrift
{
namespace
{

// In order around the normal.
Polygon section(const Plane& plane)
{
    Polygon corners;
    Vector middle{};
    plane.forEachCorner(
        [&](const Vector& corner)
        {
            corners.push_back(corner);
            middle = middle + corner;
        });
    if (corners.size() < 3)
    {
        return {};
    }
    middle = (1 / static_cast<Real>(corners.size())) * middle;
    const Vector first = corners[0] - middle;
    const Vector second = cross(plane.normal, first);
    std::ranges::sort(corners, {},
                      [&](const Vector& x)
                      { return std::atan2(dot(x - middle, second), dot(x - middle, first)); });
    return corners;
}

// Of the plane's section through a cell.
Real openShareOf(const Grid& grid, const Triple& cell, const Plane& plane)
{
    const Index n = grid.layout().index(cell);
    if (grid.cutCells() == nullptr || !grid.cutCells()->hostView().isCut(n))
    {
        return 1;
    }
    // The volume below a plane grows with its level by the section's area over the normal's length.
    const Real growth = grid.cutCells()->hostView().openPart(n).measureBelow(waterSideOf(plane))[1];
    return clamp(growth * length(plane.normal) / max(areaOf(section(plane)), 1 / huge), 0.0, 1.0);
}

} // namespace

void Facets::add(const Grid& grid, const Triple& cell, const Plane& plane)
{
    Polygon polygon = section(plane);
    for (Vector& point : polygon)
    {
        for (int d = 0; d < 3; ++d)
        {
            point[d] = grid.node(d, cell[d]) + point[d] * grid.width(d, cell[d]);
        }
        if (const std::optional<Wedge>& wedge = grid.mesh().wedge)
        {
            const int d = grid.mesh().emptyDirection.value_or(0);
            point[d] = std::lerp(grid.centre(d, 0), point[d],
                                 wedge->depthAt(point[wedge->radial]) / grid.width(d, 0));
        }
    }
    if (!polygon.empty())
    {
        openArea += areaOf(polygon) * openShareOf(grid, cell, plane);
        polygons.push_back(std::move(polygon));
        cells.push_back(cell);
    }
}

Facets facetsOf(const Grid& grid, const Field& alpha, const Vector& up)
{
    const Layout& layout = grid.layout();
    Interface interface(grid, {}, up);
    interface.reconstruct(alpha, layout.interior());
    const std::vector<Index> cells = interface.cells().download(interface.size());
    const std::vector<Plane> planes = interface.planes().download(interface.size());
    const std::vector<Real> f = alpha.download();

    // Less of a phase than this is a wisp, whose plane would lie across a cell that it hardly wets.
    const auto isPure = [](Real fraction) { return min(fraction, 1 - fraction) < 1e-6; };
    Facets facets;
    for (std::size_t i = 0; i < cells.size(); ++i)
    {
        if (!isPure(f[cells[i]]))
        {
            facets.add(grid, layout.cellAt(cells[i]), planes[i]);
        }
    }
    layout.interior().forEach(
        [&](const Triple& cell)
        {
            for (const int d : grid.directions())
            {
                const Real own = f[layout.index(cell)];
                const Real below = f[layout.index(shifted(cell, d, -1))];
                if (isPure(own) && isPure(below) && abs(own - below) > 0.5 &&
                    grid.aperture(cell, d, -1) > 0 && !grid.isSolid(shifted(cell, d, -1)))
                {
                    Vector normal{};
                    normal[d] = 1;
                    facets.add(grid, cell, {normal, 1 / huge});
                }
            }
        });
    return facets;
}

Real areaOf(const Polygon& polygon)
{
    Vector twice{};
    for (std::size_t i = 2; i < polygon.size(); ++i)
    {
        twice = twice + cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
    }
    return length(twice) / 2;
}

} // namespace spindrift
