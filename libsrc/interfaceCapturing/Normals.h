// The interface's normal, out of the water and in cell units, from the fractions around a cell.
#pragma once

#include "core/Selection.h"
#include "interfaceCapturing/Stencil.h"

namespace spindrift
{

// The gradient, averaged over the cell's corners (Youngs 1982).
struct Youngs
{
    static constexpr const char* name = "Youngs";
    static constexpr const char* description = "gradient of the fractions";

    template<int D>
    SPINDRIFT_KERNEL static Real component(const Stencil& f)
    {
        const auto drop = [&](int a, int b) { return f.at<D>(-1, a, b) - f.at<D>(1, a, b); };
        return 4 * drop(0, 0) + 2 * ((drop(-1, 0) + drop(1, 0)) + (drop(0, -1) + drop(0, 1))) +
               ((drop(-1, -1) + drop(1, 1)) + (drop(-1, 1) + drop(1, -1)));
    }

    SPINDRIFT_KERNEL static Vector normal(const Stencil& f)
    {
        return {component<0>(f), component<1>(f), component<2>(f)};
    }
};

// Centred differences of column heights, unless the interface leaves the columns, which shows as
// a gentler slope than Youngs' (Aulisa, Manservisi, Scardovelli and Zaleski 2007).
struct MixedYoungsCentred
{
    static constexpr const char* name = "MYC";
    static constexpr const char* description = "mixed Youngs and centred columns";

    template<int D>
    SPINDRIFT_KERNEL static Vector fromColumns(const Stencil& f, const Vector& youngs)
    {
        Vector normal{};
        normal[D] = youngs[D] < 0 ? -1 : 1;
        normal[(D + 1) % 3] = (f.column<D>(-1, 0) - f.column<D>(1, 0)) / 2;
        normal[(D + 2) % 3] = (f.column<D>(0, -1) - f.column<D>(0, 1)) / 2;
        return normal;
    }

    // By components, which vectorises.
    SPINDRIFT_KERNEL static Vector either(bool first, Vector a, Vector b)
    {
        return {first ? a[0] : b[0], first ? a[1] : b[1], first ? a[2] : b[2]};
    }

    SPINDRIFT_KERNEL static Real sum(const Vector& a) { return abs(a[0]) + abs(a[1]) + abs(a[2]); }

    SPINDRIFT_KERNEL static Vector normal(const Stencil& f)
    {
        const Vector youngs = Youngs::normal(f);
        Vector centred{huge, 0, 0};
        // Columns along which nothing changes, as in an empty direction, have no height.
        const auto consider = [&](const Vector& candidate, Real drop) {
            centred =
                either((drop != 0 ? sum(candidate) : 2 * huge) < sum(centred), candidate, centred);
        };
        consider(fromColumns<0>(f, youngs), youngs[0]);
        consider(fromColumns<1>(f, youngs), youngs[1]);
        consider(fromColumns<2>(f, youngs), youngs[2]);
        const auto largest = [](const Vector& a)
        { return max(max(abs(a[0]), abs(a[1])), abs(a[2])); };
        return either(largest(centred) / sum(centred) * sum(youngs) >= largest(youngs), youngs,
                      centred);
    }
};

// The first guess of CentroidFit.
struct Fitted : Youngs
{
    static constexpr const char* name = "centroidFit";
    static constexpr const char* description =
        "fitted to neighbouring facets; keeps thin sheets, at a cost";
};

using NormalSchemes = Policies<MixedYoungsCentred, Youngs, Fitted>;

} // namespace spindrift
