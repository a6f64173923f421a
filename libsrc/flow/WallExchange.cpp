#include "flow/WallExchange.h"

#include "core/ReduceList.h"
#include "flow/SplitTransport.h"

#include <algorithm>
#include <utility>

namespace spindrift
{
namespace
{

// The sweeps run in the cut of the step's start. That error grows with a wall's Courant number,
// and feeds the slip. Upwinding outweighs it, by the square of that number over this one.
constexpr Real fastWall = 1.0 / 3;

// Of the walls in a face's two cells, a body's comes first, and then the one with the most area.
void findOwner(const CutCells& cells, Index stride, AccountHolder& holder)
{
    const CutView cut = cells.hostView();
    Real most = -1;
    for (const Index n : {holder.face - stride, holder.face})
    {
        Real area = 0;
        for (int i = cut[n].firstWall; i < cut[n].end; ++i)
        {
            const bool goesOn = i > cut[n].firstWall && cells.patchOf(i) == cells.patchOf(i - 1);
            area = (goesOn ? area : 0) + length(areaVector(cut.triangles[i]));
            if (std::pair(cells.bodyOf(i), area) > std::pair(holder.body, most))
            {
                holder.patch = cells.patchOf(i);
                holder.body = cells.bodyOf(i);
                most = area;
            }
        }
    }
}

template<class Metric>
struct Ledger
{
    Metric metric;
    Mixture mixture;
    CutView cut;
    int d;
    View<const AccountHolder> holders;
    View<const Real> f;
    View<const Real> u;
    View<FaceAccount> accounts;

    SPINDRIFT_KERNEL Real massOf(Index n) const
    {
        return mixture.faceMass(metric, f, n, cut.strides[d]);
    }

    void open(Real dt) const
    {
        forAll(holders.size,
               [*this, dt] SPINDRIFT_DEVICE(Index i)
               {
                   const Real mass = holders[i].firstAperture * massOf(holders[i].face);
                   accounts[i] = {
                       mass, mass * u[holders[i].face],
                       max(sqr(holders[i].wallRate * dt / fastWall), holders[i].sharpness)};
               });
    }

    void close(View<const Twist> bodies) const
    {
        forAll(holders.size,
               [*this, bodies] SPINDRIFT_DEVICE(Index i)
               {
                   const AccountHolder& own = holders[i];
                   const Vector wall =
                       own.body != noBody ? bodies[own.body].at(own.centre) : Vector{};
                   const Real mass = cut.aperture(d, own.face) * massOf(own.face);
                   accounts[i].momentum -=
                       mass * u[own.face] + (accounts[i].mass - mass) *
                                                (d == 0 ? wall[0] : (d == 1 ? wall[1] : wall[2]));
               });
    }
};

template<class Action>
void forEachLedger(const FlowState& flow, const FaceField& velocity,
                   const std::array<Array<AccountHolder>, 3>& holders,
                   std::array<Array<FaceAccount>, 3>& accounts, Action action)
{
    for (const int d : flow.grid.directions())
    {
        flow.grid.withSizes(
            [&]<class Metric>(Metric metric)
            {
                action(Ledger<Metric>{metric, flow.mixture, flow.grid.cutCells()->view(), d,
                                      holders[d].read(), flow.alpha.read(), velocity[d].read(),
                                      accounts[d].write()});
            });
    }
}

// A face in the halo, or on a side of the grid, has no number.
void takeFromAccounts(View<const Index> numbers, View<const Real> momenta,
                      View<FaceAccount> accounts)
{
    forAll(numbers.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               if (numbers[i] >= 0)
               {
                   accounts[numbers[i]].momentum -= momenta[i];
               }
           });
}

// The sum of the reactions, and their first moments.
Reals<4> sumReactions(View<const AccountHolder> holders, View<const FaceAccount> accounts,
                      View<const int> chosen)
{
    return sumsOverList<4>(
        holders.size,
        [=] SPINDRIFT_DEVICE(Index i)
        {
            const AccountHolder& own = holders[i];
            const Real size =
                own.patch != noPatch && chosen[own.patch] != 0 ? accounts[i].momentum : 0;
            return Reals<4>{size, size * own.centre[0], size * own.centre[1], size * own.centre[2]};
        });
}

// The reaction is a drag on the mass that passes a face, of the order of m |u - U| (u - U) / h.
template<class Metric>
Reals<5> sumGrips(Metric metric, const FlowState& flow, int d, int body,
                  View<const AccountHolder> holders)
{
    const Mixture mixture = flow.mixture;
    const Index s = flow.grid.stride(d);
    const auto f = flow.alpha.read();
    const auto u = flow.velocity[d].read();
    const auto bodies = flow.boundary.bodyVelocities().read();
    return sumsOverList<5>(
        holders.size,
        [=] SPINDRIFT_DEVICE(Index i)
        {
            const AccountHolder& own = holders[i];
            if (own.body != body)
            {
                return Reals<5>{};
            }
            const Vector& x = own.centre;
            const Vector wall = bodies[body].at(x);
            const Real slip = u[own.face] - (d == 0 ? wall[0] : (d == 1 ? wall[1] : wall[2]));
            const Real grip = mixture.faceMass(metric, f, own.face, s) *
                              (abs(slip) / metric.width(d, own.face) + own.wallRate);
            return Reals<5>{grip, grip * x[0], grip * x[1], grip * x[2], grip * dot(x, x)};
        });
}

// Cells crossed in unit time. Where a body is only about to come, it is taken to be the fastest.
Real wallRateAt(const Grid& grid, const std::vector<Twist>& bodies, const AccountHolder& holder)
{
    const Vector widths = grid.widths(grid.layout().cellAt(holder.face));
    Real rate = 0;
    for (int body = 0; body < std::ssize(bodies); ++body)
    {
        if (holder.body == body || holder.patch == noPatch)
        {
            const Vector u = bodies[body].at(holder.centre);
            rate = max(rate, length({u[0] / widths[0], u[1] / widths[1], u[2] / widths[2]}));
        }
    }
    return rate;
}

bool ownsFace(const Grid& grid, Index face)
{
    return grid.layout().interior().contains(grid.layout().cellAt(face));
}

// The open ones, and those that the solid closes: fluid passes through their momentum cells too.
std::vector<WalledFace> facesOfCutCells(const Grid& grid, int d)
{
    const Layout& layout = grid.layout();
    const CutCells& cells = *grid.cutCells();
    const CutView cut = cells.hostView();
    const Index s = layout.stride[d];
    const Box owned = grid.innerFaceBox(d).overlap(layout.interior());
    std::vector<WalledFace> faces = cells.walledFaces(d).download();
    const auto addIfClosed = [&](Index n, Index inCut, Index inSolid)
    {
        if (cut.isCut(inCut) && cut.isSolid(inSolid) && cut.aperture(d, n) == 0 &&
            owned.contains(layout.cellAt(n)))
        {
            faces.push_back({n, grid.faceCentre(d, layout.cellAt(n))});
        }
    };
    for (const Index n : cells.cutCells().download())
    {
        addIfClosed(n, n, n - s);
        addIfClosed(n + s, n, n + s);
    }
    layout.interior().along(d, 0, 1).forEach(
        [&](const Triple& cell)
        {
            const Index n = layout.index(cell);
            addIfClosed(n, n - s, n);
        });
    return faces;
}

} // namespace

void WallExchange::noteApertures()
{
    const CutCells& cells = *flow_.grid.cutCells();
    const CutView cut = cells.hostView();
    firstCut_.clear();
    for (const Triple& cell : cells.band())
    {
        if (const Index n = flow_.grid.layout().index(cell); cut.isCut(n) || cut.isSolid(n))
        {
            firstCut_.emplace(n, cut[n]);
        }
    }
}

void WallExchange::listHolders()
{
    const Grid& grid = flow_.grid;
    if (std::exchange(wallRevision_, grid.wallRevision()) == grid.wallRevision())
    {
        return;
    }
    const CutCells& cells = *grid.cutCells();
    const std::vector<Twist> bodies = flow_.boundary.bodyVelocities().download();
    twists_.assign(bodies);
    separation_.followWalls();
    for (const int d : grid.directions())
    {
        hostHolders_[d].clear();
        numbers_[d].clear();
        const std::vector<WalledFace> faces = facesOfCutCells(grid, d);
        faces_[d].assign(faces);
        redistribution_.setFaces(d, faces);
        for (const auto& [face, centre] : faces)
        {
            const auto first = firstCut_.find(face);
            const Real aperture = first != firstCut_.end() ? first->second.apertures[sideOf(d, -1)]
                                  : cells.isInBand(face)   ? 1
                                                           : cells.hostView().aperture(d, face);
            AccountHolder holder{face,    centre, aperture, 0, separation_.sharpnessOf(d, face),
                                 noPatch, noBody};
            if (ownsFace(grid, face))
            {
                findOwner(cells, grid.stride(d), holder);
            }
            holder.wallRate = cells.isInBand(face) ? wallRateAt(grid, bodies, holder) : 0;
            numbers_[d].emplace(face, std::ssize(hostHolders_[d]));
            hostHolders_[d].push_back(holder);
        }
        holders_[d].assign(hostHolders_[d]);
        accounts_[d].reserve(holders_[d].size());
    }
}

// The cells that a body has entered, or is leaving solid behind it, had no wall at the start.
void WallExchange::findNewWalls()
{
    const Grid& grid = flow_.grid;
    for (const int d : grid.directions())
    {
        for (AccountHolder& holder : hostHolders_[d])
        {
            if (holder.body == noBody && grid.cutCells()->isInBand(holder.face) &&
                ownsFace(grid, holder.face))
            {
                findOwner(*grid.cutCells(), grid.stride(d), holder);
            }
        }
        holders_[d].assign(hostHolders_[d]);
    }
}

void WallExchange::open(FaceField& velocity, Real dt)
{
    if (flow_.grid.cutCells() == nullptr)
    {
        return;
    }
    listHolders();
    forEachLedger(flow_, velocity, holders_, accounts_,
                  [dt](const auto& ledger) { ledger.open(dt); });
    settle(velocity, dt);
    enter(separation_.measure(velocity, dt), velocity);
}

void WallExchange::finishSweeps(const FaceField& velocity)
{
    for (const int d : flow_.grid.directions())
    {
        redistribution_.measure(d, accounts_[d].read(), velocity[d]);
    }
}

void WallExchange::enter(const InPlaneTransfer& transfer, FaceField& velocity)
{
    for (const int d : flow_.grid.directions())
    {
        std::vector<Index> numbers;
        for (const Index face : transfer.givers(d))
        {
            const auto found = numbers_[d].find(face);
            numbers.push_back(found != numbers_[d].end() ? found->second : -1);
        }
        giverNumbers_.assign(numbers);
        takeFromAccounts(giverNumbers_.read(), transfer.unbooked(d), accounts_[d].write());
    }
    transfer.addTo(velocity, 1);
    flow_.boundary.complete(velocity);
}

void WallExchange::close(FaceField& velocity, Real dt)
{
    if (flow_.grid.cutCells() == nullptr)
    {
        return;
    }
    if (flow_.grid.hasMovingWalls())
    {
        findNewWalls();
    }
    edges_.apply(velocity, flow_.alpha, dt);
    flow_.boundary.complete(velocity);
    forEachLedger(flow_, velocity, holders_, accounts_,
                  [&](const auto& ledger) { ledger.close(twists_.read()); });
    for (const int d : flow_.grid.directions())
    {
        redistribution_.apply(d, accounts_[d].write(), velocity[d]);
    }
    flow_.boundary.complete(velocity);
}

void WallExchange::settle(FaceField& velocity, Real dt)
{
    if (flow_.grid.cutCells() != nullptr)
    {
        slivers_.apply(velocity, flow_.alpha, dt / 2);
        flow_.boundary.complete(velocity);
        extendIntoWalls(flow_, velocity, flow_.alpha);
    }
}

Wrench WallExchange::reactionOn(const std::vector<bool>& chosen) const
{
    const Array<int> flags(std::vector<int>(chosen.begin(), chosen.end()));
    Wrench total;
    for (const int d : flow_.grid.directions())
    {
        const Reals<4> sums = sumReactions(holders_[d].read(), accounts_[d].read(), flags.read());
        Vector along{};
        along[d] = 1;
        total = total + Wrench{sums[0] * along, cross({sums[1], sums[2], sums[3]}, along)};
    }
    return total;
}

std::array<Real, 5> WallExchange::gripOn(int body) const
{
    std::array<Real, 5> total{};
    for (const int d : flow_.grid.directions())
    {
        const Reals<5> sums = flow_.grid.withSizes(
            [&](auto metric) { return sumGrips(metric, flow_, d, body, holders_[d].read()); });
        std::ranges::transform(total, sums, total.begin(), std::plus{});
    }
    return total;
}

} // namespace spindrift
