// The force and moment of the fluid on patches.
#pragma once

#include "flow/Dynamics.h"
#include "functionObjects/FunctionObject.h"

namespace spindrift
{

struct LoadedFaces
{
    const PatchFaces* faces;
    Array<Vector> centres;
};

struct LoadSettings
{
    Vector centreOfRotation;
    Real referencePressure;
    Vector headSlopes; // of the part of the pressure that is left out, per unit of density
    Real headAtOrigin;
    Real viscousDensity; // that turns the mixture's kinematic viscosity into stress; 0 for its own
};

struct Load
{
    Vector pressure;
    Vector viscous;

    Vector total() const { return pressure + viscous; }
};

class PatchLoads
{
public:
    explicit PatchLoads(const FunctionContext& context);

    const Vector& centre() const { return settings_.centreOfRotation; }

    // The force and the moment, over all ranks, along the `axes` of the settings.
    std::pair<Load, Load> measure(const FlowState& flow) const;

private:
    const BodyForce& bodyForce_;
    LoadSettings settings_;
    Matrix axes_; // by rows
    std::vector<LoadedFaces> loaded_;
};

} // namespace spindrift
