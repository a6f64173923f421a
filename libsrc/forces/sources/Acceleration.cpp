// All of the fluid gains the rate of change of `velocity`.
#include "core/ForAll.h"
#include "core/Function1.h"
#include "forces/Force.h"

namespace spindrift
{
namespace
{

void addToAll(const Range& faces, Real gain, View<Real> u)
{
    forAll(faces, [=] SPINDRIFT_DEVICE(Index n) { u[n] += gain; });
}

class Acceleration : public Force
{
public:
    Acceleration(const Dictionary& settings, const Grid& grid, const Mixture& /*mixture*/)
        : grid_(grid), velocity_(settings, "velocity")
    {
    }

    void accelerate(FaceField& result, const Kick& kick) override
    {
        const Vector gain = velocity_(kick.from + kick.dt) - velocity_(kick.from);
        for (const int d : grid_.directions())
        {
            addToAll(grid_.faces(d), gain[d], result[d].write());
        }
    }

private:
    const Grid& grid_;
    Function1<Vector> velocity_;
};

const bool added =
    Force::Choices::add<Acceleration>("acceleration", "the rate of change of a given velocity");

} // namespace
} // namespace spindrift
