#include "pressure/Transfer.h"

#include "core/ForAll.h"

namespace spindrift
{
namespace
{

// The children of each coarse site, in loop order.
struct Families
{
    Range fine;
    std::array<View<const int>, 3> first;

    SPINDRIFT_KERNEL int count(int place, int i) const
    {
        return first[place][i + 1] - first[place][i];
    }

    // `flat` is the loop along which only the first child counts, as for a face; -1 for none.
    // Even rows need no table along the row, and so vectorise without gathers.
    template<bool EvenRows>
    SPINDRIFT_KERNEL float sum(View<const float> values, const Site& site, int flat) const
    {
        const auto second = [&](int place, int i)
        { return place == flat ? 0 : count(place, i) - 1; };
        const int twoAlong = EvenRows ? 1 : second(0, site.i);
        const int twoRows = second(1, site.j);
        const int twoPlanes = second(2, site.k);
        const Index n =
            fine.site(EvenRows ? 2 * site.i : first[0][site.i], first[1][site.j], first[2][site.k])
                .n;
        const auto row = [&](Index m)
        { return values[m] + static_cast<float>(twoAlong) * values[m + twoAlong]; };
        const auto plane = [&](Index m)
        { return row(m) + static_cast<float>(twoRows) * row(m + twoRows * fine.rowStride); };
        return plane(n) + static_cast<float>(twoPlanes) * plane(n + twoPlanes * fine.planeStride);
    }
};

template<class T>
std::array<View<const T>, 3> inLoopOrder(const Layout& layout,
                                         const std::array<Array<T>, 3>& tables)
{
    const Triple order = layout.loopOrder();
    return {tables[order[0]].read(), tables[order[1]].read(), tables[order[2]].read()};
}

SPINDRIFT_KERNEL int along(int place, const Site& site)
{
    return place == 0 ? site.i : (place == 1 ? site.j : site.k);
}

template<bool EvenRows>
void sumCells(const Range& cells, Families families, View<const float> fine, View<float> coarse)
{
    forAllSites(cells, [=] SPINDRIFT_DEVICE(Site site)
                { coarse[site.n] = families.sum<EvenRows>(fine, site, -1); });
}

void sumFaces(const Range& faces, Families families, int place, View<const float> ratio,
              View<const float> fine, View<float> coarse)
{
    forAllSites(
        faces, [=] SPINDRIFT_DEVICE(Site site)
        { coarse[site.n] = ratio[along(place, site)] * families.sum<false>(fine, site, place); });
}

void sumAnchors(const Range& cells, Families families, int place, View<const float> fine,
                View<float> coarse)
{
    forAllSites(cells,
                [=] SPINDRIFT_DEVICE(Site site)
                {
                    coarse[site.n] = families.sum<false>(fine, site, -1) /
                                     static_cast<float>(families.count(place, along(place, site)));
                });
}

void addToEach(const Range& fineCells, Range coarseCells, std::array<View<const int>, 3> parent,
               View<const float> coarse, View<float> fine)
{
    forAllSites(
        fineCells,
        [=] SPINDRIFT_DEVICE(Site site)
        {
            fine[site.n] +=
                coarse[coarseCells.site(parent[0][site.i], parent[1][site.j], parent[2][site.k]).n];
        });
}

void addToPairs(Range fineCells, Range coarseCells, std::array<View<const int>, 3> parent,
                View<const float> coarse, View<float> fine)
{
    fineCells.count[0] /= 2;
    forAllSites(fineCells,
                [=] SPINDRIFT_DEVICE(Site site)
                {
                    const float value =
                        coarse[coarseCells.site(site.i, parent[1][site.j], parent[2][site.k]).n];
                    const Index n = fineCells.site(0, site.j, site.k).n + 2 * Index{site.i};
                    fine[n] += value;
                    fine[n + 1] += value;
                });
}

} // namespace

Transfer::Transfer(const LevelAxes& fineAxes, const Layout& fine, const LevelAxes& coarseAxes,
                   const Layout& coarse, const Triple& place)
    : fine_(fine), coarse_(coarse)
{
    for (int d = 0; d < 3; ++d)
    {
        const LevelAxis& axis = coarseAxes[d];
        std::vector<int> firstChild;
        std::vector<int> parent;
        std::vector<float> ratio;
        for (int cell = axis.cuts[place[d]]; cell <= axis.cuts[place[d] + 1]; ++cell)
        {
            firstChild.push_back(axis.firstChild[cell] - fineAxes[d].cuts[place[d]]);
            parent.resize(firstChild.back(), static_cast<int>(firstChild.size()) - 2);
            const Real distances =
                fineAxes[d].distanceAcross(axis.firstChild[cell]) / axis.distanceAcross(cell);
            ratio.push_back(axis.size() > 1 ? static_cast<float>(distances) : 0);
        }
        firstChild_[d] = Array<int>(firstChild);
        parent_[d] = Array<int>(parent);
        distanceRatio_[d] = Singles(ratio);
    }
    const int alongRows = fine.loopOrder()[0];
    rowsPairEvenly_ = fine.cells[alongRows] == 2 * coarse.cells[alongRows];
}

void Transfer::coarsen(const Coefficients& fine, Coefficients& coarse, int anchoredDirection) const
{
    const Families families{fine.cells(), inLoopOrder(fine_, firstChild_)};
    for (int place = 0; place < 3; ++place)
    {
        const int d = fine_.loopOrder()[place];
        if (fine.conductances[d].size() > 0)
        {
            sumFaces(coarse.faces(d), families, place, distanceRatio_[d].read(),
                     fine.conductances[d].read(), coarse.conductances[d].write());
        }
        if (fine.anchors.size() > 0 && d == anchoredDirection)
        {
            sumAnchors(coarse.cells(), families, place, fine.anchors.read(),
                       coarse.anchors.write());
        }
    }
}

void Transfer::sumChildren(const Singles& fine, Singles& coarse) const
{
    const Families families{fine_.range(fine_.interior()), inLoopOrder(fine_, firstChild_)};
    (rowsPairEvenly_ ? sumCells<true> : sumCells<false>)(coarse_.range(coarse_.interior()),
                                                         families, fine.read(), coarse.write());
}

void Transfer::addParents(const Singles& coarse, Singles& fine) const
{
    const Range fineCells = fine_.range(fine_.interior());
    const Range coarseCells = coarse_.range(coarse_.interior());
    if (rowsPairEvenly_)
    {
        addToPairs(fineCells, coarseCells, inLoopOrder(fine_, parent_), coarse.read(),
                   fine.write());
    }
    else
    {
        addToEach(fineCells, coarseCells, inLoopOrder(fine_, parent_), coarse.read(), fine.write());
    }
}

} // namespace spindrift
