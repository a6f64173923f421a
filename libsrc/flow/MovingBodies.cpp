#include "flow/MovingBodies.h"

#include "core/Log.h"
#include "core/Parallel.h"
#include "mesh/BodyHulls.h"

#include <algorithm>

namespace spindrift
{
namespace
{

// No fluid pushes a body back out of a wall that it starts across. So a free one goes on through
// only as a mast through the lid, a flap on its hinge, or a piston that will not simply drop.
bool isHeldAcross(const Mover& mover, const Vector& outward, const Vector& up)
{
    const bool isPiston =
        mover.freedoms().size() == 1 && (mover.frequency() > 0 || dot(outward, up) > -0.5);
    return dot(outward, up) > 0.5 || !mover.massAlong(outward) || isPiston;
}

std::vector<MovingWalls::Passages> passagesOf(const std::vector<BodySettings>& settings,
                                              const Grid& grid, const Boundary& boundary,
                                              const Vector& up)
{
    const BlockMesh& mesh = grid.mesh();
    std::array<bool, 6> isOpen{};
    for (std::size_t patch = 0; patch < mesh.patches.size(); ++patch)
    {
        for (const auto& [cells, d, outward] : mesh.patches[patch].sides)
        {
            const bool isOuter = outward < 0 ? cells.low[d] == 0 : cells.high[d] == mesh.cells()[d];
            isOpen[sideOf(d, outward)] |= isOuter && mesh.patches[patch].type == "patch" &&
                                          boundary.patches()[patch].conditions().isOpen();
        }
    }
    using enum MovingWalls::Passage;
    std::vector<MovingWalls::Passages> all;
    for (const BodySettings& body : settings)
    {
        MovingWalls::Passages& own = all.emplace_back();
        for (int side = 0; side < 6; ++side)
        {
            Vector outward{};
            outward[side / 2] = side % 2 == 0 ? -1 : 1;
            own[side] = isOpen[side] || mesh.emptyDirection == side / 2
                            ? ifTouching
                            : (isHeldAcross(*body.mover, outward, up) ? ifAcross : never);
        }
    }
    return all;
}

// Of a body's entry in a checkpoint's index: its name, the size of its state, and six vectors.
constexpr std::size_t entrySize = 20;

// FNV-1a, which a Real holds exactly.
Real numberFor(const std::string& name)
{
    std::uint32_t hash = 2166136261U;
    std::ranges::for_each(name, [&](unsigned char c) { hash = (hash ^ c) * 16777619U; });
    return hash;
}

void resumeBody(const MovingBodies::Body& body, const MovingBodies::Saved& saved, Real time)
{
    std::vector<Real> own = body.mover->save();
    std::span<const Real> states = saved.states;
    for (std::span<const Real> entry = saved.index; !entry.empty();
         entry = entry.subspan(entrySize))
    {
        const auto size = static_cast<std::size_t>(entry[1]);
        const auto at = [&](std::size_t i) {
            return Vector{entry[2 + 3 * i], entry[3 + 3 * i], entry[4 + 3 * i]};
        };
        if (entry[0] == numberFor(body.name))
        {
            size == own.size()
                ? body.mover->restore(states.first(size))
                : body.mover->takeOver(time, {{at(0), at(1), at(2)}, at(3)}, {at(4), at(5)});
            return;
        }
        states = states.subspan(size);
    }
    own.front() = time;
    body.mover->restore(own);
}

} // namespace

Placement MovingBodies::Body::placementOfWalls(const Placement& own) const
{
    return roundAbout ? Placement{.shift = own(*roundAbout) - *roundAbout} : own;
}

MovingBodies::MovingBodies(Grid& grid, Boundary& boundary,
                           const std::vector<BodySettings>& settings, bool isViscous,
                           const Vector& up)
    : grid_(grid), boundary_(boundary), isViscous_(isViscous),
      walls_(grid, takeHulls(settings), passagesOf(settings, grid, boundary, up))
{
    if (const std::optional<Obstruction> found = walls_.plan(placements()))
    {
        const Body& body = bodies_[found->body];
        body.where.fail(
            fmt::format("at the start, '{}' {}. A moving body may touch other bodies and "
                        "walls inside the grid, but not reach into them, or pass through itself. "
                        "Between two bodies that meet on a line of the grid, leave a small gap.",
                        body.name, found->what));
    }
    walls_.arrive();
    boundary.followWalls({}, 0, isViscous);
    std::vector<Real> areas(bodies_.size());
    for (const WallPiece& piece : grid.cutCells()->pieces())
    {
        areas[max(piece.body, 0)] += piece.body != noBody ? piece.area : 0;
    }
    parallel::sumInPlace(areas);
    for (std::size_t i = 0; i < areas.size(); ++i)
    {
        if (areas[i] == 0)
        {
            warning("{}: '{}' starts outside the fluid.", bodies_[i].where.text(), bodies_[i].name);
        }
    }
}

std::vector<Hull> MovingBodies::takeHulls(const std::vector<BodySettings>& settings)
{
    const BlockMesh& mesh = grid_.mesh();
    const std::optional<int> flat = mesh.emptyDirection;
    std::vector<Hull> hulls;
    for (const BodySettings& given : settings)
    {
        const bool turns = length(given.mover->state().twist.angular) > 0;
        hulls.push_back(
            hullOf(given.name, given.where, given.parts, mesh, shortestWave(grid_), turns));
        Body& body = bodies_.emplace_back(Body{given.name, given.where, given.mover});
        std::ranges::transform(hulls.back().faces, std::back_inserter(body.patches),
                               &Hull::Face::patch);
        std::ranges::sort(body.patches);
        body.patches.erase(std::ranges::unique(body.patches).begin(), body.patches.end());
        if (given.parts.size() == 1 && given.parts.front().shape)
        {
            body.roundAbout = given.parts.front().shape->centreIfRound(flat);
        }
    }
    return hulls;
}

Placement MovingBodies::inThePlane(const Body& body, Placement placement) const
{
    const BlockMesh& mesh = grid_.mesh();
    if (const std::optional<int> flat = mesh.emptyDirection)
    {
        const int radial = mesh.wedge ? mesh.wedge->radial : *flat;
        if (min(placement.rotation[*flat][*flat], placement.rotation[radial][radial]) < 1 - 1e-12 ||
            (mesh.wedge && abs(placement.shift[radial]) > 1e-6 * shortestWave(grid_)))
        {
            body.where.fail(fmt::format("'{}' would move out of the {}. Solve the case in 3D.",
                                        body.name, mesh.wedge ? "wedge's axis" : "grid's plane"));
        }
        placement = body.placementOfWalls(placement);
        placement.shift[*flat] = 0;
        return placement;
    }
    return body.placementOfWalls(placement);
}

std::vector<Placement> MovingBodies::placements() const
{
    std::vector<Placement> all;
    for (const Body& body : bodies_)
    {
        all.push_back(inThePlane(body, body.mover->state().placement));
    }
    return all;
}

void MovingBodies::plan(const std::vector<Placement>& placements)
{
    std::vector<Placement> ofWalls;
    std::ranges::transform(bodies_, placements, std::back_inserter(ofWalls),
                           [&](const Body& body, const Placement& own)
                           { return inThePlane(body, own); });
    if (const std::optional<Obstruction> found = walls_.plan(ofWalls))
    {
        throw BodyStop(fmt::format("The body '{}' {}", bodies_[found->body].name, found->what));
    }
}

void MovingBodies::arrive(const FlowState& flow, Real time)
{
    walls_.arrive();
    boundary_.followWalls(flow.alpha, time, isViscous_);
}

void MovingBodies::showVelocities()
{
    std::vector<Twist> twists;
    for (const Body& body : bodies_)
    {
        twists.push_back(body.mover->state().twist);
    }
    boundary_.setBodyVelocities(twists);
}

void MovingBodies::limitStep(StepLimit& limit, const PlannedStep& step) const
{
    const bool isKept = step.margin == Margin::kept;
    std::vector<std::array<Twist, 2>> twists;
    for (const Body& body : bodies_)
    {
        limit.lowerByRate(body.mover->frequency(), isKept ? 0.2 : 1, "a body's springs");
        twists.push_back(
            {body.mover->state().twist, body.mover->plan(min(step.dt, limit.step)).halfway});
    }
    Real rate = 0;
    for (const WallPiece& piece : grid_.cutCells()->pieces())
    {
        for (std::size_t i = 0; piece.body != noBody && i < 2; ++i)
        {
            const Vector velocity = twists[piece.body][i].at(piece.centre);
            for (const int d : grid_.directions())
            {
                rate = max(rate, abs(velocity[d]) / piece.widths[d]);
            }
        }
    }
    limit.lowerByRate(parallel::maximum(rate), isKept ? 0.4 : 0.5, "a body's speed");
}

MovingBodies::Saved MovingBodies::save() const
{
    Saved saved;
    for (const Body& body : bodies_)
    {
        const std::vector<Real> own = body.mover->save();
        saved.states.insert(saved.states.end(), own.begin(), own.end());
        saved.index.insert(saved.index.end(),
                           {numberFor(body.name), static_cast<Real>(own.size())});
        const BodyState state = body.mover->state();
        const auto& [rotation, shift] = state.placement;
        for (const Vector& part : {rotation[0], rotation[1], rotation[2], shift, state.twist.linear,
                                   state.twist.angular})
        {
            saved.index.insert(saved.index.end(), part.begin(), part.end());
        }
    }
    return saved;
}

// Older checkpoints have no index.
bool MovingBodies::fit(const Saved& saved) const
{
    const Saved own = save();
    bool fits = saved.states.size() == own.states.size() &&
                (saved.index.empty() || saved.index.size() == own.index.size());
    for (std::size_t size = 1; fits && size < saved.index.size(); size += entrySize)
    {
        fits = saved.index[size] == own.index[size];
    }
    return fits;
}

void MovingBodies::restore(const FlowState& flow, const Saved& saved)
{
    const bool fits = fit(saved);
    std::span<const Real> states = saved.states;
    for (const Body& body : bodies_)
    {
        if (fits)
        {
            const std::size_t size = body.mover->save().size();
            body.mover->restore(states.first(size));
            states = states.subspan(size);
        }
        else
        {
            resumeBody(body, saved, flow.time);
        }
    }
    if (const std::optional<Obstruction> found = walls_.plan(placements()))
    {
        throw InputError(fmt::format("Where the checkpoint has it, '{}' {}.",
                                     bodies_[found->body].name, found->what));
    }
    arrive(flow, flow.time);
    showVelocities();
    loads.clear();
}

} // namespace spindrift
