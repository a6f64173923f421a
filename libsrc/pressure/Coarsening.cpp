#include "pressure/Coarsening.h"

#include <algorithm>
#include <numeric>

namespace spindrift
{
namespace
{

Real narrowestPair(const LevelAxis& axis)
{
    Real narrowest = huge;
    for (std::size_t part = 0; part + 1 < axis.cuts.size(); ++part)
    {
        for (int i = axis.cuts[part]; i + 1 < axis.cuts[part + 1]; ++i)
        {
            narrowest = min(narrowest, axis.widths[i] + axis.widths[i + 1]);
        }
    }
    return narrowest;
}

LevelAxis joinPairs(const LevelAxis& fine, Real widest, bool fromTheEnd)
{
    LevelAxis coarse{{}, {0}, fine.periodic, {0}};
    for (std::size_t part = 0; part + 1 < fine.cuts.size(); ++part)
    {
        std::vector<Real> widths(fine.widths.begin() + fine.cuts[part],
                                 fine.widths.begin() + fine.cuts[part + 1]);
        if (fromTheEnd)
        {
            std::ranges::reverse(widths);
        }
        std::vector<int> families;
        for (std::size_t i = 0; i < widths.size(); i += families.back())
        {
            families.push_back(i + 1 < widths.size() && widths[i] + widths[i + 1] <= widest ? 2
                                                                                            : 1);
        }
        if (fromTheEnd)
        {
            std::ranges::reverse(families);
        }
        for (const int children : families)
        {
            const auto first = fine.widths.begin() + coarse.firstChild.back();
            coarse.widths.push_back(std::accumulate(first, first + children, 0.0));
            coarse.firstChild.push_back(coarse.firstChild.back() + children);
        }
        coarse.cuts.push_back(coarse.size());
    }
    return coarse;
}

} // namespace

LevelAxes finestAxes(const Grid& grid)
{
    LevelAxes axes;
    for (int d = 0; d < 3; ++d)
    {
        const std::vector<Real>& nodes = grid.mesh().nodes[d];
        for (std::size_t i = 1; i < nodes.size(); ++i)
        {
            axes[d].widths.push_back(nodes[i] - nodes[i - 1]);
        }
        for (int part = 0; part <= grid.decomposition().parts()[d]; ++part)
        {
            axes[d].cuts.push_back(grid.decomposition().firstCell(d, part));
        }
        axes[d].periodic = grid.mesh().periodic[d];
    }
    return axes;
}

std::optional<LevelAxes> coarsened(const LevelAxes& fine, int level)
{
    const Real narrowest =
        min(min(narrowestPair(fine[0]), narrowestPair(fine[1])), narrowestPair(fine[2]));
    if (narrowest == huge)
    {
        return std::nullopt;
    }
    // A level that is hardly smaller than the last would cost as much and add little.
    LevelAxes coarse;
    for (Real widest = 1.7 * narrowest; widest < 1e6 * narrowest; widest *= 1.2)
    {
        for (int d = 0; d < 3; ++d)
        {
            coarse[d] = joinPairs(fine[d], widest, level % 2 == 1);
        }
        if (4 * cellCount(coarse) <= 3 * cellCount(fine))
        {
            break;
        }
    }
    return coarse;
}

Index cellCount(const LevelAxes& axes)
{
    return Index{axes[0].size()} * axes[1].size() * axes[2].size();
}

} // namespace spindrift
