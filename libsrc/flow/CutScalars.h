// Passive scalars in cut cells. Unlike momentum they are conserved there: they go through the open
// parts of faces, and what would drive a small cell out of bounds is spilt.
#pragma once

#include "flow/FlowState.h"
#include "interfaceCapturing/Spill.h"
#include "momentumTransport/MomentumTransport.h"

namespace spindrift
{

class CutScalars
{
public:
    explicit CutScalars(const Grid& grid);

    // What crosses the open parts of the faces, as if it were spread over the whole of them.
    void thin(const Sweep& sweep, const Field& waterFlux);
    const Field& carrier() const { return carrier_; }
    const Field& waterFlux() const { return waterFlux_; }

    // Turns the result of a sweep with those, which took the cells as whole, into that of the cut.
    void weighAgain(const ComponentSweep& task, const Field& waterSurplus, Field& result,
                    Field& surplus) const;

private:
    const Grid& grid_;
    Field carrier_;
    Field waterFlux_;
};

// After the water's own spill. The scalar is complete before and after.
void spillScalar(FlowState& flow, PassiveScalar& scalar, const Field& alpha, Spill& spill);

// Redoes one explicit step of diffusion beside the cut walls. `spread` is D dt.
void diffuseByWalls(const FlowState& flow, PassiveScalar& scalar, const Field& alpha, Real spread,
                    Field& result);

} // namespace spindrift
