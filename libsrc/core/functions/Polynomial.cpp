// The sum of coefficient t^power over rows of the two, component by component.
#include "core/Function1.h"

namespace spindrift
{
namespace
{

class Polynomial : public TimeFunction
{
public:
    explicit Polynomial(const Settings& settings)
    {
        for (const Item& row : settings.argumentOr("coeffs").list())
        {
            terms_.emplace_back(settings.valueOf(row.list(2)[0]), settings.valueOf(row.list(2)[1]));
        }
    }

    Vector operator()(Real time) const override
    {
        Vector sum{};
        for (const auto& [coefficient, power] : terms_)
        {
            for (int c = 0; c < 3; ++c)
            {
                sum[c] += coefficient[c] * std::pow(time, power[c]);
            }
        }
        return sum;
    }

private:
    std::vector<std::pair<Vector, Vector>> terms_;
};

const bool added =
    TimeFunction::Choices::add<Polynomial>("polynomial", "rows of a coefficient and a power");

} // namespace
} // namespace spindrift
