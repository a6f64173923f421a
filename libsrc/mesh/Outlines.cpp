#include "mesh/Outlines.h"

#include "core/Log.h"
#include "core/Parallel.h"

#include <algorithm>

namespace spindrift
{
namespace
{

NodeBlock nodesOf(const Grid& grid)
{
    const BlockMesh& mesh = grid.mesh();
    NodeBlock block;
    for (int d = 0; d < 3; ++d)
    {
        const std::vector<Real>& nodes = mesh.nodes[d];
        if (mesh.emptyDirection == d)
        {
            block.lattice[d] = {(nodes.front() + nodes.back()) / 2};
            block.total[d] = block.own.high[d] = 1;
            continue;
        }
        // One node more than the halo needs, as a node's tolerance depends on both its cells.
        const int cells = mesh.cells()[d];
        const int low = grid.owned().low[d] - grid.layout().halo[d] - 1;
        const int high = grid.owned().high[d] + grid.layout().halo[d] + 1;
        const bool wraps = mesh.periodic[d] && (low < 0 || high > cells);
        block.offset[d] = wraps ? 0 : max(low, 0);
        block.total[d] = cells + 1;
        block.lattice[d].assign(nodes.begin() + block.offset[d],
                                nodes.begin() + (wraps ? cells : min(high, cells)) + 1);
        block.own = block.own.along(d, grid.owned().low[d] - block.offset[d],
                                    grid.owned().high[d] - block.offset[d] + 1);
    }
    return block;
}

} // namespace

Outlines::Outlines(const Grid& grid, const std::vector<Barrier>& barriers)
    : grid_(grid), nodes_(nodesOf(grid)), crossings_(nodes_.lattice), isFluid_(nodes_.size(), true),
      startsCrossedEdge_(nodes_.size()),
      anyPatch_(std::ranges::max(barriers.front().parts.front().patches))
{
    for (const Barrier& barrier : barriers)
    {
        markSolidNodes(barrier, nodes_, isFluid_, crossings_);
    }
    crossings_.sort();
    shareWithHalo();
    markCrossedEdges();
}

Triple Outlines::nodeAt(const Triple& cell, int corner) const
{
    const auto along = [&](int d)
    { return nodes_.count(d) == 1 ? 0 : cell[d] - nodes_.offset[d] + (corner >> d & 1); };
    return {along(0), along(1), along(2)};
}

unsigned Outlines::fluidCorners(const Triple& cell) const
{
    unsigned corners = 0;
    for (int corner = 0; corner < 8; ++corner)
    {
        corners |= isFluid(nodeAt(cell, corner)) ? 1U << corner : 0;
    }
    return corners;
}

bool Outlines::isCrossed(const Triple& cell) const
{
    bool crossed = false;
    for (int corner = 0; corner < 7; ++corner)
    {
        crossed = crossed || startsCrossedEdge_[nodes_.index(nodeAt(cell, corner))];
    }
    return crossed;
}

void Outlines::shareWithHalo()
{
    const Layout& layout = grid_.layout();
    std::vector<float> corners(layout.size, -1); // ghost cells stay so
    layout.interior().forEach(
        [&](const Triple& cell) {
            corners[layout.index(cell)] = static_cast<float>(fluidCorners(grid_.globalCell(cell)));
        });
    Array<float> shared(corners);
    grid_.halo().fill({&shared});
    corners = shared.download();
    layout.whole().forEach(
        [&](const Triple& cell)
        {
            const auto bits = static_cast<int>(corners[layout.index(cell)]);
            for (int corner = 0; corner < 8 && bits >= 0 && !layout.interior().contains(cell);
                 ++corner)
            {
                isFluid_[nodes_.index(nodeAt(grid_.globalCell(cell), corner))] =
                    (bits >> corner & 1) != 0;
            }
        });
}

void Outlines::markCrossedEdges()
{
    crossings_.forEachLine(
        [&](int d, Triple node)
        {
            for (; !crossings_.onLine(d, node).empty() && node[d] + 1 < nodes_.count(d); ++node[d])
            {
                if (!crossings_.onEdge(d, node).empty())
                {
                    startsCrossedEdge_[nodes_.index(node)] = true;
                }
            }
        });
}

int Outlines::patchNear(const Triple& node) const
{
    std::pair nearest(huge, anyPatch_);
    for (int d = 0; d < 3; ++d)
    {
        for (std::size_t i = 0; nodes_.count(d) > 1 && i < crossings_.onLine(d, node).size(); ++i)
        {
            const Crossing& crossing = crossings_.onLine(d, node)[i];
            nearest =
                std::min(nearest, {abs(crossing.at - nodes_.lattice[d][node[d]]), crossing.patch});
        }
    }
    return nearest.second;
}

CellEdge Outlines::edgeFrom(int d, const Triple& node) const
{
    const Triple next = shifted(node, d, 1);
    if (nodes_.count(d) == 1 || (!isFluid(node) && !isFluid(next)))
    {
        return {};
    }
    const bool isThin = isFluid(node) && isFluid(next);
    const Real toSolid = isFluid(node) ? 1 : -1;
    const Real start = nodes_.lattice[d][node[d]];
    const Real width = nodes_.lattice[d][next[d]] - start;
    const auto shareOf = [&](const Crossing& crossing)
    {
        const Real share = (crossing.at - start) / width;
        return abs(share - 0.5) > 0.5 - touching ? clamp(std::round(share), 0.0, 1.0) : share;
    };
    // The first that the fluid meets. Where two meet in an edge, that which faces it.
    const auto order = [&](const Crossing& crossing)
    {
        return std::tuple(std::round(toSolid * shareOf(crossing) / touching),
                          -abs(crossing.normal[d]), crossing.miss);
    };
    const std::span<const Crossing> met = crossings_.onEdge(d, node);
    const auto first = std::ranges::min_element(met, {}, order);
    if (isThin && met.empty())
    {
        return {};
    }
    if (met.empty())
    {
        return {isFluid(node) ? 1.0 : 0.0, {}, patchNear(isFluid(node) ? next : node)};
    }
    Vector normal = (first->normal[d] * toSolid < 0 ? -1 : 1) * first->normal;
    if (const std::optional<int> flat = grid_.mesh().emptyDirection)
    {
        normal[*flat] = 0;
    }
    return {shareOf(*first), normalised(normal), first->patch};
}

CellOutline Outlines::of(const Triple& cell) const
{
    const BlockMesh& mesh = grid_.mesh();
    CellOutline outline{fluidCorners(cell),
                        {},
                        mesh.corner({cell[0] + 1, cell[1] + 1, cell[2] + 1}) - mesh.corner(cell)};
    for (int d = 0; d < 3; ++d)
    {
        for (int corner = 0; corner < 8; ++corner)
        {
            if ((corner >> d & 1) == 0)
            {
                outline.edges[d][corner] = edgeFrom(d, nodeAt(cell, corner));
            }
        }
    }
    return outline;
}

// Two walls that face each other squarely, and that the fluid reaches. A wall with no thickness is
// not meant to be resolved.
void Outlines::warnOfNarrows() const
{
    constexpr Real fewCells = 3;
    std::vector<Real> narrowest{-fewCells, 0, 0, 0, 0}; // minus the cells, the place, and the patch
    crossings_.forEachLine(
        [&](int d, Triple node)
        {
            const std::vector<Real>& along = nodes_.lattice[d];
            const Crossing* last = nullptr;
            for (const Crossing& crossing : crossings_.onLine(d, node))
            {
                node[d] =
                    static_cast<int>(std::ranges::lower_bound(along, crossing.at) - along.begin());
                if (crossing.miss > 0)
                {
                    continue;
                }
                if (last != nullptr && last->at > along.front() && nodes_.own.contains(node) &&
                    min(abs(crossing.normal[d]), abs(dot(crossing.normal, last->normal))) > 0.95)
                {
                    const Real cells =
                        (crossing.at - last->at) / (along[node[d]] - along[node[d] - 1]);
                    Vector x = crossings_.point(node);
                    x[d] = (crossing.at + last->at) / 2;
                    Triple before = node;
                    before[d] = static_cast<int>(std::ranges::lower_bound(along, last->at) -
                                                 along.begin()) -
                                1;
                    const bool isPassage = before[d] + 1 < node[d] && isFluid(shifted(node, d, -1));
                    const bool isBody =
                        isFluid(before) &&
                        (isFluid(node) ||
                         along[node[d]] - crossing.at < touching * crossings_.width(d, node[d]));
                    if (cells > touching && (isPassage || isBody))
                    {
                        narrowest = std::max(narrowest, {-cells - touching, x[0], x[1], x[2],
                                                         static_cast<Real>(crossing.patch)});
                    }
                }
                last = &crossing;
            }
        });
    narrowest = parallel::recordWithGreatestFirst(narrowest);
    if (narrowest[0] > -fewCells)
    {
        warning(
            "at ({:.4g} {:.4g} {:.4g}) a body or a passage at '{}' is only {:.2g} cells across, "
            "and the flow there is rough. Refine the grid to three or more.",
            narrowest[1], narrowest[2], narrowest[3],
            grid_.mesh().patches[static_cast<std::size_t>(narrowest[4])].name,
            -narrowest[0] - touching);
    }
}

} // namespace spindrift
