#include "geometry/Shape.h"

namespace spindrift
{
namespace
{

class Sphere : public Shape
{
public:
    explicit Sphere(const Dictionary& settings)
        : centre_(settings.atAny({"origin", "centre"}).vector()),
          radius_(settings.at("radius").positive()), hollow_(settings.realOr("innerRadius", 0))
    {
    }

    Real depth(const Vector& point) const override
    {
        const Real distance = length(point - centre_);
        return min(radius_ - distance, hollow_ > 0 ? distance - hollow_ : huge);
    }

private:
    Vector centre_;
    Real radius_;
    Real hollow_;
};

const bool added = Shape::Choices::add<Sphere>("sphere", "a ball, or a shell");

} // namespace
} // namespace spindrift
