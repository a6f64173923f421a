// Builds the boundary, and checks that its conditions can all hold.
#include "mesh/Boundary.h"

#include "core/Log.h"
#include "core/Parallel.h"

#include <algorithm>

namespace spindrift
{
namespace
{

using Velocity = PatchCondition::Velocity;

Real ownedArea(const Grid& grid, const PatchFaces& faces)
{
    Real area = 0;
    for (Index i = 0; i < faces.ownedCount; ++i)
    {
        const Vector widths = grid.widths(faces.hostCells[i]);
        area += widths[(faces.direction + 1) % 3] * widths[(faces.direction + 2) % 3];
    }
    return area;
}

bool opensInsideTheGrid(const BlockMesh& mesh, const std::vector<PatchCondition>& conditions)
{
    bool opens = false;
    for (std::size_t patch = 0; patch < conditions.size(); ++patch)
    {
        const std::vector<BlockSide>& sides = mesh.patches[patch].sides;
        const auto isInside = [&](const BlockSide& side)
        {
            return side.cells.low[side.direction] !=
                   (side.outward > 0 ? mesh.cells()[side.direction] - 1 : 0);
        };
        opens = opens || (conditions[patch].velocity == Velocity::open &&
                          (sides.empty() || std::ranges::any_of(sides, isInside)));
    }
    return opens;
}

} // namespace

Boundary::Boundary(Grid& grid, const FieldFiles& files) : grid_(grid)
{
    for (const Patch& patch : grid.mesh().patches)
    {
        conditions_.push_back(readPatchCondition(patch, files));
    }
    for (const Dictionary* field : {&files.velocity, &files.alpha, &files.pressure})
    {
        checkPatchNames(*field);
    }
    faces_ = findPatchFaces(grid, conditions_);
    opensInsideTheGrid_ = opensInsideTheGrid(grid.mesh(), conditions_);
    measurePatches();
    markSlipSolids(grid);
    parallel::together([&] { checkSolidFaces(); });
    if (!fixesPressure())
    {
        checkClosedBox();
    }
}

void Boundary::checkPatchNames(const Dictionary& field) const
{
    const Dictionary& entries = field.sub("boundaryField");
    std::vector<std::string> unused = entries.unusedKeywords();
    std::erase_if(unused, [&](const std::string& name)
                  { return name.starts_with('#') || entries.findExact(name)->isPattern; });
    if (!unused.empty())
    {
        info("Note: {} has entries for no patch of this grid: {}.", *field.where().file,
             joined(unused));
    }
}

void Boundary::measurePatches()
{
    areas_.resize(conditions_.size());
    for (const PatchFaces& faces : faces_)
    {
        areas_[faces.patch] += ownedArea(grid_, faces);
    }
    parallel::sumInPlace(areas_);
}

void Boundary::markSlipSolids(Grid& grid) const
{
    std::vector<Index> solids;
    for (const PatchFaces& faces : faces_)
    {
        const Velocity velocity = faces.condition->velocity;
        if (!faces.hasGhosts && (velocity == Velocity::slip || velocity == Velocity::open))
        {
            for (const Triple& cell : faces.hostCells)
            {
                solids.push_back(grid.layout().index(cell) + faces.out);
            }
        }
    }
    grid.markSlipSolids(solids);
}

// A solid cell holds no ghost value, as it may face the fluid on several sides.
void Boundary::checkSolidFaces() const
{
    for (const PatchFaces& faces : faces_)
    {
        const PatchCondition& condition = *faces.condition;
        bool slides = false;
        for (const Real time : condition.value.times())
        {
            slides = slides ||
                     abs(condition.value(time)[faces.direction]) < length(condition.value(time));
        }
        if (!faces.hasGhosts && (condition.velocity == Velocity::wave ||
                                 (condition.velocity == Velocity::given && slides)))
        {
            condition.where.fail(fmt::format(
                "patch '{}' faces a solid inside the grid, where a velocity must be normal to the "
                "faces. Use noSlip or slip, or move the patch to a side of the grid.",
                grid_.mesh().patches[faces.patch].name));
        }
    }
}

// Velocities are linear between the rows of their tables, so those times decide.
void Boundary::checkClosedBox()
{
    for (std::size_t patch = 0; patch < conditions_.size(); ++patch)
    {
        const PatchCondition& condition = conditions_[patch];
        const auto refuse = [&](const std::string& problem)
        {
            condition.where.fail(
                fmt::format("patch '{}' {}, but the box is closed: no patch fixes the pressure. "
                            "Give an outlet totalPressure with pressureInletOutletVelocity.",
                            grid_.mesh().patches[patch].name, problem));
        };
        if (condition.velocity == Velocity::open || condition.velocity == Velocity::wave)
        {
            refuse("lets fluid through");
        }
        for (const Real time : condition.value.times())
        {
            setTime(time);
            std::array<Real, 2> flows{}; // net, and through this patch
            for (const PatchFaces& faces : faces_)
            {
                const Real inflow =
                    -faces.outward * faces.velocity[faces.direction] * ownedArea(grid_, faces);
                flows[0] += inflow;
                flows[1] += faces.patch == static_cast<int>(patch) ? abs(inflow) : 0;
            }
            parallel::sumInPlace(flows);
            if (flows[1] > 0 && abs(flows[0]) > 1e-10 * flows[1])
            {
                refuse(fmt::format("adds to a net inflow of {:g} m3/s", flows[0]));
            }
        }
    }
}

bool Boundary::fixesPressure() const
{
    return std::ranges::any_of(conditions_, &PatchCondition::fixesPressure);
}

void Boundary::setTime(Real time)
{
    for (PatchFaces& faces : faces_)
    {
        faces.velocity = faces.condition->value(time);
        if (faces.condition->velocity == Velocity::flowRate)
        {
            const Real speed = faces.velocity[0] / areas_[faces.patch];
            faces.velocity = {};
            faces.velocity[faces.direction] = -faces.outward * speed;
        }
    }
}

} // namespace spindrift
