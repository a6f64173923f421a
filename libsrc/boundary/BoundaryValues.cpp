// Builds the boundary, gives its faces their values, and checks that those can all hold.
#include "boundary/Boundary.h"
#include "core/Parallel.h"

#include <algorithm>

namespace spindrift
{
namespace
{

using Kind = VelocityCondition::Kind;

// A fault that falls between these times is still found when the run reaches it.
constexpr int trialTimes = 32;

bool hasValues(const VelocityCondition& condition)
{
    return condition.kind() == Kind::open
               ? condition.backflow() != VelocityCondition::Backflow::nothing ||
                     condition.givesOutflow()
               : condition.kind() != Kind::slip;
}

bool varies(const VelocityCondition& condition, const FrameMotion& motion)
{
    return hasValues(condition) &&
           (condition.varies() || (motion.moves() && condition.isAbsolute()));
}

template<class Faces>
std::vector<Faces*> partsOf(int patch, std::vector<Faces>& all)
{
    std::vector<Faces*> parts;
    for (Faces& faces : all)
    {
        if (faces.patch == patch)
        {
            parts.push_back(&faces);
        }
    }
    return parts;
}

bool offersWater(const PatchFaces& faces)
{
    const std::vector<Real> alphas = faces.scalars.front().download();
    return faces.isPermeable() && std::ranges::any_of(alphas, [](Real f) { return f > 0; });
}

} // namespace

Boundary::Boundary(Grid& grid, std::vector<PatchConditions> conditions, FrameMotion motion)
    : grid_(grid), conditions_(std::move(conditions)), motion_(std::move(motion)),
      faces_(findPatchFaces(grid, conditions_))
{
    if (grid.cutCells() != nullptr)
    {
        wallFaces_ = findWallFaces(grid, conditions_);
        closedFaces_.emplace(grid);
    }
    for (std::size_t list = 0; grid.hasMovingWalls() && list < wallFaces_.size(); ++list)
    {
        fixedLinks_.push_back(wallFaces_[list].hostLinks);
    }
    for (int patch = 0; patch < std::ssize(conditions_); ++patch)
    {
        patches_.emplace_back(grid, patch, conditions_[patch], partsOf(patch, faces_),
                              partsOf(patch, wallFaces_));
        if (grid.isOpening(patch) && grid.mesh().patches[patch].sides.empty() &&
            patches_.back().area() == 0)
        {
            conditions_[patch].velocity->where.fail(fmt::format(
                "patch '{}' has no face on this grid: it is smaller than a cell, covered, or has "
                "fluid on both sides. Refine the grid there in system/gridDict.",
                patches_.back().name()));
        }
        varies_ = varies_ || varies(*conditions_[patch].velocity, motion_) ||
                  std::ranges::any_of(conditions_[patch].all(), &PatchCondition::varies);
    }
    for (const PatchFaces& faces : faces_)
    {
        const bool isOpen = faces.conditions->isOpen();
        leads_.emplace_back(isOpen ? faces.cells.size() : 0);
        opensInsideTheGrid_ = opensInsideTheGrid_ || (isOpen && !faces.hasGhosts);
    }
    opensInsideTheGrid_ = parallel::any(opensInsideTheGrid_);
    markSlipSolids(grid);
}

void Boundary::markSlipSolids(Grid& grid) const
{
    std::vector<Index> solids;
    for (const PatchFaces& faces : faces_)
    {
        if (!faces.hasGhosts && !faces.conditions->sticks())
        {
            for (const Triple& cell : faces.hostCells)
            {
                solids.push_back(grid.layout().index(cell) + faces.out);
            }
        }
    }
    grid.markSlipSolids(solids);
}

bool Boundary::fixesPressure() const
{
    return std::ranges::any_of(conditions_, &PatchConditions::fixesPressure);
}

void Boundary::start(const Field& alpha, const FaceField& velocity, Real time, Real endTime)
{
    for (BoundaryPatch& patch : patches_)
    {
        patch.conditions().velocity->start(patch, alpha);
    }
    const int last = varies_ ? trialTimes : 0;
    for (int trial = last; trial >= 0; --trial)
    {
        fill(alpha, velocity, time + (endTime - time) * trial / trialTimes, trial == last);
        parallel::together([&] { checkValues(); });
        checkClosedBox();
        mayLetWaterIn_ = mayLetWaterIn_ || std::ranges::any_of(faces_, offersWater);
    }
    mayLetWaterIn_ = parallel::any(mayLetWaterIn_);
    findSlidingWalls();
}

void Boundary::setTime(const Field& alpha, const FaceField& velocity, Real time)
{
    if (varies_)
    {
        fill(alpha, velocity, time, false);
        checkValues();
        checkClosedBox();
    }
}

void Boundary::recallVelocities(const FaceField& velocity)
{
    for (BoundaryPatch& patch : patches_)
    {
        if (patch.conditions().sticks() && patch.conditions().velocity->readsFlow())
        {
            patch.recallVelocity(velocity);
        }
    }
}

void Boundary::fill(const Field& alpha, const FaceField& velocity, Real time, bool constantsToo)
{
    const FrameState frame = motion_.at(time);
    for (BoundaryPatch& patch : patches_)
    {
        const PatchConditions& conditions = patch.conditions();
        if (std::ranges::any_of(conditions.all(), &PatchCondition::readsFlow))
        {
            patch.readFlow(alpha, velocity);
        }
        PressureCondition& pressure = *conditions.pressure;
        if (conditions.fixesPressure() && (constantsToo || pressure.varies()))
        {
            pressure.prepare(patch, time);
            patch.setPressure([&](const PatchFace& face) { return pressure.value(face, time); });
        }
        for (std::size_t field = 0; field < conditions.scalars.size(); ++field)
        {
            ScalarCondition& scalar = *conditions.scalars[field];
            if (scalar.kind() != ScalarCondition::Kind::free && (constantsToo || scalar.varies()))
            {
                scalar.prepare(patch, time);
                scalar.fill(patch, field, time);
            }
        }
        // Last, as it may need the patch's alpha.
        VelocityCondition& given = *conditions.velocity;
        if (constantsToo ? hasValues(given) : varies(given, motion_))
        {
            given.prepare(patch, time);
            given.fill(patch, alpha, frame, time);
        }
    }
}

void Boundary::checkValues() const
{
    std::ranges::for_each(patches_, &BoundaryPatch::checkValues);
}

void Boundary::checkClosedBox() const
{
    if (fixesPressure())
    {
        return;
    }
    const auto refuse = [](const BoundaryPatch& patch, const std::string& problem)
    {
        patch.conditions().velocity->where.fail(fmt::format(
            "patch '{}' {}, but the box is closed: no patch fixes the pressure. Give an "
            "outlet totalPressure with pressureInletOutletVelocity.",
            patch.name(), problem));
    };
    std::vector<Real> flows(patches_.size() + 1); // through each patch, and then the net one
    for (std::size_t patch = 0; patch < patches_.size(); ++patch)
    {
        if (conditions_[patch].isOpen() || conditions_[patch].velocity->kind() == Kind::crossed)
        {
            refuse(patches_[patch], "lets fluid through");
        }
        flows.back() += patches_[patch].givenFlows()[0];
        flows[patch] = patches_[patch].givenFlows()[1];
    }
    parallel::sumInPlace(flows);
    const auto busiest = std::max_element(flows.begin(), flows.end() - 1);
    if (abs(flows.back()) > 1e-10 * *busiest)
    {
        refuse(patches_[busiest - flows.begin()],
               fmt::format("adds to a net inflow of {:g} m3/s", flows.back()));
    }
}

} // namespace spindrift
