// level + amplitude scale f(cycles since the start). Without a `scale`, the amplitude has the
// value's own kind, as in openfoam.org's versions.
#include "core/Function1.h"

namespace spindrift
{
namespace
{

class Periodic : public TimeFunction
{
public:
    Periodic(const Settings& settings, std::function<Real(Real)> ofCycles)
        : ofCycles_(std::move(ofCycles)), level_(settings.functionAt("level"))
    {
        const Dictionary& coefficients = settings.coefficients;
        const bool isScaled = coefficients.has("scale");
        scale_ = settings.functionAt(isScaled ? "scale" : "amplitude");
        amplitude_ = isScaled ? Function1<Real>(coefficients, "amplitude", 1) : Function1<Real>(1);
        byPeriod_ = coefficients.has("period");
        pace_ = Function1<Real>(coefficients, byPeriod_ ? "period" : "frequency");
        start_ = coefficients.realOr(coefficients.has("t0") ? "t0" : "start", 0);
        if (byPeriod_ && pace_(start_) <= 0)
        {
            coefficients.at("period").fail("a period must be positive.");
        }
    }

    Vector operator()(Real time) const override
    {
        const Real cycles =
            byPeriod_ ? (time - start_) / pace_(time) : (time - start_) * pace_(time);
        return level_(time) + (amplitude_(time) * ofCycles_(cycles)) * scale_(time);
    }

private:
    std::function<Real(Real)> ofCycles_;
    Function1<Vector> level_;
    Function1<Vector> scale_;
    Function1<Real> amplitude_;
    Function1<Real> pace_;
    bool byPeriod_ = false;
    Real start_ = 0;
};

auto sine(Real lead)
{
    return [lead](const TimeFunction::Settings& settings)
    {
        return std::make_unique<Periodic>(settings, [lead](Real cycles)
                                          { return std::sin(2 * pi * (cycles + lead)); });
    };
}

std::unique_ptr<TimeFunction> square(const TimeFunction::Settings& settings)
{
    const Dictionary& coefficients = settings.coefficients;
    const Real mark = coefficients.positiveOr(coefficients.has("mark") ? "mark" : "markSpace", 1);
    return std::make_unique<Periodic>(
        settings, [high = mark / (mark + coefficients.positiveOr("space", 1))](Real cycles)
        { return cycles - std::floor(cycles) < high ? 1 : -1; });
}

const bool added = TimeFunction::Choices::add("sine", "a sine about a level", sine(0)) &&
                   TimeFunction::Choices::add("cosine", "a cosine about a level", sine(0.25)) &&
                   TimeFunction::Choices::add("square", "a square wave about a level", square);

} // namespace
} // namespace spindrift
