#include "boundary/PatchCondition.h"

namespace spindrift
{
namespace
{

class PressureInletOutletVelocity : public VelocityCondition
{
public:
    explicit PressureInletOutletVelocity(const PatchSettings& settings)
    {
        if (settings.dictionary.has("tangentialVelocity"))
        {
            tangential_ = {settings, "tangentialVelocity"};
        }
    }

    Kind kind() const override { return Kind::open; }
    Backflow backflow() const override { return Backflow::tangential; }
    bool varies() const override { return tangential_.varies(); }
    Vector value(const PatchFace& face, Real time) const override
    {
        return tangential_(face, time);
    }

    std::string objectionTo(const PatchConditions& all) const override
    {
        return all.fixesPressure()
                   ? ""
                   : "pressureInletOutletVelocity needs totalPressure or a fixed value for p_rgh.";
    }

private:
    PatchValue<Vector> tangential_;
};

const bool added = VelocityCondition::Choices::add<PressureInletOutletVelocity>(
    "pressureInletOutletVelocity", "open; what comes in has no speed along the patch");

} // namespace
} // namespace spindrift
