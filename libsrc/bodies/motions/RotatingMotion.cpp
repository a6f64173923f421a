// About a fixed axis, by the integral of omega from time 0.
#include "bodies/Motion.h"
#include "core/Function1.h"

namespace spindrift
{
namespace
{

constexpr Real panel = 1.0 / 64; // seconds

// Simpson's rule, halved where it has not settled, as at the rows of a table.
Real integral(const Function1<Real>& f, Real from, Real to, int halvingsLeft = 30)
{
    const auto at = [&](Real share) { return f(std::lerp(from, to, share)); };
    const Real coarse = (at(0) + 4 * at(0.5) + at(1)) / 6;
    const Real fine = (at(0) + 4 * at(0.25) + 2 * at(0.5) + 4 * at(0.75) + at(1)) / 12;
    if (halvingsLeft == 0 || abs((fine - coarse) * (to - from)) <= 1e-14 * max(1.0, abs(fine)))
    {
        return fine * (to - from);
    }
    const Real middle = (from + to) / 2;
    return integral(f, from, middle, halvingsLeft - 1) + integral(f, middle, to, halvingsLeft - 1);
}

class RotatingMotion : public Motion
{
public:
    explicit RotatingMotion(const Dictionary& settings)
        : origin_(settings.at("origin").vector()), axis_(normalised(settings.at("axis").vector())),
          omega_(settings, "omega")
    {
        if (length(axis_) == 0)
        {
            settings.at("axis").fail("the axis has no direction.");
        }
    }

    Placement at(Real time) const override
    {
        return turnedAbout(origin_, rotationAbout(axis_, angle(time)));
    }

    bool isSmooth() const override { return !omega_.varies(); }

private:
    // In panels from time 0, so that a restart finds the same bits.
    Real angle(Real time) const
    {
        if (!omega_.varies() || time < 0)
        {
            return omega_(0) * time;
        }
        const Real whole = std::floor(time / panel);
        for (auto done = static_cast<Real>(angles_.size() - 1); done < whole; ++done)
        {
            angles_.push_back(angles_.back() + integral(omega_, done * panel, (done + 1) * panel));
        }
        return angles_[static_cast<std::size_t>(whole)] + integral(omega_, whole * panel, time);
    }

    Vector origin_;
    Vector axis_;
    Function1<Real> omega_;
    mutable std::vector<Real> angles_{0};
};

const bool added = Motion::Choices::add<RotatingMotion>("rotatingMotion", "about a fixed axis");

} // namespace
} // namespace spindrift
