// A plug-in with a region, a motion, a wave theory, a source and a function of time.
#include "bodies/Motion.h"
#include "core/ForAll.h"
#include "core/Function1.h"
#include "forces/Force.h"
#include "geometry/Shape.h"
#include "waves/WaveTheory.h"

using namespace spindrift;

namespace
{

struct Below : Shape
{
    explicit Below(const Dictionary& settings) : level(settings.at("level").real()) {}
    Real depth(const Vector& point) const override { return level - point[1]; }
    Real level;
};

struct Falling : Motion
{
    explicit Falling(const Dictionary& /*settings*/) {}
    Placement at(Real time) const override { return {.shift = {0, -time * time / 2, 0}}; }
};

void push(const Range& faces, Real gain, View<Real> u)
{
    forAll(faces, [=] SPINDRIFT_DEVICE(Index n) { u[n] += gain; });
}

struct Lift : Force
{
    Lift(const Dictionary& settings, const Grid& cells, const Mixture& /*mixture*/)
        : grid(cells), rate(settings, "rate")
    {
    }
    void accelerate(FaceField& result, const Kick& kick) override
    {
        push(grid.faces(1), rate(kick.time) * kick.dt, result[1].write());
    }
    const Grid& grid;
    Function1<Real> rate;
};

struct Unit : TimeFunction
{
    explicit Unit(const Settings& /*settings*/) {}
    Vector operator()(Real /*time*/) const override { return {1}; }
};

std::unique_ptr<WaveTheory> steadyCurrent(const Dictionary& settings, Real /*depth*/,
                                          Real /*gravity*/)
{
    auto theory = std::make_unique<WaveTheory>();
    theory->current = settings.at("speed").real();
    return theory;
}

const bool added =
    Shape::Choices::add<Below>("below", "") && Motion::Choices::add<Falling>("falling", "") &&
    Force::Choices::add<Lift>("lift", "") && TimeFunction::Choices::add<Unit>("unit", "") &&
    WaveTheory::Choices::add("stream", "", steadyCurrent);

} // namespace
