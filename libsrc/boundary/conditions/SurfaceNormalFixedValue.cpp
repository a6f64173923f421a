#include "boundary/PatchCondition.h"

namespace spindrift
{
namespace
{

class SurfaceNormalFixedValue : public VelocityCondition
{
public:
    explicit SurfaceNormalFixedValue(const PatchSettings& settings)
        : speed_(settings, "refValue"), ramp_(settings.dictionary, "ramp", 1)
    {
    }

    bool varies() const override { return speed_.varies() || ramp_.varies(); }
    Vector value(const PatchFace& face, Real time) const override
    {
        return ramp_(time) * speed_(face, time) * face.normal;
    }

private:
    PatchValue<Real> speed_;
    Function1<Real> ramp_;
};

const bool added = VelocityCondition::Choices::add<SurfaceNormalFixedValue>(
    "surfaceNormalFixedValue", "a speed along the outward normal");

} // namespace
} // namespace spindrift
