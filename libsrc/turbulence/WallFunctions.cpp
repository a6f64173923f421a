#include "turbulence/WallFunctions.h"

#include "core/ForAll.h"

#include <algorithm>

namespace spindrift
{
namespace
{

// OpenFOAM's name for it is beta1.
constexpr Real innerBeta = 0.075;

// A cell's slip is taken to be within these shares of that which the stress came from. Under a flow
// that turns, its own may be anything.
constexpr Real leastSlip = 0.3;
constexpr Real mostSlip = 1.5;

struct WallView
{
    View<const WallCell> cells;
    View<const WallLaw> laws;
    View<const WallFlow> flows;
    ClosureInputs in;

    SPINDRIFT_KERNEL Real nuAt(Index n) const
    {
        return max(in.mixture.viscosity(in.alpha[n]) / in.mixture.density(in.alpha[n]), 1e-12);
    }

    SPINDRIFT_KERNEL bool followsLaw(Index i) const
    {
        return cells[i].isFirst && laws[cells[i].patch].fixesScale;
    }

    SPINDRIFT_KERNEL Real frictionVelocity(Index i) const
    {
        return laws[cells[i].patch].speedOfEddies(max(in.k[cells[i].cell], 1e-30));
    }

    // du/dy = u_tau / (kappa y)
    SPINDRIFT_KERNEL Real shear(Index i) const
    {
        return frictionVelocity(i) / (laws[cells[i].patch].kappa * cells[i].distance);
    }

    SPINDRIFT_KERNEL Real drag(Index i) const
    {
        const WallCell& own = cells[i];
        return own.isModelled
                   ? flows[i].stress / flows[i].slip
                   : laws[own.patch].drag(flows[i].slip, in.k.size > 0 ? in.k[own.cell] : -1,
                                          own.distance, nuAt(own.cell));
    }
};

struct WallSampler
{
    WallView walls;
    View<const Twist> bodies;
    std::array<View<const Real>, 3> u;
    std::array<View<const Real>, 3> centred;
    std::array<Index, 3> strides;
    View<WallFlow> result;

    SPINDRIFT_KERNEL Real slipOf(const WallCell& own, const Vector& velocity) const
    {
        const Vector slip =
            velocity - (own.body != noBody ? bodies[own.body].at(own.place) : own.velocity);
        return length(slip - dot(slip, own.normal) * own.normal) + 1e-100;
    }

    SPINDRIFT_KERNEL void operator()(Index i) const
    {
        const WallCell& own = walls.cells[i];
        const Index n = own.cell;
        const auto onFaces = [&](int d) {
            return strides[d] > 0 ? u[d][n] + own.highShares[d] * (u[d][n + strides[d]] - u[d][n])
                                  : 0;
        };
        const Real slip = slipOf(own, {onFaces(0), onFaces(1), onFaces(2)});
        if (!own.isModelled)
        {
            result[i] = {slip, 0};
            return;
        }
        // The air above a film tells nothing of the water's stress, so its weight goes inward.
        const auto density = [&](Index m) { return walls.in.mixture.density(walls.in.alpha[m]); };
        Real stress = 0;
        Real speed = 0;
        Real handedIn = 0;
        for (int place = 2; place >= 0; --place)
        {
            const WallSample& sample = own.samples[place];
            const Real weight =
                (sample.weight + handedIn) * min(1.0, density(sample.cell) / density(n));
            handedIn += sample.weight - weight;
            if (weight > 0)
            {
                const auto inCell = [&](int d)
                { return strides[d] > 0 ? centred[d][sample.cell] : 0; };
                const Real there = slipOf(own, {inCell(0), inCell(1), inCell(2)});
                speed += weight * there;
                stress += weight * there *
                          walls.laws[own.patch].drag(there, -1, sample.distance, walls.nuAt(n));
            }
        }
        result[i] = {clamp(slip, leastSlip * speed, mostSlip * speed), stress};
    }
};

void centre(const Grid& grid, int d, View<const Real> u, View<Real> result)
{
    const Index s = grid.stride(d);
    forAll(grid.cells(), [=] SPINDRIFT_DEVICE(Lane n) { n.set(result, (u[n] + u[n + s]) / 2); });
}

} // namespace

void WallFunctions::setCells(const std::vector<WallCell>& cells)
{
    cells_.assign(cells);
    flows_.reserve(cells_.size());
    if (!modelsAny_ && (grid_.cutCells() != nullptr ||
                        std::ranges::any_of(laws_.download(), &WallLaw::lacksLayers)))
    {
        modelsAny_ = true;
        centred_ = grid_.newFaceField();
    }
}

void WallFunctions::measure(const FaceField& velocity, const ClosureInputs& inputs)
{
    if (modelsAny_)
    {
        for (const int d : grid_.directions())
        {
            centre(grid_, d, velocity[d].read(), centred_[d].write());
        }
        grid_.fillHalo(centred_);
    }
    forAll(cells_.size(), WallSampler{{cells_.read(), laws_.read(), {}, inputs},
                                      boundary_.bodyVelocities().read(),
                                      readAll(velocity),
                                      readAll(centred_),
                                      grid_.layout().stride,
                                      flows_.write()});
}

void WallFunctions::setShear(const ClosureInputs& inputs, Field& strain, Field& rotation) const
{
    const WallView walls{cells_.read(), laws_.read(), flows_.read(), inputs};
    const std::array<View<Real>, 2> squares{strain.write(), rotation.write()};
    forAll(cells_.size(),
           [=] SPINDRIFT_DEVICE(Index i)
           {
               if (walls.followsLaw(i) && walls.cells[i].isModelled)
               {
                   const Index n = walls.cells[i].cell;
                   squares[0][n] = squares[1][n] = sqr(walls.shear(i));
               }
           });
}

void WallFunctions::setProduction(const ClosureInputs& inputs, const Terms<View<Real>>& terms) const
{
    const WallView walls{cells_.read(), laws_.read(), flows_.read(), inputs};
    const View<Real> gain = terms.gain;
    forAll(cells_.size(),
           [=] SPINDRIFT_DEVICE(Index i)
           {
               if (walls.followsLaw(i))
               {
                   gain[walls.cells[i].cell] = walls.drag(i) * walls.flows[i].slip * walls.shear(i);
               }
           });
}

void WallFunctions::fixScale(const ClosureInputs& inputs, bool isOmega,
                             const Terms<View<Real>>& terms) const
{
    const WallView walls{cells_.read(), laws_.read(), flows_.read(), inputs};
    const Terms<View<Real>> out = terms;
    forAll(cells_.size(),
           [=] SPINDRIFT_DEVICE(Index i)
           {
               if (!walls.followsLaw(i))
               {
                   return;
               }
               constexpr Real atOnce = 1e40;
               const WallCell& own = walls.cells[i];
               const Real viscous = 6 * walls.nuAt(own.cell) / (innerBeta * sqr(own.distance));
               const Real logarithmic = walls.shear(i) / walls.laws[own.patch].rootOfCmu;
               out.loss[own.cell] = atOnce;
               out.gain[own.cell] =
                   atOnce * (isOmega ? sqrt(sqr(viscous) + sqr(logarithmic))
                                     : sqr(walls.frictionVelocity(i)) * walls.shear(i));
           });
}

void WallFunctions::findDrag(const ClosureInputs& inputs, Field& drag) const
{
    const WallView walls{cells_.read(), laws_.read(), flows_.read(), inputs};
    const View<Real> result = drag.write();
    forAll(cells_.size(),
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const WallCell& own = walls.cells[i];
               result[own.cell] =
                   walls.laws[own.patch].kind == WallLaw::Kind::resolved ? 0 : walls.drag(i);
           });
}

} // namespace spindrift
