// How long a step may be.
#pragma once

#include "flow/Dynamics.h"

namespace spindrift
{

struct StepLimit
{
    Real step = huge;
    const char* cause = "nothing";

    void lowerTo(Real limit, const char* name)
    {
        if (limit < step)
        {
            *this = {limit, name};
        }
    }
};

// A velocity's Courant numbers per unit of time, over all ranks.
struct CourantRates
{
    Real cell;           // OpenFOAM's: half the sum of a cell's fluxes over its volume
    Real mixedCell;      // the same, where alpha is from 0.01 to 0.99
    Real sweep;          // of a single face
    Real interfaceSweep; // the same, in and beside the interface
};

CourantRates measureCourant(const FlowState& flow, const FaceField& velocity);

// A step that is chosen keeps a margin below the longest that is stable.
enum class Margin
{
    kept,
    none
};

// At most half a cell a sweep where there is an interface, and one cell elsewhere.
StepLimit transportLimit(const CourantRates& rates, Margin margin);

// The viscous, capillary and gravity-wave limits. One above `intended` may be left out.
StepLimit forceLimit(const FlowState& flow, Dynamics& dynamics, Real intended, Margin margin);

} // namespace spindrift
