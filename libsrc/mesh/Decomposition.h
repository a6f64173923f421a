#pragma once

#include "mesh/Layout.h"

namespace spindrift
{

// The grid cut into a rectilinear arrangement of boxes, one a rank.
class Decomposition
{
public:
    static constexpr int noRank = -1;

    Decomposition(const Triple& cells, const std::array<bool, 3>& periodic, const Triple& parts);

    // The cut with the least traffic that leaves each part `thinnest` cells, or `wanted` if it
    // fits.
    static Triple chooseParts(const Triple& cells, int ranks, int thinnest,
                              const Triple& wanted = {});

    const Triple& parts() const { return parts_; }
    Triple placeOf(int rank) const;
    int rankAt(const Triple& place) const
    {
        return place[0] + parts_[0] * (place[1] + parts_[1] * place[2]);
    }
    int firstCell(int d, int part) const
    {
        return static_cast<int>(Index{cells_[d]} * part / parts_[d]);
    }
    Box boxOf(int rank) const;

    // `side` is -1 or 1.
    int neighbour(int rank, int d, int side) const;

private:
    Triple cells_;
    std::array<bool, 3> periodic_;
    Triple parts_;
};

} // namespace spindrift
