#include "geometry/Faceting.h"

namespace spindrift
{
namespace
{

void addQuad(Surface& surface, const std::array<Vector, 4>& corners)
{
    surface.add({corners[0], corners[1], corners[2]}, 0);
    surface.add({corners[0], corners[2], corners[3]}, 0);
}

} // namespace

void addBox(Surface& surface, const Vector& corner, const std::array<Vector, 3>& edges)
{
    const int handedness = dot(edges[0], cross(edges[1], edges[2])) > 0 ? 1 : 0;
    for (int side = 0; side < 6; ++side)
    {
        const int turn = side % 2 == handedness ? 0 : 1;
        const Vector base = corner + side % 2 * edges[side / 2];
        const Vector& a = edges[(side / 2 + 1 + turn) % 3];
        const Vector& b = edges[(side / 2 + 2 - turn) % 3];
        addQuad(surface, {base, base + a, base + a + b, base + b});
    }
}

void addBox(Surface& surface, const Bounds& box)
{
    const Vector span = box.high - box.low;
    addBox(surface, box.low, {{{span[0], 0, 0}, {0, span[1], 0}, {0, 0, span[2]}}});
}

int facetsAround(Real radius, Real size)
{
    return 4 * static_cast<int>(clamp(std::ceil(pi * radius / (2 * size)), 8.0, 128.0));
}

void addRevolved(Surface& surface, const Vector& origin, const Vector& axis,
                 std::span<const std::array<Real, 2>> outline, int around)
{
    const Vector first =
        normalised(cross(axis, abs(axis[0]) < 0.7 ? Vector{1, 0, 0} : Vector{0, 1, 0}));
    const Vector second = cross(axis, first);
    const Real turn = 2 * pi / around;
    const Real widening = sqrt(turn / std::sin(turn));
    const auto at = [&](std::size_t ring, int spoke)
    {
        const Real angle = (spoke % around + 0.5) * turn;
        return origin + outline[ring][0] * axis +
               widening * outline[ring][1] * (std::cos(angle) * first + std::sin(angle) * second);
    };
    for (std::size_t ring = 1; ring < outline.size(); ++ring)
    {
        for (int spoke = 0; spoke < around; ++spoke)
        {
            addQuad(surface, {at(ring - 1, spoke), at(ring - 1, spoke + 1), at(ring, spoke + 1),
                              at(ring, spoke)});
        }
    }
}

} // namespace spindrift
