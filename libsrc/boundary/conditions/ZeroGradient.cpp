// The patch gives the field no value.
#include "boundary/PatchCondition.h"

namespace spindrift
{
namespace
{

template<class Condition, typename Condition::Kind Free>
class ZeroGradient : public Condition
{
public:
    explicit ZeroGradient(const PatchSettings& /*settings*/) {}

    typename Condition::Kind kind() const override { return Free; }
    bool varies() const override { return false; }
};

using OpenVelocity = ZeroGradient<VelocityCondition, VelocityCondition::Kind::open>;
using FreeScalar = ZeroGradient<ScalarCondition, ScalarCondition::Kind::free>;
using FreePressure = ZeroGradient<PressureCondition, PressureCondition::Kind::free>;

const bool added =
    VelocityCondition::Choices::add<OpenVelocity>("zeroGradient", "open both ways") &&
    ScalarCondition::Choices::add<FreeScalar>("zeroGradient", "the value of the cell behind") &&
    ScalarCondition::Choices::add<FreeScalar>("slip", "the same as zeroGradient") &&
    PressureCondition::Choices::add<FreePressure>("fixedFluxPressure",
                                                  "whatever the velocity needs") &&
    PressureCondition::Choices::add<FreePressure>("zeroGradient",
                                                  "the same as fixedFluxPressure") &&
    PressureCondition::Choices::add<FreePressure>("slip", "the same as fixedFluxPressure");

} // namespace
} // namespace spindrift
