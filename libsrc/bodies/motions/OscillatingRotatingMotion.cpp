// Angles of amplitude sin(omega t), in degrees.
#include "bodies/Motion.h"

namespace spindrift
{
namespace
{

class OscillatingRotatingMotion : public Motion
{
public:
    explicit OscillatingRotatingMotion(const Dictionary& settings)
        : origin_(settings.at("origin").vector()), amplitude_(settings.at("amplitude").vector()),
          omega_(settings.at("omega").uniform().real())
    {
    }

    Placement at(Real time) const override
    {
        return turnedAbout(origin_, rotationByDegrees(std::sin(omega_ * time) * amplitude_));
    }

private:
    Vector origin_;
    Vector amplitude_;
    Real omega_;
};

const bool added =
    Motion::Choices::add<OscillatingRotatingMotion>("oscillatingRotatingMotion", "rocking");

} // namespace
} // namespace spindrift
