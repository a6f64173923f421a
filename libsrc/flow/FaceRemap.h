// The part of a face that a moving wall opens or closes holds fluid that slides along the wall. To
// give it the face's mean velocity would make a source, and a jolt in the load. So the flux
//   q = -(a - a0) A n_d n . (u - U)
// is put back. The face shares it with its open neighbours in its plane, or a closing face would
// become a jet. Only a face that the wall lies along keeps it all.
#pragma once

#include "flow/FlowState.h"
#include "mesh/MovingWalls.h"

namespace spindrift
{

class WallExchange;

// A crossed face itself, and then its two neighbours along each of the other directions.
inline constexpr int remapPlaces = 5;

struct RemappedFace
{
    CrossedFace crossed;
    unsigned inGrid;     // a bit for each place
    unsigned hasAccount; // with a wall
};

class FaceRemap
{
public:
    explicit FaceRemap(const FlowState& flow) : flow_(flow) {}

    // Once the grid has the cut of the step's way.
    void setFaces(const std::vector<CrossedFace>& crossed);

    // From the flow's velocity, which is complete, for the cut and the bodies' velocities of now.
    void measure();

    // The result is not complete.
    void addTo(FaceField& velocity, Real factor) const;

    void book(WallExchange& walls) const;

private:
    const FlowState& flow_;
    std::array<std::vector<Index>, 3> indices_;
    std::array<Array<RemappedFace>, 3> faces_;
    FaceField changes_;  // of the velocity, by face and place
    FaceField passedOn_; // the momentum that goes to faces without accounts
};

} // namespace spindrift
