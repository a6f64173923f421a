// Union-find over runs of cells, since moving bodies need this in every step.
#include "mesh/FluidRegions.h"

#include "core/Parallel.h"
#include "mesh/CutCells.h"
#include "mesh/JoinedPieces.h"

#include <algorithm>

namespace spindrift
{
namespace
{

// Of the sets that are so numbered.
int countOf(const std::vector<Index>& numbers)
{
    return numbers.empty() ? 0 : static_cast<int>(std::ranges::max(numbers)) + 1;
}

} // namespace

class FluidRegions::Passages
{
public:
    explicit Passages(const Grid& grid)
        : grid_(grid), isCut_(grid.cutCells() != nullptr),
          cut_(isCut_ ? grid.cutCells()->hostView() : CutView{})
    {
    }

    bool isSolid(Index n) const
    {
        return isCut_ ? cut_.isSolid(n) : grid_.isSolid(grid_.layout().cellAt(n));
    }

    // The first cell from n on that a wall may close.
    Index skipWhole(Index n, Index end) const
    {
        while (isCut_ && n < end && cut_.records[n] < solidRecord)
        {
            ++n;
        }
        return n;
    }

    // Whether fluid can cross a cell's low face.
    bool isOpen(int d, Index n) const
    {
        return !isSolid(n) && !isSolid(n - grid_.stride(d)) && (!isCut_ || cut_.aperture(d, n) > 0);
    }

private:
    const Grid& grid_;
    bool isCut_;
    CutView cut_;
};

FluidRegions::FluidRegions(const Grid& grid)
{
    const Passages passages(grid);
    findRuns(grid, passages);
    joinRows(grid, passages);
    joinRanks(findLinks(grid, passages));
}

int FluidRegions::at(Index n) const
{
    const auto run = std::ranges::upper_bound(runs_, n, {}, &Run::end);
    return run != runs_.end() && run->first <= n ? run->region : noRegion;
}

void FluidRegions::findRuns(const Grid& grid, const Passages& passages)
{
    const Layout& layout = grid.layout();
    const int d = grid.directions().front(); // its stride is 1
    layout.interior().along(d, 0, 1).forEach(
        [&](const Triple& start)
        {
            const Index end = layout.index(start) + layout.cells[d];
            for (Index n = layout.index(start); n < end;)
            {
                const Index first = n++;
                if (passages.isSolid(first))
                {
                    continue;
                }
                while (n < end && passages.isOpen(d, n))
                {
                    n = max(n + 1, passages.skipWhole(n, end));
                }
                runs_.push_back({first, n, noRegion});
            }
        });
}

void FluidRegions::joinRows(const Grid& grid, const Passages& passages)
{
    DisjointSets sets(std::ssize(runs_));
    for (const int d : std::span(grid.directions()).subspan(1))
    {
        const Index stride = grid.stride(d);
        for (int high = 0, low = 0; high < std::ssize(runs_);)
        {
            const Index end = min(runs_[high].end, runs_[low].end + stride);
            Index n = max(runs_[high].first, runs_[low].first + stride);
            while (n < end && !passages.isOpen(d, n))
            {
                ++n;
            }
            if (n < end)
            {
                sets.join(low, high);
            }
            ++(end == runs_[high].end ? high : low);
        }
    }
    const std::vector<Index> numbers = sets.numbers();
    count_ = countOf(numbers);
    for (std::size_t run = 0; run < runs_.size(); ++run)
    {
        runs_[run].region = static_cast<int>(numbers[run]);
    }
}

// Pairs of an open face that two ranks share, or a periodic one, and the region on this side of it.
// Both sides leave out a face that is joined on both to the one before it.
std::vector<Real> FluidRegions::findLinks(const Grid& grid, const Passages& passages) const
{
    const Layout& layout = grid.layout();
    const Triple total = grid.mesh().cells();
    std::vector<Real> links;
    for (const int d : grid.directions())
    {
        const auto link = [&](const Triple& face)
        {
            const Index n = layout.index(face);
            const auto follows = [&](int c)
            {
                return c != d && face[c] > 0 && passages.isOpen(d, n - grid.stride(c)) &&
                       passages.isOpen(c, n) && passages.isOpen(c, n - grid.stride(d));
            };
            if (passages.isOpen(d, n) && std::ranges::none_of(grid.directions(), follows))
            {
                const Triple global = grid.globalCell(face);
                const Index cell = global[0] + total[0] * (global[1] + Index{total[1]} * global[2]);
                links.push_back(static_cast<Real>(3 * cell + d));
                links.push_back(at(face[d] == 0 ? n : n - grid.stride(d)));
            }
        };
        for (const int layer : {0, layout.cells[d]})
        {
            if (!grid.endsAt(d, layer == 0 ? -1 : 1))
            {
                layout.interior().along(d, layer, layer + 1).forEach(link);
            }
        }
    }
    return links;
}

void FluidRegions::joinRanks(std::vector<Real> links)
{
    links.insert(links.begin(), {static_cast<Real>(count_), static_cast<Real>(links.size())});
    const std::vector<Real> all = parallel::concatenate(links);
    std::vector<std::pair<Real, int>> faces;
    int total = 0;
    int firstOwn = 0;
    auto next = all.begin();
    for (int rank = 0; rank < parallel::size(); ++rank)
    {
        firstOwn = rank == parallel::rank() ? total : firstOwn;
        const auto count = static_cast<int>(next[0]);
        const auto end = next + 2 + static_cast<Index>(next[1]);
        for (next += 2; next != end; next += 2)
        {
            faces.emplace_back(next[0], total + static_cast<int>(next[1]));
        }
        total += count;
    }
    std::ranges::sort(faces);
    DisjointSets sets(total);
    for (std::size_t i = 1; i < faces.size(); ++i)
    {
        if (faces[i].first == faces[i - 1].first)
        {
            sets.join(faces[i].second, faces[i - 1].second);
        }
    }
    const std::vector<Index> numbers = sets.numbers();
    count_ = countOf(numbers);
    std::ranges::for_each(runs_, [&](Run& run)
                          { run.region = static_cast<int>(numbers[firstOwn + run.region]); });
}

} // namespace spindrift
