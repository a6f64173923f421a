// The curved edges of a blockMeshDict, and the shapes that it projects onto.
#pragma once

#include "geometry/Shape.h"

namespace spindrift
{

// From 0 at one end to 1 at the other.
using Curve = std::function<Vector(Real)>;

// By the vertices at their ends, both ways round. Vertices are numbered, or have one of `names`.
std::map<std::pair<int, int>, Curve> readCurves(const Dictionary& mesh,
                                                const std::vector<Vector>& vertices,
                                                const std::map<std::string, int>& names);

// Onto all the shapes of `geometry` that are listed.
std::function<Vector(Vector)> readProjection(const Dictionary& mesh, const Item& shapes);

// An entry of blockMesh's or snappyHexMesh's `geometry`.
std::shared_ptr<const Shape> readSearchable(const Entry& entry);

} // namespace spindrift
