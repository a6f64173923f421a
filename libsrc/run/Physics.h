// What constant/ says of the fluids, gravity, the tank's motion and structures.
#pragma once

#include "forces/FrameMotion.h"
#include "interfaceCapturing/Mixture.h"
#include "mesh/Grid.h"
#include "mesh/Hydrostatics.h"
#include "run/CaseFiles.h"

namespace spindrift
{

struct Physics
{
    explicit Physics(CaseFiles& files);

    std::string alphaName;
    Mixture mixture;
    Hydrostatics hydrostatics;
    FrameMotion motion;
    std::vector<Structure> structures;
};

} // namespace spindrift
