#include "flow/PressureLevel.h"

#include "boundary/Boundary.h"
#include "core/Parallel.h"
#include "mesh/FieldAlgebra.h"

namespace spindrift
{

PressureLevel::PressureLevel(const Grid& grid, const Boundary& boundary,
                             const PressureReference& reference)
    : value_(reference.value)
{
    if (boundary.fixesPressure())
    {
        return;
    }
    // The nearest fluid cell, as a structure may cover the one that is named.
    Real nearest = huge;
    Index found = 0;
    grid.layout().interior().forEach(
        [&](const Triple& cell)
        {
            if (grid.openShare(cell) < 0.5)
            {
                return;
            }
            const Real distance = reference.distanceOf(grid.globalCell(cell));
            found = distance < nearest ? grid.layout().index(cell) : found;
            nearest = min(nearest, distance);
        });
    const bool isNearest = -parallel::maximum(-nearest) == nearest;
    if (parallel::maximum(isNearest ? parallel::rank() : -1) == parallel::rank())
    {
        cell_ = found;
    }
}

void PressureLevel::apply(FlowState& flow) const
{
    if (!flow.boundary.fixesPressure())
    {
        addConstant(flow.pressure,
                    value_ - parallel::sum(cell_ ? flow.pressure.valueAt(*cell_) : 0));
    }
    flow.boundary.complete(flow.pressure);
}

} // namespace spindrift
