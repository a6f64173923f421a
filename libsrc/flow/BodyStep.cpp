#include "flow/BodyStep.h"

#include "core/Log.h"
#include "core/Parallel.h"
#include "flow/PassiveScalars.h"
#include "flow/WallExchange.h"

#include <algorithm>

namespace spindrift
{
namespace
{

void add(LoadSums& sums, const LoadSums& more, Real factor = 1)
{
    std::ranges::transform(sums, more, sums.begin(),
                           [factor](Real a, Real b) { return a + factor * b; });
}

void sumOverRanks(std::map<int, LoadSums>& loads)
{
    std::vector<Real> all;
    for (const auto& load : loads)
    {
        all.insert(all.end(), load.second.begin(), load.second.end());
    }
    parallel::sumInPlace(all);
    auto next = all.begin();
    for (auto& load : loads)
    {
        next = std::ranges::copy_n(next, std::ssize(load.second), load.second.begin()).in;
    }
}

// The facets of a round body must not turn it.
void actThrough(const Vector& centre, LoadSums& pressure)
{
    const Vector force{pressure[0], pressure[1], pressure[2]};
    pressure = loadSums(force, {}, cross(centre, force), {});
}

} // namespace

BodyStep::BodyStep(FlowState& flow, Dynamics& dynamics)
    : flow_(flow), dynamics_(dynamics), bodies_(dynamics.bodies)
{
    if (bodies_ != nullptr)
    {
        regrowth_.emplace(flow.grid);
        bodies_->showVelocities();
        dynamics.projection.walls()->setBodies(findRows(false));
    }
}

// This rank's. Every moving patch gets an entry.
BodyStep::Loads BodyStep::measureFriction(const FaceField& velocity) const
{
    Loads loads;
    for (const MovingBodies::Body& body : bodies_->all())
    {
        std::ranges::for_each(body.patches, [&](int patch) { loads[patch] = {}; });
    }
    for (const WallFaces& walls : flow_.boundary.wallFaces())
    {
        if (loads.contains(walls.patch))
        {
            add(loads[walls.patch], frictionOnWalls(flow_, walls, velocity, dt_ / 2, {}));
        }
    }
    return loads;
}

void BodyStep::addPressure(Loads& loads, View<const Real> pressure, bool atTheEnd) const
{
    for (auto& [patch, load] : loads)
    {
        std::vector<WallPiece> pieces;
        std::ranges::copy_if(flow_.grid.cutCells()->pieces(), std::back_inserter(pieces),
                             [own = patch](const WallPiece& piece) { return piece.patch == own; });
        LoadSums sums = pressureOnWalls(flow_, dynamics_, Array<WallPiece>(pieces), pressure, {});
        for (std::size_t i = 0; i < strides_.size(); ++i)
        {
            const MovingBodies::Body& body = bodies_->all()[i];
            if (body.roundAbout && body.patches.front() == patch)
            {
                const Placement own = atTheEnd ? strides_[i].end : body.mover->state().placement;
                actThrough(own(*body.roundAbout), sums);
            }
        }
        add(load, sums);
    }
    sumOverRanks(loads);
}

BodyStep::Loads BodyStep::measureReactions() const
{
    Loads loads;
    for (std::size_t i = 0; i < strides_.size(); ++i)
    {
        const MovingBodies::Body& body = bodies_->all()[i];
        for (const int patch : body.patches)
        {
            std::vector<bool> chosen(flow_.boundary.patches().size());
            chosen[patch] = true;
            LoadSums& sums = loads[patch] = reactionOnWalls(dynamics_, chosen, dt_, {});
            if (body.roundAbout)
            {
                const Vector start = body.mover->state().placement(*body.roundAbout);
                actThrough(0.5 * (start + strides_[i].end(*body.roundAbout)), sums);
            }
        }
    }
    sumOverRanks(loads);
    return loads;
}

Wrench BodyStep::impulseOn(const MovingBodies::Body& body, const Loads& loads, Real duration) const
{
    Wrench total;
    for (const int patch : body.patches)
    {
        const LoadSums& sums = loads.at(patch);
        for (int d = 0; d < 3; ++d)
        {
            total.force[d] += sums[d] + sums[3 + d];
            total.moment[d] += sums[6 + d] + sums[9 + d];
        }
    }
    return total * duration;
}

Grip BodyStep::measureGrip(const MovingBodies::Body& body) const
{
    // The walls' reaction is explicit like the friction, and can outweigh a light body too.
    std::array<Real, 5> sums =
        dynamics_.transport.walls().gripOn(static_cast<int>(&body - bodies_->all().data()));
    for (const WallFaces& walls : flow_.boundary.wallFaces())
    {
        if (flow_.mixture.isViscous() && std::ranges::count(body.patches, walls.patch) > 0)
        {
            std::ranges::transform(sums, gripOfWalls(flow_, walls), sums.begin(), std::plus{});
        }
    }
    parallel::sumInPlace(sums);
    const Vector centre = (1 / max(sums[0], 1 / huge)) * Vector{sums[1], sums[2], sums[3]};
    return {sums[0], centre, max(0.0, sums[4] - sums[0] * dot(centre, centre))};
}

std::vector<WallCoupling::Body> BodyStep::findRows(bool atTheEnd) const
{
    std::vector<WallCoupling::Body> coupled;
    for (const MovingBodies::Body& body : bodies_->all())
    {
        const BodyState state = body.mover->state();
        const Placement placement = atTheEnd ? strides_[coupled.size()].end : state.placement;
        const Vector centre = placement(body.roundAbout.value_or(Vector{}));
        std::vector<WallCoupling::Row> rows;
        for (const WallPiece& piece : flow_.grid.cutCells()->pieces())
        {
            if (piece.body != std::ssize(coupled))
            {
                continue;
            }
            if (rows.empty() || rows.back().cell != piece.cell)
            {
                rows.push_back({piece.cell, {}});
            }
            rows.back().wall =
                rows.back().wall + (body.roundAbout ? Wrench::at(centre, piece.areaVector)
                                                    : Wrench{piece.areaVector, piece.areaMoment});
        }
        coupled.push_back({Array<WallCoupling::Row>(rows), state.twist, {}});
    }
    return coupled;
}

void BodyStep::setVelocities(Twist Stride::*which)
{
    std::vector<Twist> twists(strides_.size());
    std::ranges::transform(strides_, twists.begin(), which);
    bodies_->boundary().setBodyVelocities(twists);
}

void BodyStep::plan(Real dt)
{
    if (bodies_ == nullptr)
    {
        return;
    }
    const PhaseTimer timer(Phase::bodies);
    dt_ = dt;
    strides_.clear();
    std::vector<Placement> ends;
    for (const MovingBodies::Body& body : bodies_->all())
    {
        ends.push_back(strides_.emplace_back(body.mover->plan(dt)).end);
    }
    bodies_->plan(ends);
    changes_ = bodies_->walls().changes();
    firstLoads_ = measureFriction(flow_.velocity);
}

void BodyStep::fillWalls(FaceField& midpoint) const
{
    if (bodies_ != nullptr)
    {
        extendIntoWalls(flow_, midpoint, flow_.alpha);
    }
}

void BodyStep::keepFluxes()
{
    if (bodies_ != nullptr)
    {
        dynamics_.transport.walls().enter(remap_.measure(), flow_.velocity);
    }
}

void BodyStep::setOut(FaceField& carrier, FaceField& kicked, Field& endPressure)
{
    if (bodies_ == nullptr)
    {
        return;
    }
    {
        const PhaseTimer timer(Phase::bodies);
        // The cells that are about to open need first values.
        flow_.boundary.completeCarried(flow_.pressure);
        flow_.boundary.completeCarried(endPressure);
        for (PassiveScalar& scalar : flow_.scalars)
        {
            flow_.boundary.completeCarried(scalar.values);
        }
        std::vector<Twist> displacements;
        for (std::size_t i = 0; i < strides_.size(); ++i)
        {
            const MovingBodies::Body& body = bodies_->all()[i];
            const Placement start = body.placementOfWalls(body.mover->state().placement);
            displacements.push_back(
                body.roundAbout ? Twist{body.placementOfWalls(strides_[i].end).shift - start.shift}
                                : strides_[i].halfway * dt_);
        }
        dynamics_.transport.walls().noteApertures();
        remap_.setFaces(bodies_->walls().setOut(displacements));
        bodies_->boundary().followApertures();
        setVelocities(&Stride::halfway);
        const InPlaneTransfer& remapped = remap_.measure();
        remapped.addTo(carrier, 1);
        remapped.addTo(kicked, -1);
        setGrowth();
    }
    dynamics_.projection.setDensities(flow_.alpha);
}

void BodyStep::turnBack()
{
    if (bodies_ != nullptr)
    {
        bodies_->walls().turnBack();
        bodies_->boundary().followApertures();
        bodies_->showVelocities();
        flow_.boundary.complete(flow_.pressure);
    }
}

void BodyStep::takeFirstKick()
{
    if (bodies_ != nullptr)
    {
        const PhaseTimer timer(Phase::bodies);
        addPressure(firstLoads_, flow_.pressure.read(), false);
    }
}

void BodyStep::arrive(Field& alpha)
{
    if (bodies_ == nullptr)
    {
        return;
    }
    const PhaseTimer timer(Phase::bodies);
    const std::vector<Index> abandoned = bodies_->walls().abandonedCells();
    bodies_->arrive(flow_, flow_.time + dt_);
    setVelocities(&Stride::atEnd);
    regrowth_->apply(flow_, dynamics_.transport.startScalars(), changes_, abandoned, *regions_,
                     alpha);
    findHeldCells(flow_);
    flow_.boundary.complete(flow_.pressure);
}

void BodyStep::couple(const FaceField& estimate)
{
    if (bodies_ == nullptr)
    {
        return;
    }
    const PhaseTimer timer(Phase::bodies);
    reactions_ = measureReactions();
    respond(estimate);
}

void BodyStep::respond(const FaceField& estimate)
{
    secondLoads_ = measureFriction(estimate);
    addPressure(secondLoads_, {}, true);
    std::vector<WallCoupling::Body> coupled = findRows(true);
    grips_.clear();
    for (std::size_t i = 0; i < coupled.size(); ++i)
    {
        const MovingBodies::Body& body = bodies_->all()[i];
        const Wrench half = reactions_.empty() ? Wrench{} : impulseOn(body, reactions_, dt_ / 2);
        const Response response =
            body.mover->respond({impulseOn(body, firstLoads_, dt_ / 2) + half,
                                 impulseOn(body, secondLoads_, dt_ / 2) + half,
                                 grips_.emplace_back(measureGrip(body))});
        coupled[i].twist = response.twist;
        coupled[i].mobility = response.mobility;
    }
    dynamics_.projection.walls()->setBodies(std::move(coupled));
}

void BodyStep::finish(const Field& endPressure)
{
    if (bodies_ == nullptr)
    {
        return;
    }
    const PhaseTimer timer(Phase::bodies);
    Loads last = secondLoads_;
    for (auto& [patch, load] : last)
    {
        // Its weight is in the new measure, and its friction has been summed already.
        const Real once = parallel::isMaster() ? 1 : 0;
        load = loadSums({}, once * Vector{load[3], load[4], load[5]}, {},
                        once * Vector{load[9], load[10], load[11]});
    }
    addPressure(last, endPressure.read(), true);
    for (const auto& [patch, load] : last)
    {
        add(bodies_->loads[patch] = reactions_[patch], load, 0.5);
        add(bodies_->loads[patch], firstLoads_[patch], 0.5);
    }
    for (std::size_t i = 0; i < strides_.size(); ++i)
    {
        const MovingBodies::Body& body = bodies_->all()[i];
        body.mover->advance(dynamics_.projection.walls()->bodies()[i].impulse);
        // The load has the part of the drag that the body took implicitly.
        const auto [force, moment] =
            (grips_[i].drag(strides_[i].atEnd) + grips_[i].drag(body.mover->state().twist) * -1) *
            0.5;
        add(bodies_->loads[body.patches.front()], loadSums(force, {}, moment, {}));
    }
    bodies_->showVelocities();
}

void BodyStep::coupleInPlace(Real duration)
{
    if (bodies_ == nullptr)
    {
        return;
    }
    dt_ = duration;
    strides_.clear();
    for (const MovingBodies::Body& body : bodies_->all())
    {
        strides_.push_back(body.mover->plan(duration));
        strides_.back().end = body.mover->state().placement;
    }
    firstLoads_ = measureFriction(flow_.velocity);
    addPressure(firstLoads_, {}, false);
    reactions_.clear();
    respond(flow_.velocity);
}

void BodyStep::learnAccelerations()
{
    for (std::size_t i = 0; i < strides_.size(); ++i)
    {
        bodies_->all()[i].mover->learnAcceleration(
            dynamics_.projection.walls()->bodies()[i].impulse);
    }
}

} // namespace spindrift
