// Cell sizes and solids as kernels see them. A kernel is specialised on one of these two, so that
// a uniform grid without solids pays for neither.
#pragma once

#include "core/Array.h"
#include "core/Range.h"

namespace spindrift
{

// Stored as floats: bytes among doubles would make the compiler's vector loops very long.
struct CellKind
{
    static constexpr float fluid = 0;
    static constexpr float noSlipSolid = 1;
    static constexpr float slipSolid = 2;
};

struct UniformMetric
{
    static constexpr bool isUniform = true;
    Vector widths;

    SPINDRIFT_KERNEL Real width(int d, Index /*n*/) const { return widths[d]; }
    SPINDRIFT_KERNEL Real area(int d, Index /*n*/) const
    {
        return widths[(d + 1) % 3] * widths[(d + 2) % 3];
    }
    SPINDRIFT_KERNEL Real volume(Index /*n*/) const { return widths[0] * widths[1] * widths[2]; }
    SPINDRIFT_KERNEL static float kind(Index /*n*/) { return CellKind::fluid; }

    // 1 in fluid and 0 in a solid.
    SPINDRIFT_KERNEL static Real openness(Index /*n*/) { return 1; }
};

struct GeneralMetric
{
    static constexpr bool isUniform = false;
    std::array<View<const Real>, 3> widths;
    View<const float> kinds;

    SPINDRIFT_KERNEL Real width(int d, Index n) const { return widths[d][n]; }
    SPINDRIFT_KERNEL Real area(int d, Index n) const
    {
        return widths[(d + 1) % 3][n] * widths[(d + 2) % 3][n];
    }
    SPINDRIFT_KERNEL Real volume(Index n) const
    {
        return widths[0][n] * widths[1][n] * widths[2][n];
    }
    SPINDRIFT_KERNEL float kind(Index n) const { return kinds[n]; }
    SPINDRIFT_KERNEL Real openness(Index n) const { return max(0.0F, 1 - kinds[n]); }
};

// a . x at the sites of a range that starts at the rank's first cell.
struct LinearInSpace
{
    std::array<View<const Real>, 3> positions; // in loop order
    Vector slopes;                             // the same

    SPINDRIFT_KERNEL Real operator()(const Site& site) const
    {
        return slopes[0] * positions[0][site.i] + slopes[1] * positions[1][site.j] +
               slopes[2] * positions[2][site.k];
    }
};

} // namespace spindrift
