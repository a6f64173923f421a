#include "flow/FluxRedistribution.h"

#include "core/ForAll.h"

namespace spindrift
{
namespace
{

// Whether fluid joins the low face of cell n along d to the next one on that side.
SPINDRIFT_KERNEL bool isJoined(const CutView& cut, int d, Index n, int side)
{
    const Index low = n - cut.strides[d];
    return side / 2 == d ? !cut.isSolid(side % 2 == 0 ? low : n)
                         : cut.passage(n, side) + cut.passage(low, side) > 0;
}

// By the length of the mean normal in the cells round a face. It is 0.98 on a circle of five cells
// to the radius, and 0.7 at a right angle.
Real smoothnessAt(const Grid& grid, int d, Index face)
{
    constexpr Real rough = 0.8;
    constexpr Real smooth = 0.95;
    const CutCells& cells = *grid.cutCells();
    const CutView cut = cells.hostView();
    Vector sum{};
    Real area = 0;
    for (const Index own : {face - grid.stride(d), face})
    {
        forEachAround(grid.layout(), grid.layout().cellAt(own),
                      [&](const Triple& cell)
                      {
                          if (const Index n = grid.layout().index(cell); cut.isCut(n))
                          {
                              sum = sum + cells.wallOf(n);
                              area += length(cells.wallOf(n));
                          }
                      });
    }
    return clamp((length(sum) / max(area, 1 / huge) - rough) / (smooth - rough), 0.0, 1.0);
}

template<class Metric>
struct OfferKernel
{
    Metric metric;
    Mixture mixture;
    CutView cut;
    int d;
    View<const BookedFace> givers;
    View<const Real> errors;
    View<const Real> f;
    View<FaceAccount> accounts;
    View<Real> offers;

    SPINDRIFT_KERNEL void operator()(Index i) const
    {
        const Index n = givers[i].face;
        const Index s = cut.strides[d];
        // A thin wall must not pass momentum on.
        if (cut.aperture(d, n) == 0 && !cut.isSolid(n) && !cut.isSolid(n - s))
        {
            return;
        }
        const Real whole = mixture.faceMass(metric, f, n, s);
        Real mass = cut.aperture(d, n) * whole;
        Real lightest = mixture.density((f[n - s] + f[n]) / 2);
        Real heaviest = lightest;
        for (int side = 0; side < 6; ++side)
        {
            const Index m = cut.beyond(n, side);
            if ((givers[i].innerSides >> side & 1U) != 0 && isJoined(cut, d, n, side))
            {
                mass += cut.aperture(d, m) * mixture.faceMass(metric, f, m, s);
                lightest = min(lightest, mixture.density((f[m - s] + f[m]) / 2));
                heaviest = max(heaviest, mixture.density((f[m - s] + f[m]) / 2));
            }
        }
        // Less than a whole face's mass takes only its part.
        const Real share =
            givers[i].smoothness * (1 - upwindingFor(accounts[i].upwinding, lightest, heaviest));
        const Real offer = share * errors[i] / max(mass, max(whole, 1 / huge));
        offers[n] = offer;
        accounts[i].momentum -= offer * mass;
    }
};

void takeOffers(CutView cut, int d, View<const Index> takers, View<const Real> offers, View<Real> u)
{
    forAll(takers.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = takers[i];
               Real sum = offers[n];
               for (int side = 0; side < 6; ++side)
               {
                   const Real offer = offers[cut.beyond(n, side)];
                   sum += offer != 0 && isJoined(cut, d, n, side) ? offer : 0;
               }
               u[n] += cut.aperture(d, n) > 0 ? sum : 0;
           });
}

} // namespace

void FluxRedistribution::setFaces(int d, const std::vector<WalledFace>& faces)
{
    const Grid& grid = flow_.grid;
    const Layout& layout = grid.layout();
    std::vector<BookedFace> givers;
    for (const WalledFace& own : faces)
    {
        BookedFace& giver =
            givers.emplace_back(BookedFace{own.face, 0, smoothnessAt(grid, d, own.face)});
        for (const int along : grid.directions())
        {
            for (const int outward : {-1, 1})
            {
                const Triple next = shifted(layout.cellAt(own.face), along, outward);
                const bool isInner =
                    !grid.isGhost(next, along) && !grid.isGhost(shifted(next, d, -1), d);
                giver.innerSides |= isInner ? 1U << sideOf(along, outward) : 0;
            }
        }
    }
    givers_[d].assign(givers);
    errors_[d].reserve(givers_[d].size());

    const CutView cut = grid.cutCells()->hostView();
    std::vector<Index> takers;
    grid.innerFaceBox(d)
        .overlap(layout.interior())
        .forEach(
            [&](const Triple& cell)
            {
                if (const Index n = layout.index(cell);
                    cut.isNearWall(n) || cut.isNearWall(n - layout.stride[d]))
                {
                    takers.push_back(n);
                }
            });
    takers_[d].assign(takers);
}

void FluxRedistribution::measure(int d, View<const FaceAccount> accounts, const Field& velocity)
{
    const auto givers = givers_[d].read();
    const auto u = velocity.read();
    const auto errors = errors_[d].write();
    forAll(givers.size, [=] SPINDRIFT_DEVICE(Index i)
           { errors[i] = accounts[i].momentum - accounts[i].mass * u[givers[i].face]; });
}

void FluxRedistribution::apply(int d, View<FaceAccount> accounts, Field& velocity)
{
    const Grid& grid = flow_.grid;
    const CutView cut = grid.cutCells()->view();
    if (offers_.size() == 0)
    {
        offers_ = grid.newField();
    }
    offers_.clear();
    grid.withSizes(
        [&]<class Metric>(Metric metric)
        {
            forAll(givers_[d].size(),
                   OfferKernel<Metric>{metric, flow_.mixture, cut, d, givers_[d].read(),
                                       errors_[d].read(), flow_.alpha.read(), accounts,
                                       offers_.write()});
        });
    grid.halo().fillLayer(offers_);
    takeOffers(cut, d, takers_[d].read(), offers_.read(), velocity.write());
}

} // namespace spindrift
