// The limited change of a value from a donor's centre to its face, from the differences behind
// and ahead of it. None exceeds either difference, which is what keeps the transport bounded.
#pragma once

#include "core/Selection.h"

namespace spindrift
{

// The one nearest zero if all have the same sign, and otherwise zero.
template<class T>
SPINDRIFT_KERNEL T minmod(T a, T b)
{
    return max(min(a, b), min(max(a, b), T{0}));
}

template<class T>
SPINDRIFT_KERNEL T minmod(T a, T b, T c)
{
    return max(min(min(a, b), c), min(max(max(a, b), c), T{0}));
}

struct Koren
{
    static constexpr const char* name = "Koren";
    static constexpr const char* description = "third order where the flow is smooth";

    template<class T>
    SPINDRIFT_KERNEL static T change(T behind, T ahead)
    {
        return minmod(behind, ahead, (behind + 2 * ahead) * (T{1} / 6));
    }
};

struct Superbee
{
    static constexpr const char* name = "superbee";
    static constexpr const char* description = "the sharpest";

    template<class T>
    SPINDRIFT_KERNEL static T change(T behind, T ahead)
    {
        return minmod(behind, ahead, (abs(behind) > abs(ahead) ? behind : ahead) / 2);
    }
};

struct VanLeer
{
    static constexpr const char* name = "vanLeer";
    static constexpr const char* description = "harmonic mean of the differences";

    template<class T>
    SPINDRIFT_KERNEL static T change(T behind, T ahead)
    {
        return (behind * abs(ahead) + abs(behind) * ahead) /
               (2 * (abs(behind) + abs(ahead)) + static_cast<T>(1e-30));
    }
};

struct Minmod
{
    static constexpr const char* name = "minmod";
    static constexpr const char* description = "the smaller difference";

    template<class T>
    SPINDRIFT_KERNEL static T change(T behind, T ahead)
    {
        return minmod(behind, ahead) / 2;
    }
};

struct Upwind
{
    static constexpr const char* name = "upwind";
    static constexpr const char* description = "first order";

    template<class T>
    SPINDRIFT_KERNEL static T change(T /*behind*/, T /*ahead*/)
    {
        return 0;
    }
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
        return Limiter::change(own - upstream, downstream - own);
    }
};

} // namespace spindrift
