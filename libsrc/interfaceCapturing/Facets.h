// The interface as polygons, on the host.
#pragma once

#include "interfaceCapturing/Interface.h"

namespace spindrift
{

using Polygon = std::vector<Vector>;

// This rank's: the plane of each mixed cell, and each face between a full cell and an empty one.
std::vector<Polygon> facetsOf(const Grid& grid, const Field& alpha, const Vector& up = {});

Real areaOf(const Polygon& polygon);

} // namespace spindrift
