// A patch condition of your own. Choose it with
//     inlet { type parabolicInlet; peak 1.5; }           in 0/U; `peak` may be a table too.
#include "boundary/PatchCondition.h"

using namespace spindrift;

namespace
{

// Poiseuille's profile between the patch's two edges along y.
class ParabolicInlet : public VelocityCondition
{
public:
    explicit ParabolicInlet(const PatchSettings& settings) : peak_(settings.dictionary, "peak") {}

    void prepare(const BoundaryPatch& patch, Real /*time*/) override { span_ = patch.bounds(); }

    Vector value(const PatchFace& face, Real time) const override
    {
        const Real s = (face.centre[1] - span_.low[1]) / (span_.high[1] - span_.low[1]);
        return -4 * peak_(time) * s * (1 - s) * face.normal;
    }

private:
    Function1<Real> peak_;
    Bounds span_{};
};

const bool added = VelocityCondition::Choices::add<ParabolicInlet>(
    "parabolicInlet", "an example: Poiseuille's profile");

} // namespace
