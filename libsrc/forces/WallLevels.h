// Gravity on the faces of cut cells, where a fraction no longer tells the water's level. With G the
// acceleration, w a cell's moment of water and x* the interface between the two cells:
//   force = G m + A (rhoWater - rhoAir) G . [w_E - w_P + (x_face - x*) (f_E - f_P)].
// Under a level surface this is a difference of pressures, and so is the lever rule beside it.
#pragma once

#include "geometry/FrameMotion.h"
#include "interfaceCapturing/Waterline.h"

namespace spindrift
{

// Puts this rule in place of the lever rule, which has acted already. `gain` is G dt.
void levelWalledFaces(const Grid& grid, const Mixture& mixture, const Waterline& waterline,
                      const AffineField& gain, FaceField& velocity);

// gravity . the moment of the mass in this rank's cut cells about their whole cells' centres.
Real workInCutCells(const Grid& grid, const Mixture& mixture, const Waterline& waterline,
                    const Vector& gravity);

} // namespace spindrift
