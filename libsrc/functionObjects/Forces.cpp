// The force and moment of the fluid on patches.
#include "core/Log.h"
#include "core/Parallel.h"
#include "core/Reduce.h"
#include "flow/Dynamics.h"
#include "functionObjects/PatchChoice.h"
#include "functionObjects/Table.h"

#include <algorithm>

namespace spindrift
{
namespace
{

struct LoadedFaces
{
    const PatchFaces* faces;
    Array<Vector> centres;
};

struct LoadSettings
{
    Vector centreOfRotation;
    Real referencePressure;
    Vector headSlopes; // of the part of the pressure that is left out, per unit of density
    Real headAtOrigin;
    Real viscousDensity; // that turns the mixture's kinematic viscosity into stress; 0 for its own
};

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

// Pressure force, viscous force, and the moment of each.
template<class Metric>
Reals<12> integrateLoads(const FlowState& flow, Metric metric, const LoadedFaces& loaded,
                         LoadSettings settings, AffineField acceleration)
{
    const FaceList faces = loaded.faces->list();
    const bool sticks = loaded.faces->conditions->sticks();
    const Mixture mixture = flow.mixture;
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
            const Real reach = metric.width(d, n) / 2;
            // The half cell next to the wall adds its weight.
            const Real density = mixture.density(f[n]);
            const Real atWall =
                p[n] + density * acceleration.at(d, centres[i]) * faces.sign * reach -
                density * (settings.headAtOrigin + dot(settings.headSlopes, centres[i]));
            const Real viscosity =
                mixture.viscosity(f[n]) *
                (settings.viscousDensity > 0 ? settings.viscousDensity / density : 1);
            const Vector wall = faces.velocityAt(i);
            Vector normal{};
            Vector shear{};
            for (int c = 0; c < 3; ++c)
            {
                normal[c] =
                    c == d ? faces.sign * (atWall - settings.referencePressure) * metric.area(d, n)
                           : 0;
                const Real slip = (u[c][n] + u[c][n + s[c]]) / 2 - wall[c];
                shear[c] =
                    sticks && c != d && s[c] > 0 ? viscosity * slip / reach * metric.area(d, n) : 0;
            }
            const Vector arm = centres[i] - settings.centreOfRotation;
            const std::array<Vector, 4> loads{normal, shear, cross(arm, normal), cross(arm, shear)};
            Reals<12> values{};
            for (int q = 0; q < 12; ++q)
            {
                values[q] = loads[q / 3][q % 3];
            }
            return values;
        });
}

std::vector<std::string> loadColumns()
{
    return {"(total_x total_y total_z)", "(pressure_x pressure_y pressure_z)",
            "(viscous_x viscous_y viscous_z)"};
}

class Forces : public FunctionObject
{
public:
    explicit Forces(const FunctionContext& context)
        : bodyForce_(context.dynamics.bodyForce()),
          settings_(loadSettingsIn(context.settings, context.flow.hydrostatics)),
          axes_(axesIn(context.settings)),
          forces_(context, "force.dat", loadColumns(),
                  {"Force", "CofR : " + vectorText(settings_.centreOfRotation), ""}),
          moments_(context, "moment.dat", loadColumns(),
                   {"Moment", "CofR : " + vectorText(settings_.centreOfRotation), ""})
    {
        const Grid& grid = context.flow.grid;
        const std::vector<bool> chosen =
            choosePatches(context.settings.at("patches"), grid.mesh().patches);
        for (const PatchFaces& faces : context.flow.boundary.faces())
        {
            if (chosen[faces.patch] && faces.ownedCount > 0)
            {
                loaded_.push_back({&faces, Array<Vector>(faces.centres(grid, faces.ownedCount))});
            }
        }
    }

    void write(const FlowState& flow, const std::string& /*timeName*/) override
    {
        Reals<12> total{};
        for (const LoadedFaces& loaded : loaded_)
        {
            const Reals<12> part = flow.grid.withMetric(
                [&](auto metric)
                {
                    return integrateLoads(flow, metric, loaded, settings_,
                                          bodyForce_.acceleration(flow.time,
                                                                  flow.time - flow.lastStep.dt,
                                                                  flow.lastStep.dt));
                });
            std::ranges::transform(total, part, total.begin(), std::plus{});
        }
        parallel::sumInPlace(total);
        const auto row = [&](int first)
        {
            const Vector pressure =
                times(axes_, Vector{total[first], total[first + 1], total[first + 2]});
            const Vector viscous =
                times(axes_, Vector{total[first + 3], total[first + 4], total[first + 5]});
            return std::vector<std::string>{vectorText(pressure + viscous), vectorText(pressure),
                                            vectorText(viscous)};
        };
        forces_.addRow(flow.time, row(0));
        moments_.addRow(flow.time, row(6));
    }

private:
    const BodyForce& bodyForce_;
    LoadSettings settings_;
    Matrix axes_; // by rows, of the components that are written
    Table forces_;
    Table moments_;
    std::vector<LoadedFaces> loaded_;
};

const bool added = FunctionObject::Choices::add<Forces>("forces", "force and moment on patches");

} // namespace
} // namespace spindrift
