// The connected sets of nodes, over all ranks, with some sums for each.
#pragma once

#include "mesh/NodeSides.h"

namespace spindrift
{

class Rooms
{
public:
    // isJoined(d, node) says whether a node is joined to the next one along d.
    Rooms(const NodeBlock& nodes, std::size_t sumCount,
          const std::function<bool(int, const Triple&)>& isJoined);

    // Each node of the grid is visited on one rank, with the sums of its room.
    void forEachOwnNode(const std::function<void(const Triple&, std::span<Real>)>& visit);

    // On all ranks. From then on the sums are those of whole rooms.
    void joinRanks();

    std::span<Real> sumsAt(const Triple& node) { return sums_[rooms_[nodes_.index(node)]]; }
    std::span<const Real> sumsAt(const Triple& node) const
    {
        return sums_[rooms_[nodes_.index(node)]];
    }

    // Those of every rank's rooms, once they are joined.
    std::vector<std::span<const Real>> all() const;

private:
    Real globalNumber(const Triple& node) const;
    void findLinks(int d, int layer, const std::function<bool(int, const Triple&)>& isJoined);

    const NodeBlock& nodes_;
    std::size_t sumCount_;
    std::vector<int> rooms_;              // by node
    std::vector<Real> names_;             // by room: the number of its first node
    std::vector<std::vector<Real>> sums_; // by room
    std::vector<Real> links_; // pairs of a node that two ranks share, and its room's name
    std::map<Real, std::vector<Real>> whole_;
};

} // namespace spindrift
