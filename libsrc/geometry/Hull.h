// The surface of a moving body: exactly closed, and facing into the solid.
#pragma once

#include "geometry/Surface.h"

namespace spindrift
{

struct Hull
{
    struct Face
    {
        std::array<int, 4> corners; // the last is -1 in a triangle
        int patch;
    };

    std::vector<Vector> points;
    std::vector<Face> faces;

    // Of its first three corners.
    Triangle triangle(const Face& face) const
    {
        return {points[face.corners[0]], points[face.corners[1]], points[face.corners[2]]};
    }
};

// The surface's regions are patches. Its triangles may be flipped, doubled or degenerate, and it
// may have gaps, or end on the sides of `domain`, beyond which it is then carried on. Returns the
// place of a hole that is wider than `gap`, if there is one. Solids that overlap are united. A
// closed sheet within another is a cavity if the two face opposite ways.
std::optional<Vector> closeHull(const Surface& surface, const Bounds& domain, Real gap, Hull& hull);

// Takes out the sheets that end freely in the domain, and have two sides or stand on another sheet.
Surface takeBaffles(Surface& surface, const Bounds& domain, Real gap);

// Its section by the plane midway through `domain`, drawn out along d to beyond that.
Hull prismOf(const Hull& hull, const Bounds& domain, int d);

} // namespace spindrift
