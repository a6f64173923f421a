// The profile that arrives, brought to a given mean speed of the water.
#include "boundary/PatchCondition.h"

namespace spindrift
{
namespace
{

class OutletPhaseMeanVelocity : public VelocityCondition
{
public:
    explicit OutletPhaseMeanVelocity(const PatchSettings& settings)
        : mean_(settings.dictionary, "Umean")
    {
    }

    bool readsFlow() const override { return true; }
    bool isAbsolute() const override { return false; }

    // A profile that is too fast is scaled down, and one that is too slow is evened out as it is
    // raised. A patch that is dry gives its mean to the air.
    void prepare(const BoundaryPatch& patch, Real time) override
    {
        const Real wetArea =
            patch.sum([](const PatchFace& face) { return face.area * face.alpha; });
        const bool isDry = wetArea < 1e-9 * patch.area();
        const Real present =
            patch.sum([&](const PatchFace& face)
                      { return face.area * (isDry ? 1 : face.alpha) * face.speedBehind; }) /
            (isDry ? patch.area() : wetArea);
        const Real wanted = mean_(time);
        scale_ = min(present, wanted) > 0 ? min(present, wanted) / max(present, wanted) : 0;
        lift_ = wanted - scale_ * present;
    }

    Vector value(const PatchFace& face, Real /*time*/) const override
    {
        return (scale_ * face.speedBehind + lift_) * face.normal;
    }

private:
    Function1<Real> mean_;
    Real scale_ = 0;
    Real lift_ = 0;
};

const bool added = VelocityCondition::Choices::add<OutletPhaseMeanVelocity>(
    "outletPhaseMeanVelocity", "an outlet whose water has the mean speed Umean");

} // namespace
} // namespace spindrift
