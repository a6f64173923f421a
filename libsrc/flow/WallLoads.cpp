#include "flow/WallLoads.h"

#include "core/ReduceList.h"
#include "flow/WallExchange.h"
#include "flow/WallStress.h"
#include "forces/ViscousForce.h"
#include "viscosity/WallFriction.h"

#include <algorithm>

namespace spindrift
{
namespace
{

// The rule of the edges' middles is exact for the moment of a linear pressure.
template<class Metric>
LoadSums integratePressure(Metric metric, Mixture mixture, Waterline waterline,
                           View<const WallPiece> pieces, View<const Real> p,
                           AffineField acceleration, LoadSettings settings)
{
    return sumsOverList<12>(
        pieces.size,
        [=] SPINDRIFT_DEVICE(Index i)
        {
            const WallPiece& piece = pieces[i];
            const Index n = piece.cell;
            const Vector widths = widthsAt(metric, n);
            const PressureInCell cell(metric, mixture, waterline, n, p.size > 0 ? p[n] : 0,
                                      acceleration.at(piece.centre));
            Vector force{};
            Vector moment{};
            const auto add = [&](const Triangle& t, bool isWater)
            {
                const Vector area =
                    areaVector({scaled(t[0], widths), scaled(t[1], widths), scaled(t[2], widths)});
                const Vector middle = 3 * centroid(t);
                for (const Vector& corner : t)
                {
                    const Vector x = 0.5 * (middle - corner);
                    const Vector place = piece.corner + scaled(x, piece.widths);
                    const Real head = settings.headAtOrigin + dot(settings.headSlopes, place);
                    const Real pressure =
                        isWater ? cell.added(x) - mixture.mass(0, head)
                                : cell.dry(x) - mixture.rhoAir * head - settings.referencePressure;
                    force = force + (pressure / 3) * area;
                    moment =
                        moment + cross(place - settings.centreOfRotation, (pressure / 3) * area);
                }
            };
            for (int k = piece.first; k < piece.end; ++k)
            {
                add(waterline.cut.triangles[k], false);
                cell.water.wet.clip(waterline.cut.triangles[k],
                                    [&](const Triangle& wet) { add(wet, true); });
            }
            return loadSums(force, {}, moment, {});
        });
}

// The wall gets what the fluid loses.
template<class Metric>
LoadSums integrateFriction(LinkForces<Metric> forces, Index count, Real dt, LoadSettings settings)
{
    return sumsOverList<12>(
        count,
        [=] SPINDRIFT_DEVICE(Index i)
        {
            const WallLink& link = forces.links[i];

            const Real scale =
                settings.viscousDensity > 0
                    ? settings.viscousDensity / forces.mixture.density(forces.fraction(link.face))
                    : 1;
            const Real size = link.aperture >= narrowAperture
                                  ? scale * forces.kick(i, forces.u[link.face], dt).onWall
                                  : 0;
            const Vector force{forces.d == 0 ? size : 0, forces.d == 1 ? size : 0,
                               forces.d == 2 ? size : 0};
            return loadSums({}, force, {}, cross(link.onWall - settings.centreOfRotation, force));
        });
}

template<class Metric>
Reals<5> integrateGrip(LinkForces<Metric> forces, Index count)
{
    return sumsOverList<5>(
        count,
        [=] SPINDRIFT_DEVICE(Index i)
        {
            const WallLink& link = forces.links[i];
            const Vector& x = link.onWall;
            const Real grip = link.aperture >= narrowAperture ? forces.gripOf(link) : 0;
            return Reals<5>{grip, grip * x[0], grip * x[1], grip * x[2], grip * dot(x, x)};
        });
}

} // namespace

LoadSums pressureOnWalls(const FlowState& flow, const Dynamics& dynamics,
                         const Array<WallPiece>& pieces, View<const Real> pressure,
                         const LoadSettings& settings)
{
    return flow.grid.withSizes(
        [&](auto metric)
        {
            return integratePressure(metric, flow.mixture,
                                     {flow.grid, dynamics.interface, flow.alpha}, pieces.read(),
                                     pressure, accelerationOf(flow, dynamics), settings);
        });
}

LoadSums frictionOnWalls(const FlowState& flow, const WallFaces& walls, const FaceField& velocity,
                         Real dt, const LoadSettings& settings)
{
    if (!walls.sticks || !flow.mixture.isViscous())
    {
        return {};
    }
    return flow.grid.withSizes(
        [&](auto metric)
        {
            return integrateFriction(linkForces(flow.grid, metric, flow.mixture,
                                                flow.addedViscosity, walls, flow.alpha, velocity),
                                     walls.ownedCount, dt, settings);
        });
}

std::array<Real, 5> gripOfWalls(const FlowState& flow, const WallFaces& walls)
{
    return flow.grid.withSizes(
        [&](auto metric)
        {
            return integrateGrip(linkForces(flow.grid, metric, flow.mixture, flow.addedViscosity,
                                            walls, flow.alpha, flow.velocity),
                                 walls.ownedCount);
        });
}

LoadSums reactionOnWalls(const Dynamics& dynamics, const std::vector<bool>& chosen, Real dt,
                         const LoadSettings& settings)
{
    const auto [force, moment] =
        dynamics.transport.walls().reactionOn(chosen) * (dt > 0 ? 1 / dt : 0);
    return loadSums(force, {}, moment - cross(settings.centreOfRotation, force), {});
}

LoadSums loadOnWalls(const FlowState& flow, const Dynamics& dynamics,
                     const std::vector<bool>& chosen, const LoadSettings& settings)
{
    std::vector<WallPiece> pieces;
    std::ranges::copy_if(flow.grid.cutCells()->pieces(), std::back_inserter(pieces),
                         [&](const WallPiece& piece) { return chosen[piece.patch]; });
    LoadSums total =
        pressureOnWalls(flow, dynamics, Array<WallPiece>(pieces), flow.pressure.read(), settings);
    std::ranges::transform(total, reactionOnWalls(dynamics, chosen, flow.lastStep.dt, settings),
                           total.begin(), std::plus{});
    // An implicit stress has taken no explicit kick, and leaves the friction of the velocity as it
    // is.
    const bool isImplicit = dynamics.viscosity != nullptr && dynamics.viscosity->isImplicit();
    const Real kick = isImplicit ? 0 : flow.lastStep.dt / 2;
    for (const WallFaces& walls : flow.boundary.wallFaces())
    {
        if (chosen[walls.patch])
        {
            const LoadSums part = frictionOnWalls(flow, walls, flow.velocity, kick, settings);
            std::ranges::transform(total, part, total.begin(), std::plus{});
        }
    }
    return total;
}

} // namespace spindrift
