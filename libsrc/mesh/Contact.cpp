// The part of MovingWalls that finds whether the bodies can go where they are going.
#include "core/Log.h"
#include "core/Parallel.h"
#include "mesh/MovingWalls.h"

#include <algorithm>

namespace spindrift
{
namespace
{

constexpr std::size_t inHole = 6;

// The patch on a side of the grid, where a point has gone through that.
std::string patchBeside(const BlockMesh& mesh, int side, const Vector& x)
{
    Triple cell{};
    for (int d = 0; d < 3; ++d)
    {
        const auto next = std::ranges::upper_bound(mesh.nodes[d], x[d]) - mesh.nodes[d].begin();
        cell[d] = clamp(static_cast<int>(next) - 1, 0, mesh.cells()[d] - 1);
    }
    const std::optional<int> patch = mesh.patchAt(cell, side / 2, side % 2 == 0 ? -1 : 1);
    if (!patch)
    {
        return "leaves the grid";
    }
    return fmt::format(fmt::runtime(mesh.patches[*patch].type == "wall"
                                        ? "meets the wall '{}'"
                                        : "leaves the grid through '{}'"),
                       mesh.patches[*patch].name);
}

std::string near(const Vector& x)
{
    return fmt::format(" near ({:.4g} {:.4g} {:.4g})", x[0], x[1], x[2]);
}

} // namespace

std::optional<Obstruction> MovingWalls::findWayOut(int body, const Placement& placement,
                                                   Reach& reach) const
{
    const BlockMesh& mesh = grid_.mesh();
    const Vector low = mesh.corner({});
    const Vector high = mesh.corner(mesh.cells());
    for (const Vector& point : cutter_.hulls()[body].points)
    {
        const Vector x = placement(point);
        for (int side = 0; side < 6; ++side)
        {
            const int d = side / 2;
            const Real beyond =
                (side % 2 == 0 ? low[d] - x[d] : x[d] - high[d]) / (high[d] - low[d]);
            reach[side] = reach[side] || (placements_.empty() && beyond > -1e-7);
            if (beyond > 0 && !reach[side])
            {
                return Obstruction{body, patchBeside(mesh, side, x) + near(x)};
            }
        }
    }
    return std::nullopt;
}

std::optional<Obstruction> MovingWalls::findContact(const std::vector<Overlap>& overlaps,
                                                    bool isFirst)
{
    for (int body = 0; isFirst && body < std::ssize(reaches_); ++body)
    {
        reaches_[body][inHole] = parallel::any(std::ranges::any_of(
            overlaps, [body](const Overlap& own) { return own.body == body && own.isInHole; }));
    }
    std::vector<Real> worst{-huge, 0, 0, 0, 0}; // the patch, the body and the place
    for (const auto& [body, patch, isInHole, x] : overlaps)
    {
        if (!isInHole || !reaches_[body][inHole])
        {
            worst = std::max(worst,
                             {static_cast<Real>(patch), static_cast<Real>(body), x[0], x[1], x[2]});
        }
    }
    worst = parallel::recordWithGreatestFirst(worst);
    if (worst[0] == -huge)
    {
        return std::nullopt;
    }
    const auto body = static_cast<int>(worst[1]);
    const auto patch = static_cast<int>(worst[0]);
    const bool isOwn =
        std::ranges::count(cutter_.hulls()[body].faces, patch, &Hull::Face::patch) > 0;
    const std::string what = patch == noPatch ? "meets a wall"
                             : isOwn          ? "overlaps itself"
                                     : fmt::format("meets '{}'", grid_.mesh().patches[patch].name);
    return Obstruction{body, what + near({worst[2], worst[3], worst[4]})};
}

std::optional<Obstruction> MovingWalls::plan(const std::vector<Placement>& placements)
{
    reaches_.resize(placements.size());
    for (int body = 0; body < std::ssize(placements); ++body)
    {
        if (std::optional<Obstruction> way = findWayOut(body, placements[body], reaches_[body]))
        {
            return way;
        }
    }
    std::vector<Overlap> overlaps;
    next_->placeBodies(grid_, cutter_.cut(placements, overlaps));
    planned_ = placements;
    return findContact(overlaps, placements_.empty());
}

} // namespace spindrift
