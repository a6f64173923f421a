// A momentum scheme of your own. Choose it with
//     libs (myPlugin);                                   in controlDict, and
//     twoPhaseSchemes { momentumTransport blended; }     in fvSchemes.
#include "momentumTransport/MomentumSweep.h"

using namespace spindrift;

namespace
{

// The share of the donor that is swept is its mass's or its volume's, whichever is the larger. That
// is as bounded as SynDRoM, and a little more damping where air leaves a cell of water.
struct Blended : SchemeDefaults
{
    // The solver calls this for every face, on the host or the device, with the case's limiter.
    template<class Limiter>
    SPINDRIFT_KERNEL static Real carried(const Donor& donor)
    {
        return sweptMean<Limiter>(donor.velocity, max(SynDRoM::sweptShare(donor), donor.courant));
    }
};

const bool added = MomentumTransport::Choices::add<MomentumSweep<Blended>>(
    "blended", "an example: the larger of SynDRoM's and CMOM's swept shares");

} // namespace
