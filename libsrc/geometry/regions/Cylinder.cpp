#include "geometry/Faceting.h"

namespace spindrift
{
namespace
{

class Cylinder : public Shape
{
public:
    explicit Cylinder(const Dictionary& settings)
        : start_(settings.atAny({"point1", "p1"}).vector()),
          radius_(settings.atAny({"radius", "outerRadius", "radius1"}).within(0, huge)),
          lastRadius_(settings.realOr("radius2", radius_)),
          hollow_(settings.realOr("innerRadius", 0))
    {
        const Vector span = settings.atAny({"point2", "p2"}).vector() - start_;
        axis_ = normalised(span);
        height_ = length(span);
        if (max(radius_, lastRadius_) <= 0)
        {
            settings.fail("the radius must be positive.");
        }
        if (hollow_ >= max(radius_, lastRadius_))
        {
            settings.at("innerRadius").fail("it must be less than the radius.");
        }
        if (height_ == 0)
        {
            settings.fail("the cylinder's two ends are the same point.");
        }
    }

    Real depth(const Vector& point) const override
    {
        const Real along = dot(point - start_, axis_);
        const Real distance = length(point - start_ - along * axis_);
        return min(min(radius_ + (lastRadius_ - radius_) * along / height_ - distance,
                       hollow_ > 0 ? distance - hollow_ : huge),
                   min(along, height_ - along));
    }

    bool addFacets(Surface& surface, Real size, std::optional<int> /*flat*/) const override
    {
        std::vector<std::array<Real, 2>> outline{
            {0, hollow_}, {0, radius_}, {height_, lastRadius_}, {height_, hollow_}};
        outline.resize(hollow_ > 0 ? 5 : 4, outline.front());
        addRevolved(surface, start_, axis_, outline, facetsAround(max(radius_, lastRadius_), size));
        return true;
    }

    std::optional<Vector> centreIfRound(std::optional<int> flat) const override
    {
        return flat && abs(axis_[*flat]) == 1 ? std::optional(start_) : std::nullopt;
    }

private:
    Vector start_;
    Real radius_;
    Real lastRadius_;
    Real hollow_;
    Vector axis_{};
    Real height_ = 0;
};

const bool added = Shape::Choices::add<Cylinder>("cylinder", "a rod, a tube or a cone");

} // namespace
} // namespace spindrift
