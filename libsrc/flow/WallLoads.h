// The loads on cut walls. Each is this rank's.
#pragma once

#include "flow/Dynamics.h"

namespace spindrift
{

struct LoadSettings
{
    Vector centreOfRotation{};
    Real referencePressure = 0;
    Vector headSlopes{}; // of the part of the pressure that is left out, per unit of density
    Real headAtOrigin = 0;
    Real viscousDensity =
        0; // that turns the mixture's kinematic viscosity into stress; 0 for its own
};

// Pressure force, viscous force, and the moment of each.
using LoadSums = std::array<Real, 12>;

SPINDRIFT_KERNEL LoadSums loadSums(const Vector& pressure, const Vector& viscous,
                                   const Vector& ofPressure, const Vector& ofViscous)
{
    return {pressure[0],   pressure[1],   pressure[2],   viscous[0],   viscous[1],   viscous[2],
            ofPressure[0], ofPressure[1], ofPressure[2], ofViscous[0], ofViscous[1], ofViscous[2]};
}

// With no pressures, only the weight between the cells' centres and the wall.
LoadSums pressureOnWalls(const FlowState& flow, const Dynamics& dynamics,
                         const Array<WallPiece>& pieces, View<const Real> pressure,
                         const LoadSettings& settings);

// During a kick of dt.
LoadSums frictionOnWalls(const FlowState& flow, const WallFaces& walls, const FaceField& velocity,
                         Real dt, const LoadSettings& settings);

// The friction per unit of slip, with its first moments and its second about the origin.
std::array<Real, 5> gripOfWalls(const FlowState& flow, const WallFaces& walls);

// What the transport of the last step, of dt, has handed to the patches that are chosen.
LoadSums reactionOnWalls(const Dynamics& dynamics, const std::vector<bool>& chosen, Real dt,
                         const LoadSettings& settings);

// All three, as the flow stands, on the patches that are chosen.
LoadSums loadOnWalls(const FlowState& flow, const Dynamics& dynamics,
                     const std::vector<bool>& chosen, const LoadSettings& settings);

} // namespace spindrift
