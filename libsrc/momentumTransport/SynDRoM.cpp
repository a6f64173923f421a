#include "momentumTransport/MomentumSweep.h"

namespace spindrift
{
namespace
{

std::unique_ptr<MomentumTransport> makeSynDRoM(const Dictionary& schemes)
{
    if (chosenName("densityProfile", schemes) == "linear")
    {
        return std::make_unique<MomentumSweep<SynDRoMLinear>>(schemes);
    }
    return std::make_unique<MomentumSweep<SynDRoM>>(schemes);
}

const bool limitersListed = Limiters::addTo("limiter");
const bool profilesListed =
    addOptions("densityProfile", {{"uniform", "SynDRoM takes a donor's density as uniform"},
                                  {"linear", "SynDRoM's general form, with a sloped density"}});
const bool added = MomentumTransport::Choices::add(
    "SynDRoM", "donor regions synchronised with the mass flux; bounded", makeSynDRoM, Default::yes);

} // namespace
} // namespace spindrift
