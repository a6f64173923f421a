// amplitude sin(omega (t + phaseShift)) + verticalShift.
#include "bodies/Motion.h"
#include "core/Function1.h"

namespace spindrift
{
namespace
{

class OscillatingLinearMotion : public Motion
{
public:
    explicit OscillatingLinearMotion(const Dictionary& settings)
        : amplitude_(settings, "amplitude"), omega_(settings, "omega"),
          lead_(settings, "phaseShift", 0), offset_(settings, "verticalShift", {})
    {
    }

    Placement at(Real time) const override
    {
        return {.shift = std::sin(omega_(time) * (time + lead_(time))) * amplitude_(time) +
                         offset_(time)};
    }

    bool isSmooth() const override
    {
        return !amplitude_.varies() && !omega_.varies() && !lead_.varies() && !offset_.varies();
    }

private:
    Function1<Vector> amplitude_;
    Function1<Real> omega_;
    Function1<Real> lead_;
    Function1<Vector> offset_;
};

const bool added =
    Motion::Choices::add<OscillatingLinearMotion>("oscillatingLinearMotion", "to and fro");

} // namespace
} // namespace spindrift
