// The connected components of the fluid, as the grid is cut just now.
#pragma once

#include "mesh/Grid.h"

namespace spindrift
{

class FluidRegions
{
public:
    static constexpr int noRegion = -1;

    // On all ranks, which all number the regions alike.
    explicit FluidRegions(const Grid& grid);

    int count() const { return count_; }

    // Of one of the rank's own cells. A solid one is in none.
    int at(Index n) const;

    // Calls visit(region, n) for the rank's own cells in the chosen regions.
    template<class Visitor>
    void forEachCell(const std::vector<bool>& isChosen, Visitor visit) const
    {
        for (const Run& run : runs_)
        {
            for (Index n = run.first; isChosen[run.region] && n < run.end; ++n)
            {
                visit(run.region, n);
            }
        }
    }

private:
    // Cells that are joined one to the next along a row.
    struct Run
    {
        Index first;
        Index end;
        int region;
    };

    class Passages;

    void findRuns(const Grid& grid, const Passages& passages);
    void joinRows(const Grid& grid, const Passages& passages);
    std::vector<Real> findLinks(const Grid& grid, const Passages& passages) const;
    void joinRanks(std::vector<Real> links);

    std::vector<Run> runs_; // in the order of their cells
    int count_ = 0;
};

} // namespace spindrift
