#include "geometry/Surface.h"

#include <algorithm>

namespace spindrift
{

Vector outwardNormal(const Shape& shape, const Vector& x, Real step)
{
    Vector normal{};
    for (int d = 0; d < 3; ++d)
    {
        Vector offset{};
        offset[d] = step;
        normal[d] = shape.depth(x - offset) - shape.depth(x + offset);
    }
    return normalised(normal);
}

bool Surface::parts(const Vector& from, const Vector& to) const
{
    const auto meets = [&](const Triangle& t)
    {
        const Vector normal = areaVector(t);
        if ((dot(from - t[0], normal) > 0) == (dot(to - t[0], normal) > 0))
        {
            return false;
        }
        const auto turn = [&](int a, int b)
        { return dot(to - from, cross(t[a] - from, t[b] - from)); };
        const auto [least, most] = std::minmax({turn(0, 1), turn(1, 2), turn(2, 0)});
        return least >= 0 || most <= 0;
    };
    return std::ranges::any_of(triangles, meets);
}

} // namespace spindrift
