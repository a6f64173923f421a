// From 0 to 1 over `duration`, from `start` on.
#include "core/Function1.h"

namespace spindrift
{
namespace
{

using Curve = Real (*)(Real);

class Ramp : public TimeFunction
{
public:
    Ramp(const Settings& settings, Curve curve)
        : curve_(curve), start_(settings.coefficients.realOr("start", 0)),
          duration_(settings.coefficients.at("duration").positive())
    {
        if (settings.isVector)
        {
            settings.entry.fail(
                "a ramp is a number. For a vector, use it as the scale of 'scale'.");
        }
    }

    Vector operator()(Real time) const override
    {
        return {curve_(clamp((time - start_) / duration_, 0.0, 1.0))};
    }

private:
    Curve curve_;
    Real start_;
    Real duration_;
};

bool add(const std::string& name, const std::string& formula, Curve curve)
{
    return TimeFunction::Choices::add(name, "from 0 to 1, as " + formula,
                                      [curve](const TimeFunction::Settings& settings)
                                      { return std::make_unique<Ramp>(settings, curve); });
}

const bool added =
    add("linearRamp", "s", [](Real s) { return s; }) &&
    add("quadraticRamp", "s^2", [](Real s) { return s * s; }) &&
    add("halfCosineRamp", "(1 - cos(pi s)) / 2",
        [](Real s) { return (1 - std::cos(pi * s)) / 2; }) &&
    add("quarterSineRamp", "sin(pi s / 2)", [](Real s) { return std::sin(pi * s / 2); }) &&
    add("quarterCosineRamp", "1 - cos(pi s / 2)", [](Real s) { return 1 - std::cos(pi * s / 2); });

} // namespace
} // namespace spindrift
