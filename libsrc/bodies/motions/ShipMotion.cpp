// SDA: roll, sway and heave whose period drifts by dTp every dTi, with a roll that peaks at the
// period Tpn.
#include "bodies/Motion.h"

namespace spindrift
{
namespace
{

class ShipMotion : public Motion
{
public:
    explicit ShipMotion(const Dictionary& settings)
        : centre_(settings.at("CofG").vector()), mostRoll_(settings.at("rollAmax").real()),
          leastRoll_(settings.at("rollAmin").real()), spread_(settings.at("Q").positive()),
          drift_(settings.at("dTp").real() / settings.at("dTi").positive())
    {
        // A model of scale lambda keeps Froude's number.
        const Real scale = max(1.0, settings.atAny({"lambda", "lamda"}).real());
        swing_ = (1 / scale) * Vector{0, settings.at("swayA").real(), settings.at("heaveA").real()};
        firstPeriod_ = settings.at("Tp").positive() / sqrt(scale);
        naturalPeriod_ = settings.at("Tpn").positive() / sqrt(scale);
    }

    Placement at(Real time) const override
    {
        const Real period = firstPeriod_ + drift_ * time;
        // The integral of the frequency, and the part of it that the drift has made.
        const Real angle =
            2 * pi *
            (drift_ == 0 ? time / firstPeriod_ : std::log1p(drift_ * time / firstPeriod_) / drift_);
        const Real lead = angle - 2 * pi * time / period;
        const Real roll =
            max(mostRoll_ * std::exp(-sqr(period - naturalPeriod_) / (2 * spread_)), leastRoll_);
        const Vector shift{0, swing_[1] * (std::sin(lead) - std::sin(angle)),
                           swing_[2] * (std::cos(angle) - std::cos(lead))};
        return turnedAbout(centre_, rotationAbout({1, 0, 0}, roll * std::sin(angle)), shift);
    }

    bool isSmooth() const override { return false; }

private:
    Vector centre_;
    Real mostRoll_;
    Real leastRoll_;
    Real spread_;
    Real drift_;
    Vector swing_{};
    Real firstPeriod_ = 0;
    Real naturalPeriod_ = 0;
};

const bool added = Motion::Choices::add<ShipMotion>("SDA", "a ship's roll, sway and heave");

} // namespace
} // namespace spindrift
