#include "bodies/Motion.h"

namespace spindrift
{
namespace
{

class AxisRotationMotion : public Motion
{
public:
    explicit AxisRotationMotion(const Dictionary& settings)
        : origin_(settings.at("origin").vector()),
          spin_((pi / 180) * settings.at("radialVelocity").vector())
    {
    }

    Placement at(Real time) const override
    {
        return turnedAbout(origin_, rotationAbout(normalised(spin_), length(spin_) * time));
    }

private:
    Vector origin_;
    Vector spin_;
};

const bool added = Motion::Choices::add<AxisRotationMotion>("axisRotationMotion",
                                                            "at a vector of degrees a second");

} // namespace
} // namespace spindrift
