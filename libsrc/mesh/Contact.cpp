// The part of MovingWalls that finds whether the bodies can go where they are going.
#include "core/Log.h"
#include "core/Parallel.h"
#include "mesh/MovingWalls.h"

#include <algorithm>

namespace spindrift
{
namespace
{

// In cells. A body that starts less deep than the first in a wall only touches it. Sliding along
// it, the body may stray by the second.
constexpr Real leastCrossing = 0.1;
constexpr Real play = 0.01;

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

std::optional<Obstruction> MovingWalls::findWayOut(int body, const Placement& placement)
{
    const BlockMesh& mesh = grid_.mesh();
    std::array<std::pair<Real, Vector>, 6> deepest; // in the last cell's widths, and where
    deepest.fill({-huge, {}});
    for (const Vector& point : cutter_.hulls()[body].points)
    {
        const Vector x = placement(point);
        for (int side = 0; side < 6; ++side)
        {
            const std::vector<Real>& nodes = mesh.nodes[side / 2];
            const Real end = side % 2 == 0 ? nodes.front() : nodes.back();
            const Real inner = side % 2 == 0 ? nodes[1] : nodes[nodes.size() - 2];
            deepest[side] = std::max(deepest[side], {(x[side / 2] - end) / (end - inner), x});
        }
    }
    Reach& reach = reaches_[body];
    for (int side = 0; side < 6; ++side)
    {
        const auto& [depth, x] = deepest[side];
        if (placements_.empty() && depth > -play)
        {
            const bool spans = deepest[side ^ 1].first > leastCrossing;
            const bool passes =
                reach.passages[side] == Passage::ifTouching ||
                (depth > leastCrossing && (spans || reach.passages[side] == Passage::ifAcross));
            reach.depths[side] = passes ? huge : max(depth, 0.0) + play;
        }
        if (depth > reach.depths[side])
        {
            return Obstruction{body, patchBeside(mesh, side, x) + near(x)};
        }
    }
    return std::nullopt;
}

std::optional<Obstruction> MovingWalls::findContact(const std::vector<Overlap>& overlaps,
                                                    bool isFirst)
{
    // By body, of the cells in holes: their shares, their number, and how many it is deep in.
    std::vector<Real> sums(3 * reaches_.size());
    for (const Overlap& overlap : overlaps)
    {
        if (overlap.isInHole)
        {
            Real* own = &sums[3 * static_cast<std::size_t>(overlap.body)];
            own[0] += overlap.share;
            own[1] += 1;
            own[2] += overlap.share > leastCrossing ? 1 : 0;
        }
    }
    parallel::sumInPlace(sums);
    for (std::size_t body = 0; isFirst && body < reaches_.size(); ++body)
    {
        const Real* own = &sums[3 * body];
        const bool passes =
            own[2] > 0 && std::ranges::count(reaches_[body].passages, Passage::never) == 0;
        reaches_[body].inHoles = passes ? huge : own[0] + play * own[1];
    }
    std::vector<Real> worst{-huge, 0, 0, 0, 0}; // the patch, the body and the place
    for (const auto& [body, patch, isInHole, share, x] : overlaps)
    {
        if (!isInHole || sums[3 * static_cast<std::size_t>(body)] > reaches_[body].inHoles)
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
    for (int body = 0; body < std::ssize(placements); ++body)
    {
        if (std::optional<Obstruction> way = findWayOut(body, placements[body]))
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
