#include "io/Recut.h"

#include "core/Parallel.h"
#include "mesh/CutCells.h"

#include <utility>

namespace spindrift
{

std::vector<Real> openSharesOf(const Grid& grid)
{
    std::vector<Real> shares;
    grid.layout().interior().forEach([&](const Triple& cell)
                                     { shares.push_back(grid.openShare(cell)); });
    return shares;
}

Recut::Recut(const Grid& grid, const std::vector<Real>& before)
    : grid_(grid), before_(grid.layout().size)
{
    auto next = before.begin();
    grid.layout().interior().forEach([&](const Triple& cell)
                                     { before_[grid.layout().index(cell)] = *next++; });
    Field shares(before_);
    grid.halo().fill({&shares});
    before_ = shares.download();
}

bool Recut::hasSameWalls() const
{
    // Of a cell, on average over those that change. Facets and lost tips make a few percent.
    constexpr Real greatestShift = 0.05;
    std::array<Real, 2> sums{}; // of the changes, and of the cells with walls that have any
    grid_.layout().interior().forEach(
        [&](const Triple& cell)
        {
            const Real before = before_[grid_.layout().index(cell)];
            const Real now = grid_.openShare(cell);
            sums[0] += abs(now - before);
            sums[1] += now != before ? 1 : 0;
        });
    parallel::sumInPlace(sums);
    return sums[0] <= greatestShift * sums[1];
}

// One layer of cells after another.
void Recut::fillOpenedCells(Field& field) const
{
    const Layout& layout = grid_.layout();
    Field shares(before_);
    for (bool hasFilled = true; parallel::any(std::exchange(hasFilled, false));)
    {
        grid_.halo().fill({&field, &shares});
        const std::vector<Real> known = shares.download();
        std::vector<Real> knownNext = known;
        std::vector<Real> values = field.download();
        layout.interior().forEach(
            [&](const Triple& cell)
            {
                const Index n = layout.index(cell);
                if (known[n] > 0 || grid_.isSolid(cell))
                {
                    return;
                }
                Real weight = 0;
                Real sum = 0;
                forEachAround(layout, cell,
                              [&](const Triple& other)
                              {
                                  weight += known[layout.index(other)];
                                  sum += known[layout.index(other)] * values[layout.index(other)];
                              });
                if (weight > 0)
                {
                    values[n] = sum / weight;
                    knownNext[n] = 1;
                    hasFilled = true;
                }
            });
        field.upload(values);
        shares.upload(knownNext);
    }
}

} // namespace spindrift
