#include "mesh/Decomposition.h"

#include "core/Error.h"

namespace spindrift
{
namespace
{

bool fits(const Triple& cells, const Triple& parts, int thinnest)
{
    bool thickEnough = true;
    for (int d = 0; d < 3; ++d)
    {
        thickEnough = thickEnough && (parts[d] == 1 || cells[d] / parts[d] >= thinnest);
    }
    return thickEnough;
}

// The surface of one part. A cut across x also shortens the rows that the loops vectorise over.
Real traffic(const Triple& cells, const Triple& parts)
{
    constexpr Vector weight{1.5, 1.01, 1};
    Real cost = 0;
    for (int d = 0; d < 3; ++d)
    {
        cost += weight[d] * (parts[d] - 1) / cells[d];
    }
    return cost;
}

} // namespace

Decomposition::Decomposition(const Triple& cells, const std::array<bool, 3>& periodic,
                             const Triple& parts)
    : cells_(cells), periodic_(periodic), parts_(parts)
{
}

Triple Decomposition::chooseParts(const Triple& cells, int ranks, int thinnest,
                                  const Triple& wanted)
{
    if (Index{wanted[0]} * wanted[1] * wanted[2] == ranks && fits(cells, wanted, thinnest))
    {
        return wanted;
    }
    for (int usable = ranks;; --usable)
    {
        Triple best{};
        for (int x = 1; x <= usable; ++x)
        {
            for (int y = 1; usable % x == 0 && x * y <= usable; ++y)
            {
                const Triple parts{x, y, usable / (x * y)};
                if (usable % (x * y) == 0 && fits(cells, parts, thinnest) &&
                    (best[0] == 0 || traffic(cells, parts) < traffic(cells, best)))
                {
                    best = parts;
                }
            }
        }
        if (best[0] > 0 && usable == ranks)
        {
            return best;
        }
        if (best[0] > 0)
        {
            throw InputError(
                fmt::format("{} ranks are more than the grid of {} x {} x {} cells can take: each "
                            "needs {} cells across every cut. Use {} ranks or a finer grid.",
                            ranks, cells[0], cells[1], cells[2], thinnest, usable));
        }
    }
}

Triple Decomposition::placeOf(int rank) const
{
    return {rank % parts_[0], rank / parts_[0] % parts_[1], rank / (parts_[0] * parts_[1])};
}

Box Decomposition::boxOf(int rank) const
{
    const Triple place = placeOf(rank);
    Box box;
    for (int d = 0; d < 3; ++d)
    {
        box = box.along(d, firstCell(d, place[d]), firstCell(d, place[d] + 1));
    }
    return box;
}

int Decomposition::neighbour(int rank, int d, int side) const
{
    Triple place = shifted(placeOf(rank), d, side);
    if (!periodic_[d] && (place[d] < 0 || place[d] == parts_[d]))
    {
        return noRank;
    }
    place[d] = (place[d] + parts_[d]) % parts_[d];
    return rankAt(place);
}

} // namespace spindrift
