// A flow through the whole patch: by volume, by mass, or as a mean speed.
#include "boundary/PatchCondition.h"

namespace spindrift
{
namespace
{

class FlowRate : public VelocityCondition
{
public:
    // `outward` is 1 or -1. A profile that is not even is that of the flow behind the patch.
    FlowRate(const PatchSettings& settings, int outward, bool isEven)
        : rhoWater_(settings.rhoWater), rhoAir_(settings.rhoAir), outward_(outward), isEven_(isEven)
    {
        const Dictionary& entries = settings.dictionary;
        const std::string name =
            entries.atAny({"volumetricFlowRate", "massFlowRate", "meanVelocity"}).keyword;
        rate_ = Function1<Real>(entries, name);
        isMass_ = name == "massFlowRate" && entries.wordOr("rho", "rho") != "none";
        isMean_ = name == "meanVelocity";
        if (const Entry* profile = entries.find("profile"))
        {
            profile->fail(
                "this is not supported. Give the profile by fixedProfile or exprFixedValue.");
        }
    }

    bool varies() const override { return rate_.varies() || readsFlow(); }
    bool readsFlow() const override { return isMass_ || !isEven_; }
    bool isAbsolute() const override { return false; }

    // The profile is scaled to the rate; one that is too weak to scale is raised evenly.
    void prepare(const BoundaryPatch& patch, Real time) override
    {
        const auto weight = [&](const PatchFace& face)
        { return face.area * (isMass_ ? std::lerp(rhoAir_, rhoWater_, face.alpha) : 1); };
        const Real wanted = rate_(time) * (isMean_ ? patch.area() : 1);
        const Real present = isEven_ ? 0
                                     : patch.sum([&](const PatchFace& face)
                                                 { return weight(face) * profile(face); });
        const bool scales = present > abs(wanted) / 2;
        scale_ = scales ? wanted / present : 1;
        lift_ = scales ? 0 : (wanted - present) / (isMass_ ? patch.sum(weight) : patch.area());
    }

    Vector value(const PatchFace& face, Real /*time*/) const override
    {
        return outward_ * (scale_ * profile(face) + lift_) * face.normal;
    }

private:
    Real profile(const PatchFace& face) const
    {
        return isEven_ ? 0 : max(outward_ * face.speedBehind, 0.0);
    }

    Real rhoWater_;
    Real rhoAir_;
    Real outward_;
    bool isEven_;
    Function1<Real> rate_;
    bool isMass_ = false;
    bool isMean_ = false;
    Real scale_ = 1;
    Real lift_ = 0;
};

const bool added =
    VelocityCondition::Choices::add(
        "flowRateInletVelocity", "a flow into the whole patch",
        [](const PatchSettings& settings)
        {
            return std::make_unique<FlowRate>(
                settings, -1, !settings.dictionary.flagOr("extrapolateProfile", false));
        }) &&
    VelocityCondition::Choices::add("flowRateOutletVelocity",
                                    "a flow out of it, with the profile that arrives",
                                    [](const PatchSettings& settings)
                                    { return std::make_unique<FlowRate>(settings, 1, false); });

} // namespace
} // namespace spindrift
