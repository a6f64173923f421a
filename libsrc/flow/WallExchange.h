// What the drift of a step does to the fluid's momentum beside cut walls. The pressure and the
// friction act on a face's mass a m, but the sweeps do not quite conserve the sum of a m u, and
// edges and slivers take some of it. So each face of a cut cell has an account, as its wall sees
// it:
//   reaction = a m (u - U) before + the sum of M (carried u - U) that enters - a m (u - U) after.
// What the fluid cannot take back is the wall's impulse. Where no wall is cut, each member does
// nothing.
#pragma once

#include "flow/FlowState.h"
#include "flow/FluxRedistribution.h"
#include "flow/Separation.h"
#include "momentumTransport/CutFaces.h"
#include "momentumTransport/EdgeLoss.h"
#include "momentumTransport/SliverDrag.h"

#include <unordered_map>

namespace spindrift
{

// A face with an account. Another rank's has no patch.
struct AccountHolder
{
    Index face;
    Vector centre;
    Real firstAperture;
    Real wallRate;
    Real sharpness;
    int patch;
    int body;
};

class WallExchange
{
public:
    explicit WallExchange(const FlowState& flow) : flow_(flow) {}

    // Before moving walls give their faces the step's mean apertures.
    void noteApertures();

    // These come before and after the sweeps, and complete the velocity.
    void open(FaceField& velocity, Real dt);
    void close(FaceField& velocity, Real dt);

    // For the sweeps between those two.
    View<const WalledFace> faces(int component) const { return faces_[component].read(); }
    View<FaceAccount> accounts(int component) { return accounts_[component].write(); }
    void finishSweeps(const FaceField& velocity);

    // Adds a transfer between those two, and completes the velocity.
    void enter(const InPlaneTransfer& transfer, FaceField& velocity);

    // After the step's last projection.
    void settle(FaceField& velocity, Real dt);

    // This rank's part of the last step's impulse on the patches that are chosen.
    Wrench reactionOn(const std::vector<bool>& chosen) const;

    // A bound on how the force of that impulse grows with a body's velocity. This rank's sum over
    // the faces, with its first moments and its second.
    std::array<Real, 5> gripOn(int body) const;

private:
    void listHolders();
    void findNewWalls();

    const FlowState& flow_;
    EdgeLoss edges_{flow_.grid, flow_.boundary, flow_.mixture};
    Separation separation_{flow_};
    FluxRedistribution redistribution_{flow_};
    SliverDrag slivers_{flow_.grid, flow_.mixture};
    std::unordered_map<Index, CutCell> firstCut_; // of the cells near bodies that are not whole
    Array<Twist> twists_; // of the bodies, half way through the step like the carried velocity
    Index wallRevision_ = -1;
    std::array<Array<WalledFace>, 3> faces_;
    std::array<std::vector<AccountHolder>, 3> hostHolders_;
    std::array<std::unordered_map<Index, Index>, 3> numbers_; // of the holders, by face
    Array<Index> giverNumbers_;
    std::array<Array<AccountHolder>, 3> holders_;
    std::array<Array<FaceAccount>, 3> accounts_; // once closed, the momentum is the reaction
};

} // namespace spindrift
