#include "bodies/Motion.h"

namespace spindrift
{
namespace
{

class LinearMotion : public Motion
{
public:
    explicit LinearMotion(const Dictionary& settings) : velocity_(settings.at("velocity").vector())
    {
    }

    Placement at(Real time) const override { return {.shift = time * velocity_}; }

private:
    Vector velocity_;
};

const bool added = Motion::Choices::add<LinearMotion>("linearMotion", "at a steady velocity");

} // namespace
} // namespace spindrift
