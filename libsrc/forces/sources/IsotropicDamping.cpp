// Draws the velocity toward `value` at the rate lambda, times a `scale` of the distance from a
// plane.
#include "core/ForAll.h"
#include "core/Function1.h"
#include "forces/Force.h"

namespace spindrift
{
namespace
{

void pull(const Range& faces, View<const Real> rates, Real target, Real dt, View<const Real> u,
          View<Real> result)
{
    forAll(faces, [=] SPINDRIFT_DEVICE(Index n)
           { result[n] += stableShare(rates[n] * dt) * (target - u[n]); });
}

std::vector<Vector> vectorsIn(const Entry& entry)
{
    std::vector<Vector> vectors;
    for (const Item& item : entry.keyword.ends_with('s') ? entry.list() : entry.items)
    {
        vectors.push_back(item.vector());
    }
    return vectors;
}

class IsotropicDamping : public Force
{
public:
    IsotropicDamping(const Dictionary& settings, const Grid& grid, const Mixture& /*mixture*/)
        : grid_(grid), target_(settings.at("value").dimensioned({0, 1, -1}).vector())
    {
        const Real lambda = settings.at("lambda").dimensioned({0, 0, -1}).real();
        const Function1<Real> scale(settings, "scale");
        const std::vector<Vector> origins = vectorsIn(settings.atAny({"origin", "origins"}));
        const std::vector<Vector> directions =
            vectorsIn(settings.atAny({"direction", "directions"}));
        if (origins.size() != directions.size() || lambda < 0)
        {
            settings.fail("each origin needs a direction, and lambda cannot be negative.");
        }
        const Layout& layout = grid.layout();
        for (const int d : grid.directions())
        {
            std::vector<Real> rates(layout.size);
            layout.interior()
                .along(d, 0, layout.cells[d] + 1)
                .forEach(
                    [&](const Triple& cell)
                    {
                        Real& rate = rates[layout.index(cell)];
                        for (std::size_t plane = 0; plane < origins.size(); ++plane)
                        {
                            rate = max(rate,
                                       lambda * scale(dot(grid.faceCentre(d, cell) - origins[plane],
                                                          normalised(directions[plane]))));
                        }
                    });
            rates_[d] = Field(rates);
        }
    }

    void accelerate(FaceField& result, const Kick& kick) override
    {
        for (const int d : grid_.directions())
        {
            pull(grid_.faces(d), rates_[d].read(), target_[d], kick.dt, kick.velocity[d].read(),
                 result[d].write());
        }
    }

    bool dependsOnVelocity() const override { return true; }

private:
    const Grid& grid_;
    Vector target_;
    FaceField rates_;
};

const bool added =
    Force::Choices::add<IsotropicDamping>("isotropicDamping", "draws the flow toward a velocity");

} // namespace
} // namespace spindrift
