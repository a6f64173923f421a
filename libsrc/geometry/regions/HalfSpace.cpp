// What lies on the side of `normal` from a plane through `point`.
#include "geometry/Shape.h"

namespace spindrift
{
namespace
{

class HalfSpace : public Shape
{
public:
    explicit HalfSpace(const Dictionary& settings)
        : point_(settings.at("point").vector()), normal_(normalised(settings.at("normal").vector()))
    {
    }

    Real depth(const Vector& point) const override { return dot(point - point_, normal_); }

private:
    Vector point_;
    Vector normal_;
};

const bool added = Shape::Choices::add<HalfSpace>("clipPlane", "one side of a plane");

} // namespace
} // namespace spindrift
