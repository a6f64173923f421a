#include "functionObjects/WallLoads.h"

#include "core/ReduceList.h"
#include "flow/WallStress.h"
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
            const PressureInCell cell(metric, mixture, waterline, n, p[n],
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

} // namespace

WallLoads::WallLoads(const Grid& grid, std::vector<bool> chosen) : chosen_(std::move(chosen))
{
    std::vector<WallPiece> pieces = grid.cutCells()->pieces();
    std::erase_if(pieces, [&](const WallPiece& piece) { return !chosen_[piece.patch]; });
    pieces_ = Array<WallPiece>(pieces);
}

LoadSums WallLoads::measure(const FlowState& flow, const Dynamics& dynamics,
                            const LoadSettings& settings) const
{
    const Grid& grid = flow.grid;
    return grid.withSizes(
        [&](auto metric)
        {
            LoadSums total = integratePressure(
                metric, flow.mixture, {grid, dynamics.interface, flow.alpha}, pieces_.read(),
                flow.pressure.read(), accelerationOf(flow, dynamics), settings);
            for (const WallFaces& walls : flow.boundary.wallFaces())
            {
                if (chosen_[walls.patch] && walls.sticks && flow.mixture.isViscous())
                {
                    const LoadSums part = integrateFriction(
                        linkForces(grid, metric, flow.mixture, walls, flow.alpha, flow.velocity),
                        walls.ownedCount, flow.lastStep.dt / 2, settings);
                    std::ranges::transform(total, part, total.begin(), std::plus{});
                }
            }
            return total;
        });
}

} // namespace spindrift
