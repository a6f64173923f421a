#pragma once

#include "core/Selection.h"
#include "interfaceCapturing/Mixture.h"
#include "interfaceCapturing/Sweep.h"

namespace spindrift
{

// One velocity component, or one scalar, in one sweep.
struct ComponentSweep
{
    const Grid& grid;
    const Mixture& mixture;
    const Sweep& sweep;
    const Field& waterFlux;
    Range sites;
    Index staggering;           // the stride of the component's direction; 0 for a scalar
    const Field& startVelocity; // before the first sweep
    const Field& velocity;      // before this one

    // A squeeze that takes mass away conserves, but lets a value overshoot its neighbours'.
    bool mustStayBounded = false;
};

// Carries momentum with the mass that a sweep of the water moves.
class MomentumTransport
{
public:
    static constexpr const char* keyword = "momentumTransport";
    using Choices = Selection<MomentumTransport, const Dictionary&>;

    virtual ~MomentumTransport() = default;

    virtual void advance(const ComponentSweep& task, Field& result) const = 0;

    virtual int haloDepth() const = 0;
    virtual bool weighsByDensity() const = 0;
};

} // namespace spindrift
