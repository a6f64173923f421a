#include "geometry/Faceting.h"

#include <algorithm>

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
        if (hollow_ >= radius_)
        {
            settings.at("innerRadius").fail("it must be less than the radius.");
        }
    }

    Real depth(const Vector& point) const override
    {
        const Real distance = length(point - centre_);
        return min(radius_ - distance, hollow_ > 0 ? distance - hollow_ : huge);
    }

    // The poles lie in the plane of a 2D grid, where the outline is then a polygon of the same
    // area.
    bool addFacets(Surface& surface, Real size, std::optional<int> flat) const override
    {
        const int around = facetsAround(radius_, size);
        const Real turn = 2 * pi / around;
        const Real widening =
            flat ? sqrt(turn / std::sin(turn)) : std::cbrt(2 / (1 + std::cos(turn)));
        const Real narrowing = flat ? sqrt(std::sin(turn) / turn) / std::cos(turn / 2) : 1;
        for (const Real radius : {radius_, hollow_})
        {
            std::vector<std::array<Real, 2>> outline;
            for (int ring = 0; radius > 0 && 2 * ring <= around; ++ring)
            {
                outline.push_back({widening * radius * std::cos(ring * turn),
                                   widening * narrowing * radius *
                                       std::sin(min(ring, around / 2 - ring) * turn)});
            }
            if (radius == radius_)
            {
                std::ranges::reverse(outline);
            }
            addRevolved(surface, centre_, flat == 2 ? Vector{0, 1, 0} : Vector{0, 0, 1}, outline,
                        around);
        }
        return true;
    }

    std::optional<Vector> centreIfRound(std::optional<int> /*flat*/) const override
    {
        return centre_;
    }

private:
    Vector centre_;
    Real radius_;
    Real hollow_;
};

const bool added = Shape::Choices::add<Sphere>("sphere", "a ball, or a shell");

} // namespace
} // namespace spindrift
