// Where a body would float, from the walls that it has in the grid.
#include "core/Log.h"
#include "core/Parallel.h"
#include "flow/MovingBodies.h"
#include "flow/PressureLevel.h"
#include "flow/Snapshot.h"

namespace spindrift
{
namespace
{

// By region: whether the body closes round it. Then its walls have no net area, and their normals
// spread outward.
std::vector<bool> findHolds(const FlowState& flow, const FluidRegions& regions, int body)
{
    const Vector up = flow.hydrostatics.up();
    std::vector<std::array<Real, 3>> sums(regions.count()); // of A, |A| and z A, upward
    for (const WallPiece& piece : flow.grid.cutCells()->pieces())
    {
        if (piece.body != body)
        {
            continue;
        }
        const Real area = dot(up, piece.areaVector);
        auto& [net, gross, volume] = sums[regions.at(piece.cell)];
        net += area;
        gross += abs(area);
        volume += area * dot(up, piece.centre);
    }
    std::vector<bool> isHold = findSealed(flow, regions);
    for (std::size_t region = 0; region < sums.size(); ++region)
    {
        parallel::sumInPlace(sums[region]);
        const auto [net, gross, volume] = sums[region];
        isHold[region] = isHold[region] && abs(net) < 1e-6 * gross && volume > 0;
    }
    return isHold;
}

class Displacement
{
public:
    Displacement(const FlowState& flow, int body) : grid_(flow.grid), up_(flow.hydrostatics.up())
    {
        const Snapshot snapshot(flow);
        const FluidRegions regions(grid_);
        const std::vector<bool> isHold = findHolds(flow, regions, body);
        regions.forEachCell(isHold,
                            [&](int /*region*/, Index n)
                            {
                                const Triple cell = grid_.layout().cellAt(n);
                                cargo += flow.mixture.density(snapshot.alpha(cell)) *
                                         grid_.openShare(cell) * grid_.volume(cell);
                            });
        cargo = parallel::sum(cargo);
        const CutView cut = grid_.cutCells()->hostView();
        for (const WallPiece& piece : grid_.cutCells()->pieces())
        {
            if (piece.body != body || isHold[regions.at(piece.cell)])
            {
                continue;
            }
            pieces_.push_back(piece);
            const Real alpha = snapshot.alpha(grid_.layout().cellAt(piece.cell));
            const Real base = dot(up_, piece.corner);
            const Vector slopes = scaled(up_, piece.widths);
            for (int i = piece.first; i < piece.end; ++i)
            {
                for (const Vector& x : cut.triangles[i])
                {
                    keel = min(keel, base + dot(slopes, x));
                    top = max(top, base + dot(slopes, x));
                }
            }
            if (alpha > 1e-3)
            {
                level =
                    max(level, base + cut.openPart(piece.cell)
                                          .planeHolding(slopes, alpha, cut[piece.cell].openShare)
                                          .level);
            }
        }
        keel = -parallel::maximum(-keel);
        top = parallel::maximum(top);
        level = parallel::maximum(level);
    }

    // The body's volume under that height.
    Real below(Real height) const
    {
        const CutView cut = grid_.cutCells()->hostView();
        Real volume = 0;
        for (const WallPiece& piece : pieces_)
        {
            const Below plane{scaled(up_, piece.widths), height - dot(up_, piece.corner)};
            const Vector sizes = grid_.sizes(grid_.layout().cellAt(piece.cell));
            for (int i = piece.first; i < piece.end; ++i)
            {
                plane.clip(
                    cut.triangles[i], [&](const Triangle& wet)
                    { volume -= plane.height(centroid(wet)) * dot(up_, trueArea(wet, sizes)); });
            }
        }
        return parallel::sum(volume);
    }

    Real keel = huge;
    Real top = -huge;
    Real level = -huge; // of the water on it
    Real cargo = 0;     // the mass of the fluid in its holds

private:
    const Grid& grid_;
    Vector up_;
    std::vector<WallPiece> pieces_;
};

} // namespace

void noteDrafts(const FlowState& flow, const MovingBodies& bodies)
{
    for (int number = 0; number < std::ssize(bodies.all()); ++number)
    {
        const MovingBodies::Body& body = bodies.all()[number];
        std::optional<Real> mass = body.mover->massAlong(flow.hydrostatics.up());
        if (!mass)
        {
            continue;
        }
        const Displacement hull(flow, number);
        *mass += hull.cargo;
        const Real whole = hull.below(hull.top);
        const auto lift = [&](Real height) { return flow.mixture.mass(whole, hull.below(height)); };
        if (*mass > lift(hull.top))
        {
            note(
                "'{}' cannot float: its mass is {:.4g} kg, and under water it displaces {:.4g} kg.",
                body.name, *mass, max(lift(hull.top), 0.0));
            continue;
        }
        Real low = hull.keel;
        Real high = hull.top;
        for (int halving = 0; halving < 24; ++halving)
        {
            (lift((low + high) / 2) < *mass ? low : high) = (low + high) / 2;
        }
        if (abs(hull.level - low) > 0.01 * (hull.top - hull.keel))
        {
            note("'{}' does not float where it is put. Unrestrained, and at this heel, its {:.4g} "
                 "kg give a "
                 "draft of {:.3g} m; it starts {}.",
                 body.name, *mass, low - hull.keel,
                 hull.level >= hull.top
                     ? "under water"
                     : (hull.level <= hull.keel
                            ? "clear of the water"
                            : fmt::format("at {:.3g} m", hull.level - hull.keel)));
        }
    }
}

} // namespace spindrift
