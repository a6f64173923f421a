// Whatever accelerates the fluid besides its pressure. The time step works through a list of these.
#pragma once

#include "core/Selection.h"
#include "interfaceCapturing/Mixture.h"
#include "mesh/Grid.h"

namespace spindrift
{

// The forces of one instant, acting for a while.
struct Kick
{
    const Field& alpha;
    const FaceField& velocity; // an estimate of that at `time`, with its halo
    Real time;
    Real from;
    Real dt;
};

struct StepLimit
{
    Real step = huge;
    const char* cause = "nothing";

    void lowerTo(Real limit, const char* name)
    {
        if (limit < step)
        {
            *this = {limit, name};
        }
    }

    // To `share` of the inverse of a rate, which may be zero.
    void lowerByRate(Real rate, Real share, const char* name)
    {
        lowerTo(rate > 0 ? share / rate : huge, name);
    }
};

// A step that is chosen keeps a margin below the longest that is stable.
enum class Margin
{
    kept,
    none
};

struct PlannedStep
{
    const Field& alpha;
    Real time;
    Real dt; // a limit above this need not be found
    Margin margin;

    Real safety() const { return margin == Margin::kept ? 0.9 : 1; }
};

// All ranks make it and call it.
class Force
{
public:
    // Those that a case chooses in fvOptions or fvModels.
    static constexpr const char* keyword = "source";
    using Choices = Selection<Force, const Dictionary&, const Grid&, const Mixture&>;

    virtual ~Force() = default;

    // Whenever the water has moved, before the kicks that see it there.
    virtual void locateWater(const Field& /*alpha*/) {}

    // Adds kick.dt times its acceleration on both faces of each of the rank's cells.
    virtual void accelerate(FaceField& result, const Kick& kick) = 0;

    // Whether a second-order step needs a kick's velocity to be a good estimate.
    virtual bool dependsOnVelocity() const { return false; }

    // Every rank must lower it alike.
    virtual void limitStep(StepLimit& /*limit*/, const PlannedStep& /*step*/) {}
};

// The share of the way to a target that a pull of rate times dt covers; stable at any step.
SPINDRIFT_KERNEL Real stableShare(Real pull)
{
    return pull / (1 + sqr(pull));
}

// The narrowest width of a cell along which anything varies.
Real shortestWave(const Grid& grid);

} // namespace spindrift
