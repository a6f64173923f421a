// The schemes that the paper sets beside SynDRoM.
#include "momentumTransport/MomentumSweep.h"

namespace spindrift
{
namespace
{

using Choices = MomentumTransport::Choices;

const bool added =
    Choices::add<MomentumSweep<CMOM>>("CMOM",
                                      "consistent mass-momentum transport; may overshoot") &&
    Choices::add<MomentumSweep<CMOMFavre>>("CMOMFavre",
                                           "CMOM with a density-weighted face velocity") &&
    Choices::add<MomentumSweep<VelocityForm>>("velocity",
                                              "density left out; does not conserve momentum");

} // namespace
} // namespace spindrift
