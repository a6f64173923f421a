// The part of a face that a moving wall opens or closes holds fluid that slides along the wall. To
// give it the face's mean velocity would make a source, and a jolt in the load. So the flux
//   q = -(a - a0) A n_d n . (u - U)
// is put back. The face shares it with its open neighbours in its plane, or a closing face would
// become a jet. Only a face that the wall lies along keeps it all.
#pragma once

#include "flow/FlowState.h"
#include "flow/InPlaneTransfer.h"
#include "mesh/MovingWalls.h"

namespace spindrift
{

class FaceRemap
{
public:
    explicit FaceRemap(const FlowState& flow) : flow_(flow) {}

    // Once the grid has the cut of the step's way.
    void setFaces(const std::vector<CrossedFace>& crossed);

    // From the flow's velocity, which is complete, for the cut and the bodies' velocities of now.
    const InPlaneTransfer& measure();

private:
    const FlowState& flow_;
    std::array<Array<CrossedFace>, 3> faces_;
    InPlaneTransfer transfer_{flow_.grid};
};

} // namespace spindrift
