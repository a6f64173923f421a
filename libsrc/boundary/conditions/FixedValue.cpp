#include "boundary/PatchCondition.h"

namespace spindrift
{
namespace
{

template<class Condition, class T>
class FixedValue : public Condition
{
public:
    FixedValue(const PatchSettings& settings, const std::string& name)
        : value_(settings, name), adjusted_(name == "value" ? settings.adjusted : nullptr)
    {
    }

    bool varies() const override { return value_.varies(); }

    T value(const PatchFace& face, Real time) const override
    {
        const T given = value_(face, time);
        return adjusted_ ? asKind<T>(adjusted_(face, Vector{given})) : given;
    }

private:
    PatchValue<T> value_;
    decltype(PatchSettings::adjusted) adjusted_;
};

template<class Condition, class T>
bool add()
{
    const auto from = [](const char* name)
    {
        return [name](const PatchSettings& settings)
        { return std::make_unique<FixedValue<Condition, T>>(settings, name); };
    };
    return Condition::Choices::add("fixedValue", "given by value", from("value")) &&
           Condition::Choices::add("uniformFixedValue", "given by uniformValue, in time",
                                   from("uniformValue"));
}

const bool added = add<VelocityCondition, Vector>() && add<ScalarCondition, Real>() &&
                   add<PressureCondition, Real>();

} // namespace
} // namespace spindrift
