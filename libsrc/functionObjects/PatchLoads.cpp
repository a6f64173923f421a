#include "functionObjects/PatchLoads.h"

#include "core/Parallel.h"
#include "core/Reduce.h"
#include "flow/MovingBodies.h"
#include "flow/WallStress.h"
#include "functionObjects/PatchChoice.h"

#include <algorithm>

namespace spindrift
{
namespace
{

LoadSettings loadSettingsIn(const Dictionary& settings, const Hydrostatics& hydrostatics)
{
    const Real reduced = settings.choice("p", {"p", "p_rgh"}) == "p" ? 0 : 1;
    const bool hasOneDensity = settings.choice("rho", {"rho", "rhoInf"}) == "rhoInf";
    return {settings.vectorOr("CofR", {}), settings.realOr("pRef", 0),
            reduced * hydrostatics.gravity, reduced * hydrostatics.head({}),
            hasOneDensity ? settings.at("rhoInf").positive() : 0};
}

Matrix axesIn(const Dictionary& settings)
{
    Matrix axes = Placement{}.rotation;
    if (const Entry* given = settings.find("axes"))
    {
        std::ranges::transform(given->single().list(3), axes.begin(), &Item::vector);
    }
    return axes;
}

template<class Metric>
Reals<12> integrateLoads(const FlowState& flow, Metric metric, const LoadedFaces& loaded,
                         LoadSettings settings, AffineField acceleration)
{
    const FaceList faces = loaded.faces->list();
    const bool sticks = loaded.faces->conditions->sticks();
    const bool isCutOnLines = flow.grid.mayCut() && flow.grid.cutCells() == nullptr &&
                              !loaded.faces->hasGhosts && !loaded.faces->isPermeable();
    const Mixture mixture = flow.mixture;
    const AddedView added = flow.addedViscosity.view();
    const auto centres = loaded.centres.read();
    const auto f = flow.alpha.read();
    const auto p = flow.pressure.read();
    const auto u = readAll(flow.velocity);
    const auto s = flow.grid.layout().stride;
    return sumsOver<12>(
        Range::upTo(centres.size),
        [=] SPINDRIFT_DEVICE(Index i)
        {
            const Index n = faces.cells[i];
            const int d = faces.direction;
            const Real area = faces.aperture(i) * metric.area(d, faces.face(i));
            const Real reach = metric.width(d, n) / 2;
            // The half cell next to the wall adds its weight.
            const Real density = mixture.density(f[n]);
            // A wall that could have cut cells gets, as such a wall does, the momentum that the
            // sweeps carry into it.
            const Real inward = faces.sign * (u[d][n] + u[d][n + s[d]]) / 2;
            const Real impact = isCutOnLines ? density * sqr(max(inward, 0.0)) : 0;
            const Real atWall =
                p[n] + impact + density * acceleration.at(d, centres[i]) * faces.sign * reach -
                density * (settings.headAtOrigin + dot(settings.headSlopes, centres[i]));
            const Real viscosity =
                added.atWall(mixture, f[n], n, n, reach) *
                (settings.viscousDensity > 0 ? settings.viscousDensity / density : 1);
            const Vector wall = faces.velocityAt(i);
            Vector normal{};
            Vector shear{};
            for (int c = 0; c < 3; ++c)
            {
                normal[c] = c == d ? faces.sign * (atWall - settings.referencePressure) * area : 0;
                const Real slip = (u[c][n] + u[c][n + s[c]]) / 2 - wall[c];
                shear[c] = sticks && c != d && s[c] > 0 ? viscosity * slip / reach * area : 0;
            }
            const Vector arm = centres[i] - settings.centreOfRotation;
            return loadSums(normal, shear, cross(arm, normal), cross(arm, shear));
        });
}

} // namespace

PatchLoads::PatchLoads(const FunctionContext& context)
    : dynamics_(context.dynamics),
      settings_(loadSettingsIn(context.settings, context.flow.hydrostatics)),
      axes_(axesIn(context.settings))
{
    const Grid& grid = context.flow.grid;
    chosen_ = choosePatches(context.settings.at("patches"), grid.mesh().patches);
    for (const PatchFaces& faces : context.flow.boundary.faces())
    {
        if (chosen_[faces.patch] && faces.ownedCount > 0)
        {
            loaded_.push_back({&faces, Array<Vector>(faces.centres(grid, faces.ownedCount))});
        }
    }
}

// The two halves of a step have different walls, so the mean pressure does not give the mean load.
void PatchLoads::addWhatBodiesFelt(const FlowState& flow, LoadSums& total) const
{
    std::vector<bool> moving(chosen_.size());
    LoadSums felt{};
    for (const auto& [patch, load] : dynamics_.bodies->loads)
    {
        moving[patch] = chosen_[patch];
        if (chosen_[patch] && parallel::isMaster())
        {
            std::ranges::transform(felt, load, felt.begin(), std::plus{});
        }
    }
    std::ranges::transform(felt, loadOnWalls(flow, dynamics_, moving, {}), felt.begin(),
                           std::minus{});
    for (const int first : {0, 3})
    {
        const Vector shift =
            cross(settings_.centreOfRotation, {felt[first], felt[first + 1], felt[first + 2]});
        for (int d = 0; d < 3; ++d)
        {
            total[first + d] += felt[first + d];
            total[6 + first + d] += felt[6 + first + d] - shift[d];
        }
    }
}

std::pair<Load, Load> PatchLoads::measure(const FlowState& flow) const
{
    LoadSums total = flow.grid.cutCells() != nullptr
                         ? loadOnWalls(flow, dynamics_, chosen_, settings_)
                         : LoadSums{};
    if (dynamics_.bodies != nullptr)
    {
        addWhatBodiesFelt(flow, total);
    }
    for (const LoadedFaces& loaded : loaded_)
    {
        const Reals<12> part = flow.grid.withSizes(
            [&](auto metric) {
                return integrateLoads(flow, metric, loaded, settings_,
                                      accelerationOf(flow, dynamics_));
            });
        std::ranges::transform(total, part, total.begin(), std::plus{});
    }
    parallel::sumInPlace(total);
    const auto part = [&](int first) {
        return times(axes_, Vector{total[first], total[first + 1], total[first + 2]});
    };
    return {{part(0), part(3)}, {part(6), part(9)}};
}

} // namespace spindrift
