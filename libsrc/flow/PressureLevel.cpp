#include "flow/PressureLevel.h"

#include "core/Parallel.h"
#include "mesh/Boundary.h"
#include "mesh/FieldAlgebra.h"

namespace spindrift
{

PressureLevel::PressureLevel(const Grid& grid, const Boundary& boundary, const Dictionary& pimple)
{
    if (boundary.fixesPressure())
    {
        return;
    }
    value_ = pimple.realOr("pRefValue", 0);
    const Entry* point = pimple.has("pRefCell") ? nullptr : pimple.find("pRefPoint");
    const Index number = pimple.integerOr("pRefCell", 0, 0);
    // The nearest fluid cell, as a structure may cover the one that is named.
    Real nearest = huge;
    Index found = 0;
    grid.layout().interior().forEach(
        [&](const Triple& cell)
        {
            if (grid.isSolid(cell))
            {
                return;
            }
            const Triple global = grid.globalCell(cell);
            const Index own = grid.mesh().blockAt(global)->numberOf(global);
            const Real distance = point != nullptr ? length(grid.centre(cell) - point->vector()) *
                                                         (1 + 1e-14 * static_cast<Real>(own))
                                                   : static_cast<Real>(abs(own - number));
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
