// A static or total pressure: for each face, or for the whole patch as a function of time.
#include "boundary/PatchCondition.h"

namespace spindrift
{
namespace
{

class GivenPressure : public PressureCondition
{
public:
    GivenPressure(const PatchSettings& settings, const std::string& name, Kind kind, bool isReduced)
        : kind_(kind), isReduced_(isReduced), value_(settings, name)
    {
    }

    Kind kind() const override { return kind_; }
    bool isReduced() const override { return isReduced_; }
    bool varies() const override { return value_.varies(); }
    Real value(const PatchFace& face, Real time) const override { return value_(face, time); }

private:
    Kind kind_;
    bool isReduced_;
    PatchValue<Real> value_;
};

auto given(const char* name, PressureCondition::Kind kind, bool isReduced)
{
    return [=](const PatchSettings& settings)
    { return std::make_unique<GivenPressure>(settings, name, kind, isReduced); };
}

using Choices = PressureCondition::Choices;
constexpr auto total = PressureCondition::Kind::total;
constexpr auto fixed = PressureCondition::Kind::fixed;
const bool added = Choices::add("totalPressure", "p_rgh is p0, less the dynamic head of inflow",
                                given("p0", total, true)) &&
                   Choices::add("prghTotalPressure", "p is p0, less the dynamic head of inflow",
                                given("p0", total, false)) &&
                   Choices::add("prghPressure", "p is given", given("p", fixed, false));

} // namespace
} // namespace spindrift
