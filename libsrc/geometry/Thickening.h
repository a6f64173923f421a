// A cell has one pressure, so a plate that fits between two planes of the grid would be invisible.
// Every length here is measured in cells, which may be much longer one way than another.
#pragma once

#include "geometry/Hull.h"

#include <functional>
#include <optional>

namespace spindrift
{

struct Resolution
{
    Bounds domain;
    std::optional<int> flat;
    std::function<Vector(const Vector&)> widthsAt; // of the cell in which a point lies

    // A cell's diagonal, in cells.
    Real diagonal() const { return sqrt(flat ? 2.0 : 3.0); }
};

// Adds the middles of the hull's parts that are thinner than a cell along their own normals: all,
// if they are a good share of it, and otherwise its plates. A sharp edge alone stays as it is.
void addThinParts(const Hull& hull, const Resolution& grid, Surface& plates);

// The greatest thickness that `thickened` gives them.
Real thicknessFor(const Surface& plates, const Resolution& grid);

// The hull together with the plates, a cell's diagonal thick. It faces outward, and is open where
// it leaves the domain.
Surface thickened(const Hull& hull, const Surface& plates, const Resolution& grid);

} // namespace spindrift
