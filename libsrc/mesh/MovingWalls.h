// Keeps the grid's cut up with the bodies. In a step the grid has three in turn: that of the start,
// that of the way, and that of the end.
#pragma once

#include "mesh/BodyCutter.h"

namespace spindrift
{

// A body cannot go where it is going.
struct Obstruction
{
    int body;
    std::string what; // "meets patch 'floor' near (0 0 0)"
};

// A face whose aperture a moving wall changes in a step.
struct CrossedFace
{
    Index face;
    int direction;
    int body;
    Vector centre;
    Real firstAperture;
    Vector acrossWall; // the mean of n_d n: it gives the face's part of a velocity across the wall
};

class MovingWalls
{
public:
    // A cell's open volume at the two ends of a step.
    struct Change
    {
        Index cell;
        Real before;
        Real after;
    };

    // How a body must start if it is to go on through a side of the grid. Otherwise it may slide
    // along a side that it touches, and leave it, but go no deeper.
    enum class Passage
    {
        never,
        ifAcross,
        ifTouching
    };
    using Passages = std::array<Passage, 6>; // by side

    // Every member is for all ranks to call.
    MovingWalls(Grid& grid, std::vector<Hull> hulls, const std::vector<Passages>& passages);

    // Cuts the bodies for the end of a step. The grid stays as it is. The first plan is the start.
    std::optional<Obstruction> plan(const std::vector<Placement>& placements);

    // Of the rank's own cells, for that plan.
    std::vector<Change> changes() const;

    // Those that the walls leave behind, in the solid or in the open fluid.
    std::vector<Index> abandonedCells() const;

    std::vector<CrossedFace> setOut(const std::vector<Twist>& displacements);
    void turnBack();
    void arrive();

private:
    // How deep a body may go into each side of the grid, and how many cells' worth into the holes
    // between its blocks.
    struct Reach
    {
        Passages passages;
        std::array<Real, 6> depths{};
        Real inHoles = 0;
    };

    std::vector<Index> sweptCells() const;
    std::optional<Obstruction> findWayOut(int body, const Placement& placement);
    std::optional<Obstruction> findContact(const std::vector<Overlap>& overlaps, bool isFirst);

    Grid& grid_;
    BodyCutter cutter_;
    std::vector<Reach> reaches_; // by body
    std::vector<Placement> placements_;
    std::vector<Placement> planned_;
    std::shared_ptr<CutCells> present_;
    std::shared_ptr<CutCells> next_;
};

} // namespace spindrift
