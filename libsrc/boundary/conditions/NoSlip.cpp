#include "boundary/PatchCondition.h"

namespace spindrift
{
namespace
{

template<bool MovesWithTheTank>
class NoSlip : public VelocityCondition
{
public:
    explicit NoSlip(const PatchSettings& /*settings*/) {}

    bool varies() const override { return false; }
    bool isAbsolute() const override { return !MovesWithTheTank; }
};

const bool added = VelocityCondition::Choices::add<NoSlip<false>>("noSlip", "a wall at rest") &&
                   VelocityCondition::Choices::add<NoSlip<true>>("movingWallVelocity",
                                                                 "a wall that moves with the tank");

} // namespace
} // namespace spindrift
