// A shift, and angles in degrees about the point CofG, each a function of time.
#include "bodies/Motion.h"
#include "core/Function1.h"

namespace spindrift
{
namespace
{

class SixDoFMotion : public Motion
{
public:
    explicit SixDoFMotion(const Dictionary& settings)
        : centre_(settings.at("CofG").vector()), shift_(settings, "translation"),
          angles_(settings, "rotation")
    {
    }

    // A table holds its first row before time 0, which would be a jolt that no case means.
    Placement at(Real time) const override
    {
        const auto value = [&](const Function1<Vector>& f)
        { return time < 0 ? 2 * f(0) - f(-time) : f(time); };
        return turnedAbout(centre_, rotationByDegrees(value(angles_)), value(shift_));
    }

    bool isSmooth() const override { return false; }

private:
    Vector centre_;
    Function1<Vector> shift_;
    Function1<Vector> angles_;
};

const bool added =
    Motion::Choices::add<SixDoFMotion>("sixDoFMotion", "a shift and angles as functions of time");

} // namespace
} // namespace spindrift
