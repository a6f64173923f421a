#include "geometry/Shape.h"

namespace spindrift
{
namespace
{

class Cylinder : public Shape
{
public:
    explicit Cylinder(const Dictionary& settings)
        : start_(settings.atAny({"point1", "p1"}).vector()),
          radius_(settings.atAny({"radius", "outerRadius"}).positive()),
          hollow_(settings.realOr("innerRadius", 0))
    {
        const Vector span = settings.atAny({"point2", "p2"}).vector() - start_;
        axis_ = normalised(span);
        height_ = length(span);
        if (height_ == 0)
        {
            settings.fail("the cylinder's two ends are the same point.");
        }
    }

    Real depth(const Vector& point) const override
    {
        const Real along = dot(point - start_, axis_);
        const Real distance = length(point - start_ - along * axis_);
        return min(min(radius_ - distance, hollow_ > 0 ? distance - hollow_ : huge),
                   min(along, height_ - along));
    }

private:
    Vector start_;
    Real radius_;
    Real hollow_;
    Vector axis_{};
    Real height_ = 0;
};

const bool added = Shape::Choices::add<Cylinder>("cylinder", "a rod, or a tube");

} // namespace
} // namespace spindrift
