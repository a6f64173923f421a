// The limited change of a value from a donor's centre to its face, from the differences behind
// and ahead of it. None exceeds either difference, which is what keeps the transport bounded.
#pragma once

#include "core/Selection.h"

namespace spindrift
{

// Each is given two positive differences.
struct Koren
{
    static constexpr const char* name = "Koren";
    static constexpr const char* description = "third order where the flow is smooth";
    SPINDRIFT_KERNEL static Real change(Real behind, Real ahead)
    {
        return min(min(behind, ahead), (behind + 2 * ahead) * (1.0 / 6));
    }
};

struct Superbee
{
    static constexpr const char* name = "superbee";
    static constexpr const char* description = "the sharpest";
    SPINDRIFT_KERNEL static Real change(Real behind, Real ahead)
    {
        return min(min(behind, ahead), max(behind, ahead) / 2);
    }
};

struct VanLeer
{
    static constexpr const char* name = "vanLeer";
    static constexpr const char* description = "harmonic mean of the differences";
    SPINDRIFT_KERNEL static Real change(Real behind, Real ahead)
    {
        return behind * ahead / max(behind + ahead, 1 / huge);
    }
};

struct Minmod
{
    static constexpr const char* name = "minmod";
    static constexpr const char* description = "the smaller difference";
    SPINDRIFT_KERNEL static Real change(Real behind, Real ahead) { return min(behind, ahead) / 2; }
};

struct Upwind
{
    static constexpr const char* name = "upwind";
    static constexpr const char* description = "first order";
    SPINDRIFT_KERNEL static Real change(Real /*behind*/, Real /*ahead*/) { return 0; }
};

using Limiters = Policies<Koren, Superbee, VanLeer, Minmod, Upwind>;

// A value in a donor, and in the cells before and after it along the flow.
struct Profile
{
    Real upstream;
    Real own;
    Real downstream;

    template<class Limiter>
    SPINDRIFT_KERNEL Real change() const
    {
        const Real behind = own - upstream;
        const Real ahead = downstream - own;
        const Real size = Limiter::change(abs(behind), abs(ahead));
        return behind * ahead > 0 ? std::copysign(size, ahead) : 0;
    }
};

} // namespace spindrift
