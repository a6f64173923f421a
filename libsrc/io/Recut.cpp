#include "io/Recut.h"

#include "core/Parallel.h"
#include "mesh/CutCells.h"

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

void Recut::fillOpenedCells(Field& field) const
{
    const Layout& layout = grid_.layout();
    grid_.halo().fill({&field});
    std::vector<Real> values = field.download();
    layout.interior().forEach(
        [&](const Triple& cell)
        {
            if (before_[layout.index(cell)] > 0 || grid_.isSolid(cell))
            {
                return;
            }
            Real weight = 0;
            Real sum = 0;
            forEachAround(layout, cell,
                          [&](const Triple& other)
                          {
                              weight += before_[layout.index(other)];
                              sum += before_[layout.index(other)] * values[layout.index(other)];
                          });
            values[layout.index(cell)] = weight > 0 ? sum / weight : values[layout.index(cell)];
        });
    field.upload(values);
}

} // namespace spindrift
