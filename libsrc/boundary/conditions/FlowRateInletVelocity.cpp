#include "boundary/PatchCondition.h"

namespace spindrift
{
namespace
{

class FlowRateInletVelocity : public VelocityCondition
{
public:
    explicit FlowRateInletVelocity(const PatchSettings& settings)
    {
        const Dictionary& entries = settings.dictionary;
        if (!entries.has("volumetricFlowRate") && entries.has("massFlowRate"))
        {
            entries.at("massFlowRate").fail("this is not supported. Give volumetricFlowRate.");
        }
        if (entries.flagOr("extrapolateProfile", false))
        {
            entries.at("extrapolateProfile").fail("this is not supported. The profile is uniform.");
        }
        flowRate_ = Function1<Real>(entries, "volumetricFlowRate");
    }

    bool varies() const override { return flowRate_.varies(); }
    bool isAbsolute() const override { return false; }

    void prepare(const BoundaryPatch& patch, Real time) override
    {
        speed_ = flowRate_(time) / patch.area();
    }
    Vector value(const PatchFace& face, Real /*time*/) const override
    {
        return -speed_ * face.normal;
    }

private:
    Function1<Real> flowRate_;
    Real speed_ = 0;
};

const bool added = VelocityCondition::Choices::add<FlowRateInletVelocity>(
    "flowRateInletVelocity", "a discharge, spread evenly over the patch");

} // namespace
} // namespace spindrift
