// The loads on cut walls.
#pragma once

#include "flow/Dynamics.h"

namespace spindrift
{

struct LoadSettings
{
    Vector centreOfRotation;
    Real referencePressure;
    Vector headSlopes; // of the part of the pressure that is left out, per unit of density
    Real headAtOrigin;
    Real viscousDensity; // that turns the mixture's kinematic viscosity into stress; 0 for its own
};

// Pressure force, viscous force, and the moment of each.
using LoadSums = std::array<Real, 12>;

SPINDRIFT_KERNEL LoadSums loadSums(const Vector& pressure, const Vector& viscous,
                                   const Vector& ofPressure, const Vector& ofViscous)
{
    return {pressure[0],   pressure[1],   pressure[2],   viscous[0],   viscous[1],   viscous[2],
            ofPressure[0], ofPressure[1], ofPressure[2], ofViscous[0], ofViscous[1], ofViscous[2]};
}

class WallLoads
{
public:
    // `chosen` is by patch.
    WallLoads(const Grid& grid, std::vector<bool> chosen);

    // Of this rank.
    LoadSums measure(const FlowState& flow, const Dynamics& dynamics,
                     const LoadSettings& settings) const;

private:
    std::vector<bool> chosen_;
    Array<WallPiece> pieces_;
};

} // namespace spindrift
