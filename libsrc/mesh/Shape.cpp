#include "mesh/Shape.h"

namespace spindrift
{
namespace
{

const Entry& either(const Dictionary& settings, const std::string& keyword,
                    const std::string& other)
{
    return settings.at(settings.has(other) ? other : keyword);
}

} // namespace

Bounds readBounds(const Dictionary& settings)
{
    const bool inOneEntry = !settings.has("min");
    const Entry& entry = settings.at(inOneEntry ? "box" : "min");
    if (inOneEntry && entry.items.size() != 2)
    {
        entry.fail("expected two corners, such as (0 0 0) (1 1 1).");
    }
    const Bounds bounds = inOneEntry ? Bounds{entry.items[0].vector(), entry.items[1].vector()}
                                     : Bounds{entry.vector(), settings.at("max").vector()};
    for (int d = 0; d < 3; ++d)
    {
        if (bounds.low[d] > bounds.high[d])
        {
            entry.fail(
                fmt::format("the first corner lies beyond the second along {}.", axisName(d)));
        }
    }
    return bounds;
}

LevelSet boxShape(const Bounds& bounds)
{
    return [bounds](const Vector& x)
    {
        Real depth = huge;
        for (int d = 0; d < 3; ++d)
        {
            depth = min(depth, min(x[d] - bounds.low[d], bounds.high[d] - x[d]));
        }
        return depth;
    };
}

LevelSet readSphere(const Dictionary& settings)
{
    const Vector centre = either(settings, "centre", "origin").vector();
    const Real radius = settings.at("radius").positive();
    return [=](const Vector& x) { return radius - length(x - centre); };
}

LevelSet readCylinder(const Dictionary& settings)
{
    const Vector start = either(settings, "p1", "point1").vector();
    const Vector span = either(settings, "p2", "point2").vector() - start;
    const Real radius = settings.at("radius").positive();
    if (length(span) == 0)
    {
        settings.fail("the cylinder's two ends are the same point.");
    }
    return [=, axis = normalised(span), height = length(span)](const Vector& x)
    {
        const Real along = dot(x - start, axis);
        return min(radius - length(x - start - along * axis), min(along, height - along));
    };
}

} // namespace spindrift
