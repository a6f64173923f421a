// Lets the flow leave a sharp edge, as it does on the grid's lines. A face of aperture a has the
// velocity u, but the cell in front of it, of open share theta, has only (a / theta) u. The sweeps
// give the face beside it the whole of u with the fluid that comes from there. That would shed no
// vorticity, and the flow would cling round the edge. So the excess is taken from that face again:
//   du/dt = -(1 - a / theta) (u - U) Q / V,
// where Q is the flow into its momentum cell, of volume V, and U the wall's velocity.
#pragma once

#include "flow/FlowState.h"
#include "flow/InPlaneTransfer.h"

#include <map>

namespace spindrift
{

struct EdgeFace
{
    Real sharpness;
    Vector centre;
    int body;
};

class Separation
{
public:
    explicit Separation(const FlowState& flow) : flow_(flow) {}

    // In the cut that the sweeps will have.
    void followWalls();

    // From 0 to 1, for the low face of a cell.
    Real sharpnessOf(int d, Index face) const;

    // From a complete velocity. It only takes energy.
    const InPlaneTransfer& measure(const FaceField& velocity, Real dt);

private:
    const FlowState& flow_;
    std::map<Index, Real> sharpCells_;
    std::array<Array<EdgeFace>, 3> faces_;
    InPlaneTransfer transfer_{flow_.grid};
};

} // namespace spindrift
