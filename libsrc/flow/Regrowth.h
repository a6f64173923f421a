// Fits what the cells hold to their new volumes, once the walls have moved. The sweeps have taken
// each cell's growth out of it as the phase that it mostly held, and that now comes back.
#pragma once

#include "flow/FlowState.h"
#include "mesh/FluidRegions.h"
#include "mesh/MovingWalls.h"

namespace spindrift
{

class Regrowth
{
public:
    explicit Regrowth(const Grid& grid) : grid_(grid) {}

    // On all ranks, when the grid has its new cut. The flow still has the alpha of the step's
    // start, and the regions are those of the way.
    void apply(FlowState& flow, const std::vector<Field>& startScalars,
               const std::vector<MovingWalls::Change>& changes, const std::vector<Index>& abandoned,
               const FluidRegions& regions, Field& alpha);

private:
    void handOver(FlowState& flow, const Array<Index>& abandoned, const Array<Index>& takers);

    const Grid& grid_;
    Field welcomes_ = grid_.newField(); // how much of a neighbour's surplus a cell takes
    Field water_ = grid_.newField();    // what a cell offers, per unit of that
    Field scalar_;
};

} // namespace spindrift
