#include "boundary/PatchCondition.h"

namespace spindrift
{
namespace
{

class Slip : public VelocityCondition
{
public:
    explicit Slip(const PatchSettings& /*settings*/) {}

    Kind kind() const override { return Kind::slip; }
    bool varies() const override { return false; }
};

const bool added = VelocityCondition::Choices::add<Slip>("slip", "a wall without friction");

} // namespace
} // namespace spindrift
