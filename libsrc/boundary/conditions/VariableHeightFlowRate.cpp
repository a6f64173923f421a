// A discharge that enters with the water, however deep that stands at the patch.
#include "boundary/PatchCondition.h"

namespace spindrift
{
namespace
{

// The speed follows the fraction, so that the air above the water is left alone.
class VariableHeightInflow : public VelocityCondition
{
public:
    explicit VariableHeightInflow(const PatchSettings& settings)
        : flowRate_(settings.dictionary, "flowRate")
    {
    }

    bool readsFlow() const override { return true; }
    bool isAbsolute() const override { return false; }

    void prepare(const BoundaryPatch& patch, Real time) override
    {
        const Real wetArea =
            patch.sum([](const PatchFace& face) { return face.area * sqr(face.alpha); });
        if (wetArea == 0 && flowRate_(time) != 0)
        {
            where.fail(fmt::format("patch '{}' is dry, so it cannot deliver its flowRate. Start "
                                   "with some water at it.",
                                   patch.name()));
        }
        speed_ = flowRate_(time) / max(wetArea, 1 / huge);
    }

    Vector value(const PatchFace& face, Real /*time*/) const override
    {
        return -speed_ * face.alpha * face.normal;
    }

private:
    Function1<Real> flowRate_;
    Real speed_ = 0;
};

class VariableHeightAlpha : public ScalarCondition
{
public:
    explicit VariableHeightAlpha(const PatchSettings& settings)
        : lower_(settings.dictionary.at("lowerBound").real()),
          upper_(settings.dictionary.at("upperBound").real())
    {
    }

    Kind kind() const override { return Kind::inflow; }
    bool readsFlow() const override { return true; }

    Real value(const PatchFace& face, Real /*time*/) const override
    {
        return face.alphaBehind < lower_ ? 0 : (face.alphaBehind > upper_ ? 1 : face.alphaBehind);
    }

private:
    Real lower_;
    Real upper_;
};

const bool added =
    VelocityCondition::Choices::add<VariableHeightInflow>(
        "variableHeightFlowRateInletVelocity",
        "a discharge, spread over the wet part of the patch") &&
    ScalarCondition::Choices::add<VariableHeightAlpha>(
        "variableHeightFlowRate", "the cell's fraction, or 0 or 1 beyond two bounds");

} // namespace
} // namespace spindrift
