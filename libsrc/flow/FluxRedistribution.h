// The sweeps do not conserve the sum of a m u in cut cells, and along a tilted wall the error would
// pass for a thrust of a tenth of the friction. So the error of each face is shared by mass with
// the open faces next to it, as in Chern and Colella's flux redistribution. It stays the wall's
// where that turns too sharply for the grid, and where its fluxes are upwinded.
#pragma once

#include "flow/FlowState.h"
#include "momentumTransport/CutFaces.h"

namespace spindrift
{

struct BookedFace
{
    Index face;
    unsigned innerSides; // a bit for each on which the next face is inside the grid
    Real smoothness;     // of the wall round it, from 0 to 1
};

class FluxRedistribution
{
public:
    explicit FluxRedistribution(const FlowState& flow) : flow_(flow) {}

    // Those with accounts, in their order and in the cut of the sweeps.
    void setFaces(int d, const std::vector<WalledFace>& faces);

    // Just after the sweeps. What a moving wall then changes of the apertures is not their error.
    void measure(int d, View<const FaceAccount> accounts, const Field& velocity);

    // The accounts are closed. The velocity is not complete afterwards.
    void apply(int d, View<FaceAccount> accounts, Field& velocity);

private:
    const FlowState& flow_;
    std::array<Array<BookedFace>, 3> givers_;
    std::array<Array<Index>, 3> takers_;
    std::array<Array<Real>, 3> errors_; // of momentum, by giver
    Field offers_;                      // of velocity, to each of a face's neighbours
};

} // namespace spindrift
