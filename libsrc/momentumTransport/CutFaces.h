// Momentum is carried through whole faces, even beside a cut wall. The masses that it moves with
// are then not those that the cut cells exchange, and could empty a momentum cell.
#pragma once

#include "momentumTransport/MomentumTransport.h"

namespace spindrift
{

// Redoes the sweep's result on the faces of cut cells, with a mass of at least all that entered.
// That bounds it. `mixture` is the one that the scheme has weighed by.
void boundWalledFaces(const ComponentSweep& task, int component, const Mixture& mixture,
                      Field& result);

} // namespace spindrift
