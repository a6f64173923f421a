// scale(s) value(s), where s is the time, times `xScale` if there is one.
#include "core/Function1.h"

namespace spindrift
{
namespace
{

class Scale : public TimeFunction
{
public:
    explicit Scale(const Settings& settings)
        : scale_(settings.coefficients, "scale"), pace_(settings.coefficients, "xScale", 1),
          value_(settings.functionAt("value"))
    {
    }

    Vector operator()(Real time) const override
    {
        const Real scaled = pace_(time) * time;
        return scale_(scaled) * value_(scaled);
    }

private:
    Function1<Real> scale_;
    Function1<Real> pace_;
    Function1<Vector> value_;
};

const bool added = TimeFunction::Choices::add<Scale>("scale", "one function times another");

} // namespace
} // namespace spindrift
