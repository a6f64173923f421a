// The interface as polygons, on the host.
#pragma once

#include "interfaceCapturing/Interface.h"

namespace spindrift
{

using Polygon = std::vector<Vector>;

struct Facets
{
    std::vector<Polygon> polygons;
    std::vector<Triple> cells; // that each lies in
    Real openArea = 0;         // of them all, without what lies in the solid of cut cells

    // Where the plane cuts the cell, if it does.
    void add(const Grid& grid, const Triple& cell, const Plane& plane);
};

// This rank's: the plane of each mixed cell, and each face between a full cell and an empty one.
Facets facetsOf(const Grid& grid, const Field& alpha, const Vector& up = {});

Real areaOf(const Polygon& polygon);

} // namespace spindrift
