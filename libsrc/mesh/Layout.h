// How one rank's cells and their halo lie in memory. Every field shares it: index n is a cell,
// and for a velocity component, that cell's low face.
#pragma once

#include "core/Range.h"

namespace spindrift
{

// The cells from `low` up to but not including `high`.
struct Box
{
    Triple low{};
    Triple high{};

    Index size() const { return Index{high[0] - low[0]} * (high[1] - low[1]) * (high[2] - low[2]); }

    bool contains(const Triple& cell) const
    {
        bool inside = true;
        for (int d = 0; d < 3; ++d)
        {
            inside = inside && cell[d] >= low[d] && cell[d] < high[d];
        }
        return inside;
    }

    Box along(int d, int from, int to) const
    {
        Box slab = *this;
        slab.low[d] = from;
        slab.high[d] = to;
        return slab;
    }

    Box overlap(const Box& other) const
    {
        Box common;
        for (int d = 0; d < 3; ++d)
        {
            common.low[d] = max(low[d], other.low[d]);
            common.high[d] = max(common.low[d], min(high[d], other.high[d]));
        }
        return common;
    }

    // On the host, x fastest.
    template<class Visitor>
    void forEach(Visitor visit) const
    {
        for (int k = low[2]; k < high[2]; ++k)
        {
            for (int j = low[1]; j < high[1]; ++j)
            {
                for (int i = low[0]; i < high[0]; ++i)
                {
                    visit(Triple{i, j, k});
                }
            }
        }
    }
};

inline Triple shifted(Triple cell, int d, int by)
{
    cell[d] += by;
    return cell;
}

struct Layout
{
    Triple cells{};
    Triple halo{}; // 0 in the empty direction of a 2D grid

    // 0 in an empty direction: a cell is its own neighbour there, so differences vanish.
    std::array<Index, 3> stride{};
    Index origin = 0;
    Index size = 1;

    Layout() = default;

    Layout(const Triple& cellCounts, const Triple& haloDepths) : cells(cellCounts), halo(haloDepths)
    {
        for (int d = 0; d < 3; ++d)
        {
            stride[d] = halo[d] > 0 ? size : 0;
            origin += halo[d] * stride[d];
            size *= cells[d] + 2 * halo[d];
        }
    }

    SPINDRIFT_KERNEL Index index(const Triple& cell) const
    {
        return origin + cell[0] * stride[0] + cell[1] * stride[1] + cell[2] * stride[2];
    }

    SPINDRIFT_KERNEL Triple cellAt(Index n) const
    {
        Triple cell{};
        for (int d = 0; d < 3; ++d)
        {
            const int extent = cells[d] + 2 * halo[d];
            cell[d] = static_cast<int>(n % extent) - halo[d];
            n /= extent;
        }
        return cell;
    }

    Box interior() const { return {{}, cells}; }

    Box grown(int layers) const
    {
        Box box = interior();
        for (int d = 0; d < 3; ++d)
        {
            box = box.along(d, -min(layers, halo[d]), cells[d] + min(layers, halo[d]));
        }
        return box;
    }

    Box whole() const { return grown(max(halo[0], halo[1])); }

    // The directions of a Range's i, j and k. An empty one goes last, to keep the rows long.
    Triple loopOrder() const
    {
        if (halo[0] == 0)
        {
            return {1, 2, 0};
        }
        return halo[1] == 0 ? Triple{0, 2, 1} : Triple{0, 1, 2};
    }

    Range range(const Box& box) const
    {
        const Triple order = loopOrder();
        const auto count = [&](int place)
        { return box.high[order[place]] - box.low[order[place]]; };
        return {index(box.low), {count(0), count(1), count(2)}, stride[order[1]], stride[order[2]]};
    }
};

} // namespace spindrift
