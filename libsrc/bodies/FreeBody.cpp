// With S the joints' modes and P the momentum, d(S^T P)/dt = S^T load + (dS/dt)^T P. The last term
// holds the gyroscopic and centrifugal loads.
#include "bodies/FreeBody.h"

#include <algorithm>
#include <numeric>

extern "C" void dgesv_(const int* size, const int* columns, double* matrix, const int* leading,
                       int* pivots, double* rightSide, const int* rightLeading, int* status);

namespace spindrift
{
namespace
{

using Values = std::vector<Real>;

std::vector<Twist> modesOf(const Linkage& linkage)
{
    std::vector<Twist> modes;
    linkage.frame(&modes);
    return modes;
}

Twist twistOf(const Linkage& linkage, const Values& rates)
{
    const std::vector<Twist> modes = modesOf(linkage);
    return std::inner_product(modes.begin(), modes.end(), rates.begin(), Twist{});
}

// Adds what each freedom feels of a wrench.
void addShares(const Linkage& linkage, const Wrench& wrench, Values& shares)
{
    std::ranges::transform(modesOf(linkage), shares, shares.begin(),
                           [&](const Twist& mode, Real share)
                           { return share + power(wrench, mode); });
}

Values product(const std::vector<Values>& matrix, const Values& x)
{
    Values result(x.size());
    std::ranges::transform(matrix, result.begin(),
                           [&](const Values& row)
                           { return std::inner_product(row.begin(), row.end(), x.begin(), 0.0); });
    return result;
}

Values added(Values x, Real factor, const Values& y)
{
    std::ranges::transform(x, y, x.begin(), [factor](Real a, Real b) { return a + factor * b; });
    return x;
}

// Along a rotation's axis.
Vector sineOfTurn(const Matrix& turn)
{
    return 0.5 * Vector{turn[2][1] - turn[1][2], turn[0][2] - turn[2][0], turn[1][0] - turn[0][1]};
}

Values unit(std::size_t size, std::size_t place)
{
    Values x(size);
    x[place] = 1;
    return x;
}

} // namespace

FreeBody::FreeBody(FreeBodySettings settings, Real time)
    : settings_(std::move(settings)), time_(time), linkage_(settings_.linkage),
      rates_(modesOf(linkage_).size()), accelerations_(rates_)
{
    rates_ = ratesNearest(settings_.twist);
}

// In kinetic energy.
FreeBody::Values FreeBody::ratesNearest(const Twist& twist) const
{
    Values momenta(rates_.size());
    addShares(linkage_, momentumOf(linkage_, twist), momenta);
    return product(inverted(massOf(linkage_)), momenta);
}

BodyState FreeBody::stateOf(const Linkage& linkage, const Values& rates, Real time) const
{
    const Placement frame = linkage.frame();
    return {time, frame.after(settings_.fromMesh), frame.after({settings_.ownAxes}),
            frame(settings_.centreOfMass), twistOf(linkage, rates)};
}

Wrench FreeBody::momentumOf(const Linkage& linkage, const Twist& twist) const
{
    const Placement frame = linkage.frame();
    const Vector centre = frame(settings_.centreOfMass);
    const Vector spin = times(settings_.inertia, times(transposed(frame.rotation), twist.angular));
    return Wrench::at(centre, settings_.mass * twist.at(centre)) +
           Wrench{{}, times(frame.rotation, spin)};
}

FreeBody::Square FreeBody::massOf(const Linkage& linkage) const
{
    Square mass;
    for (const Twist& mode : modesOf(linkage))
    {
        addShares(linkage, momentumOf(linkage, mode), mass.emplace_back(rates_.size()));
    }
    return mass;
}

FreeBody::Square FreeBody::inverted(const Square& matrix) const
{
    const auto size = static_cast<int>(matrix.size());
    Values entries;
    Values columns;
    for (int row = 0; row < size; ++row)
    {
        entries.insert(entries.end(), matrix[row].begin(), matrix[row].end());
        std::ranges::copy(unit(size, row), std::back_inserter(columns));
    }
    std::vector<int> pivots(size);
    int status = 0;
    if (size > 0)
    {
        dgesv_(&size, &size, entries.data(), &size, pivots.data(), columns.data(), &size, &status);
    }
    Square inverse;
    for (int row = 0; row < size; ++row)
    {
        inverse.emplace_back(columns.begin() + Index{row} * size,
                             columns.begin() + Index{row + 1} * size);
        if (const Real spread = inverse[row][row] * matrix[row][row];
            status != 0 || !(spread > 0 && spread < 1e12))
        {
            settings_.where.fail(
                "the body has no inertia in one of the ways that it can move, or two "
                "of its joints move it in the same way.");
        }
    }
    return inverse;
}

FreeBody::Values FreeBody::restraintsOn(const Linkage& linkage, const Values& rates,
                                        Real time) const
{
    Values loads(rates.size());
    for (const auto& restraint : settings_.restraints)
    {
        addShares(linkage, restraint->load(stateOf(linkage, rates, time)) * settings_.agility,
                  loads);
    }
    return loads;
}

FreeBody::Values FreeBody::ratesAfter(Real dt) const
{
    return added(rates_, dt, accelerations_);
}

Stride FreeBody::plan(Real dt)
{
    dt_ = dt;
    halfway_ = linkage_.moved(ratesAfter(dt / 4), dt / 2);
    end_ = linkage_.moved(ratesAfter(dt / 2), dt);
    return {end_.frame().after(settings_.fromMesh), twistOf(halfway_, ratesAfter(dt / 2)),
            twistOf(end_, ratesAfter(dt))};
}

// The growth of the loads that resist with the rates. Only its size matters.
FreeBody::Square FreeBody::dampingOf(const Grip& grip) const
{
    const Values still(rates_.size());
    const Values atRest = restraintsOn(halfway_, still, time_);
    Square damping;
    for (const Twist& mode : modesOf(end_))
    {
        Values row =
            added(atRest, -1, restraintsOn(halfway_, unit(still.size(), damping.size()), time_));
        addShares(end_, grip.drag(mode) * (exposure_ / 2), row);
        damping.push_back(row);
    }
    return damping;
}

// Friction and dampers act on the planned rates. What the true ones differ by is taken implicitly,
// which keeps the order, and is stable however light the body.
Response FreeBody::respond(const Impulses& impulses)
{
    const Real middle = time_ + dt_ / 2;
    exposure_ = settings_.agility * settings_.ramp(middle);
    const Wrench carried = momentumOf(halfway_, twistOf(halfway_, ratesAfter(dt_ / 2)));
    const auto weightAt = [&](const Linkage& linkage)
    {
        return Wrench::at(linkage.frame()(settings_.centreOfMass),
                          settings_.mass * dt_ / 2 * settings_.gravity);
    };
    momenta_ = added(product(massOf(linkage_), rates_), dt_,
                     restraintsOn(halfway_, ratesAfter(dt_ / 2), middle));
    addShares(linkage_, (impulses.first + weightAt(linkage_)) * exposure_ + carried * -1, momenta_);
    addShares(end_, (impulses.second + weightAt(end_)) * exposure_ + carried, momenta_);

    const Square damping = dampingOf(impulses.grip);
    momenta_ = added(momenta_, dt_, product(damping, ratesAfter(dt_)));
    Square mass = massOf(end_);
    std::ranges::transform(mass, damping, mass.begin(),
                           [&](const Values& row, const Values& more)
                           { return added(row, dt_, more); });
    inverseMass_ = inverted(mass);

    Mobility mobility;
    for (int part = 0; part < 6; ++part)
    {
        Wrench impulse;
        (part < 3 ? impulse.force : impulse.moment)[part % 3] = exposure_;
        Values shares(rates_.size());
        addShares(end_, impulse, shares);
        mobility.columns[part] = twistOf(end_, product(inverseMass_, shares));
    }
    return {twistOf(end_, ratesAtTheEnd({})), mobility};
}

FreeBody::Values FreeBody::ratesAtTheEnd(const Wrench& lastImpulse) const
{
    Values momenta = momenta_;
    addShares(end_, lastImpulse * exposure_, momenta);
    return product(inverseMass_, momenta);
}

void FreeBody::learnAcceleration(const Wrench& lastImpulse)
{
    accelerations_ =
        added(Values(rates_.size()), 1 / dt_, added(ratesAtTheEnd(lastImpulse), -1, rates_));
}

void FreeBody::advance(const Wrench& lastImpulse)
{
    learnAcceleration(lastImpulse);
    rates_ = ratesAtTheEnd(lastImpulse);
    linkage_ = end_;
    time_ += dt_;
}

std::vector<Real> FreeBody::save() const
{
    Values saved{time_};
    saved.insert(saved.end(), rates_.begin(), rates_.end());
    saved.insert(saved.end(), accelerations_.begin(), accelerations_.end());
    for (const Joint& joint : linkage_.joints)
    {
        saved.insert(saved.end(), joint.position.begin(), joint.position.end());
    }
    return saved;
}

void FreeBody::restore(std::span<const Real> saved)
{
    auto next = saved.begin();
    const auto take = [&](Real& value) { value = *next++; };
    take(time_);
    std::ranges::for_each(rates_, take);
    std::ranges::for_each(accelerations_, take);
    for (Joint& joint : linkage_.joints)
    {
        std::ranges::for_each(joint.position, take);
    }
}

// Gauss-Newton steps toward the placement, of at most a radian.
void FreeBody::takeOver(Real time, const Placement& placement, const Twist& twist)
{
    time_ = time;
    for (int step = 0; step < 100; ++step)
    {
        const BodyState now = state();
        const Placement way = placement.after(now.placement.inverse());
        const Vector turn = sineOfTurn(way.rotation);
        const Vector centre = linkage_.frame()(settings_.centreOfMass);
        linkage_ =
            linkage_.moved(ratesNearest({way(centre) - centre - cross(turn, centre), turn}), 1);
    }
    rates_ = ratesNearest(twist);
}

std::vector<Twist> FreeBody::freedoms() const
{
    return modesOf(linkage_);
}

Real FreeBody::frequency() const
{
    if (settings_.restraints.empty())
    {
        return 0;
    }
    constexpr Real nudge = 1e-6;
    const Square inverse = inverted(massOf(linkage_));
    const Values still(rates_.size());
    const Values here = restraintsOn(linkage_, still, time_);
    Real trace = 0;
    for (std::size_t i = 0; i < still.size(); ++i)
    {
        const Values there =
            restraintsOn(linkage_.moved(unit(still.size(), i), nudge), still, time_);
        trace += abs(product(inverse, added(there, -1, here))[i]) / nudge;
    }
    return sqrt(trace);
}

std::optional<Real> FreeBody::massAlong(const Vector& direction) const
{
    const auto slidesThatWay = [&](const Twist& mode)
    { return length(mode.angular) == 0 && abs(dot(mode.linear, direction)) > 0.1; };
    return std::ranges::any_of(modesOf(linkage_), slidesThatWay) ? std::optional(settings_.mass)
                                                                 : std::nullopt;
}

} // namespace spindrift
