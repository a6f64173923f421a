#include "boundary/PatchFaces.h"

#include <algorithm>

namespace spindrift
{
namespace
{

void addFaces(const Grid& grid, const std::vector<PatchConditions>& conditions, int d, int outward,
              std::vector<PatchFaces>& all)
{
    const Layout& layout = grid.layout();
    const int cells = layout.cells[d];
    const int last = outward > 0 ? cells - 1 : 0;
    const auto reach = [&](int side) { return grid.endsAt(d, side) ? 0 : layout.halo[d] - 1; };
    const Box candidates = grid.hasSolids() ? layout.whole().along(d, -reach(-1), cells + reach(1))
                                            : layout.whole().along(d, last, last + 1);

    std::map<std::pair<int, bool>, std::vector<Triple>> found;
    candidates.forEach(
        [&](const Triple& cell)
        {
            if (const std::optional<int> patch = grid.patchAt(cell, d, outward))
            {
                found[{*patch, grid.endsAt(d, outward) && cell[d] == last}].push_back(cell);
            }
        });
    for (auto& [key, hostCells] : found)
    {
        PatchFaces& faces = all.emplace_back();
        std::tie(faces.patch, faces.hasGhosts) = key;
        faces.conditions = &conditions[faces.patch];
        faces.scalars.resize(faces.conditions->scalars.size());
        faces.direction = d;
        faces.outward = outward;
        faces.out = outward * layout.stride[d];
        const auto inHalo = std::ranges::stable_partition(
            hostCells, [&](const Triple& cell) { return layout.interior().contains(cell); });
        faces.ownedCount = inHalo.begin() - hostCells.begin();
        const auto notCarried = std::ranges::stable_partition(
            inHalo, [&](const Triple& cell)
            { return layout.interior().contains(shifted(cell, d, max(outward, 0))); });
        faces.carriedCount = notCarried.begin() - hostCells.begin();
        std::vector<Index> indices(hostCells.size());
        std::ranges::transform(hostCells, indices.begin(),
                               [&](const Triple& cell) { return layout.index(cell); });
        faces.cells = Array<Index>(indices);
        std::vector<Real> apertures(grid.cutCells() != nullptr ? hostCells.size() : 0);
        for (std::size_t i = 0; i < apertures.size(); ++i)
        {
            apertures[i] = grid.aperture(hostCells[i], d, outward);
        }
        faces.apertures = Array<Real>(apertures);
        faces.hostCells = std::move(hostCells);
    }
}

} // namespace

std::vector<Vector> PatchFaces::centres(const Grid& grid, Index count) const
{
    std::vector<Vector> points(count);
    for (Index i = 0; i < count; ++i)
    {
        points[i] = grid.faceCentre(direction, shifted(hostCells[i], direction, max(outward, 0)));
    }
    return points;
}

std::vector<PatchFaces> findPatchFaces(const Grid& grid,
                                       const std::vector<PatchConditions>& conditions)
{
    std::vector<PatchFaces> all;
    for (const int d : grid.directions())
    {
        addFaces(grid, conditions, d, -1, all);
        addFaces(grid, conditions, d, 1, all);
    }
    return all;
}

} // namespace spindrift
