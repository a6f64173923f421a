// The curvature of a fitted surface, for where the heights fail or cannot be trusted.
#pragma once

#include "interfaceCapturing/HeightFunction.h"

namespace spindrift
{

template<class Metric>
struct FittedCurvature
{
    HeightFunction<Metric> heights;
    ContactFit<Metric> fit;
    View<const ContactFill::Meniscus> menisci; // empty if no cell is cut

    // Of the cell itself, or else of the cut cell near it that counts most.
    SPINDRIFT_KERNEL Wetting onCutWall(Index n) const
    {
        const Strides s = heights.strides;
        const auto span = [&](int d) { return s[d] > 0 ? ContactFit<Metric>::reach : 0; };
        Wetting best{};
        Real most = 0;
        for (int z = -span(2); z <= span(2); ++z)
        {
            for (int y = -span(1); y <= span(1); ++y)
            {
                for (int x = -span(0); x <= span(0); ++x)
                {
                    const Index m = n + x * s[0] + y * s[1] + z * s[2];
                    const Real weight = fit.isCut(m) ? menisci[fit.cut.records[m]].presence /
                                                           (1e-9 + x * x + y * y + z * z)
                                                     : 0;
                    if (weight > most)
                    {
                        const Wetting seen = menisci[fit.cut.records[m]].wetting.seenFrom(
                            fit.wayFrom(m, {-x, -y, -z}));
                        const bool facesIt = m == n || dot(seen.onWall, seen.intoWall) > 0;
                        best = facesIt ? seen : best;
                        most = facesIt ? weight : most;
                    }
                }
            }
        }
        return best;
    }

    // Of a wall along the grid, if its angle is shallow.
    SPINDRIFT_KERNEL Wetting onSide(Index n, const Vector& normal) const
    {
        Wetting found{};
        SPINDRIFT_UNROLL
        for (int side = 0; side < 6; ++side)
        {
            const int d = side / 2;
            const int sign = side % 2 * 2 - 1;
            if (const Index m = n + sign * heights.strides[d]; m != n && heights.isShallow(m))
            {
                Vector intoWall{};
                intoWall[d] = sign;
                found = {intoWall, normalised(normal - dot(normal, intoWall) * intoWall),
                         heights.metric.width(d, n) / 2 * intoWall, heights.wallAngles[m]};
            }
        }
        return found;
    }

    // At a contact line, in place of what the heights gave if that is in doubt.
    SPINDRIFT_KERNEL Real instead(Index n, const Bend& bend) const
    {
        const bool hasFailed = bend.curvature == Curvature::undefined;
        if (!hasFailed && !bend.isDoubtful)
        {
            return bend.curvature;
        }
        Wetting wetting = onSide(n, bend.normal);
        if (wetting.angle == 0 && menisci.size > 0 && (hasFailed || fit.cut.isNearWall(n)))
        {
            wetting = onCutWall(n);
        }
        if (dot(wetting.outward, wetting.outward) == 0)
        {
            return bend.curvature;
        }
        return curvatureOf(fit.through(n, wetting), n, bend.curvature);
    }

    // The neighbours' mean does not answer the cell's own fraction, and lets a ripple grow. It only
    // bounds the fit, which a thin sheet could mislead.
    SPINDRIFT_KERNEL Real around(Index n, const Vector& normal, Real mean) const
    {
        return dot(normal, normal) > 0 ? clamp(curvatureOf(fit.through(n, normal), n, mean),
                                               mean - abs(mean) / 2, mean + abs(mean) / 2)
                                       : mean;
    }

    SPINDRIFT_KERNEL Real curvatureOf(const ContactSurface& surface, Index n, Real otherwise) const
    {
        const auto radial = [&](const Vector& a)
        { return heights.radial == 0 ? a[0] : (heights.radial == 1 ? a[1] : a[2]); };
        const Real hoop = heights.radial < 0
                              ? 0
                              : radial(surface.normal) / (heights.radii[n] + radial(surface.point));
        return surface.isSupported ? surface.localCurvature + hoop : otherwise;
    }
};

} // namespace spindrift
