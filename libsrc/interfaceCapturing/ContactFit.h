// Fits the surface at a contact line to the facets of the cells within two of a cell.
#pragma once

#include "interfaceCapturing/ContactSurface.h"
#include "interfaceCapturing/WallPlanes.h"
#include "mesh/Grid.h"

namespace spindrift
{

// Less than this of a phase does not make a cell part of the interface.
inline constexpr Real wisp = 1e-6;

SPINDRIFT_KERNEL Vector inverses(const Vector& a)
{
    return {1 / a[0], 1 / a[1], 1 / a[2]};
}

// Fits a surface through the origin to points, by least squares. On a circle, the normal's part
// into the wall is linear in the distance s from it,
//     n_w = -cos(theta) - k s,
// so the curvature settles the normal too.
class CircleFit
{
public:
    // `outward` lies in the wall and points out of the water. `size` is that of a cell.
    SPINDRIFT_KERNEL CircleFit(const Vector& intoWall, const Vector& outward, Real size)
        : intoWall_(intoWall), outward_(outward), line_(cross(intoWall, outward)), size_(size)
    {
    }

    SPINDRIFT_KERNEL void add(const Vector& place, Real weight)
    {
        const Vector r = (1 / size_) * place;
        const Real l = dot(r, line_);
        const Vector terms{(dot(r, r) - l * l) / 2, dot(r, intoWall_), dot(r, outward_)};
        weight /= 0.5 + dot(r, r);
        SPINDRIFT_UNROLL
        for (int row = 0; row < 3; ++row)
        {
            across_[row] = across_[row] + weight * terms[row] * terms;
        }
        withSlope_ = withSlope_ + weight * l * terms;
        withBend_ = withBend_ + weight * l * l / 2 * terms;
        slopes_ += weight * l * l;
        both_ += weight * l * l * l / 2;
        bends_ += weight * sqr(l * l / 2);
    }

    // By bisection on the derivative of the squares, among the circles that reach the wall.
    SPINDRIFT_KERNEL ContactSurface solve(const Vector& origin, Real angle,
                                          Real distanceFromWall) const
    {
        constexpr Real sharpest = 0.5; // a radius under two cells is not resolved
        const Real cosine = std::cos(angle);
        const Real s = max(distanceFromWall / size_, 1e-9);
        Real low = max(-sharpest, -(1 + cosine) / s);
        Real high = min(sharpest, (1 - cosine) / s);
        Vector factors{}; // of the terms: k, and the normal into and along the wall
        Real slope = 0;
        Real bend = 0;
        Vector gradient{};
        for (int halving = 0; halving < 40; ++halving)
        {
            const Real k = (low + high) / 2;
            factors = {k, -cosine - k * s, sqrt(max(1 - sqr(cosine + k * s), 1e-20))};
            const Real first = dot(withSlope_, factors);
            const Real second = dot(withBend_, factors);
            const Real determinant = slopes_ * bends_ - sqr(both_);
            slope = (both_ * second - bends_ * first) / determinant;
            bend = (both_ * first - slopes_ * second) / determinant;
            gradient = Vector{dot(across_[0], factors), dot(across_[1], factors),
                              dot(across_[2], factors)} +
                       slope * withSlope_ + bend * withBend_;
            const bool rises = dot(gradient, {1, -s, factors[1] * s / factors[2]}) > 0;
            high = rises ? k : high;
            low = rises ? low : k;
        }
        bend = clamp(bend, -sharpest, sharpest);
        return {origin,
                factors[1] * intoWall_ + factors[2] * outward_ + slope * line_,
                line_,
                factors[0] / size_,
                bend / size_,
                (factors[0] + changeIfFree(factors, gradient) + bend) / size_,
                across_[0][0] > 5 * stiffness};
    }

private:
    // With the angle held, k follows the slope between the points and not their bend, and such a
    // force feeds waves. So where points lie on both sides, the normal is let go: Newton's step.
    SPINDRIFT_KERNEL Real changeIfFree(const Vector& factors, const Vector& gradient) const
    {
        const Vector turn{0, factors[2], -factors[1]};
        const Real coupling = dot(across_[0], turn);
        const Real turning = turn[1] * dot(across_[1], turn) + turn[2] * dot(across_[2], turn);
        const Real product = across_[0][0] * (turning + stiffness);

        // Under 0.15 for points on one side only, and near 1 where the two sides are alike.
        const Real balance = ((across_[0][0] - stiffness) * turning - sqr(coupling)) / product;
        return clamp((balance - 0.15) / 0.3, 0.0, 1.0) *
               (coupling * dot(gradient, turn) - (turning + stiffness) * gradient[0]) /
               (product - sqr(coupling));
    }

    // Leaves a plane where the points have no say. A half full cell weighs a quarter.
    static constexpr Real stiffness = 2e-3;

    Vector intoWall_;
    Vector outward_;
    Vector line_;
    Real size_;

    // The sums of products of the terms across the contact line, and of l and l^2 / 2 along it.
    std::array<Vector, 3> across_{Vector{stiffness, 0, 0}, Vector{}, Vector{}};
    Vector withSlope_{};
    Vector withBend_{};
    Real slopes_ = stiffness;
    Real both_ = 0;
    Real bends_ = stiffness;
};

template<class Metric>
struct ContactFit
{
    static constexpr int reach = 2;

    Metric metric;
    Layout layout;
    Box inside;  // the cells that are not beyond a side of the grid
    CutView cut; // empty if no cell is cut
    View<const Real> f;

    ContactFit(const Grid& grid, Metric sizes, const Field& alpha)
        : metric(sizes), layout(grid.layout()), inside(layout.whole()),
          cut(grid.cutCells() != nullptr ? grid.cutCells()->view() : CutView{}), f(alpha.read())
    {
        for (const int d : grid.directions())
        {
            while (grid.isGhost(shifted({}, d, inside.low[d]), d))
            {
                ++inside.low[d];
            }
            while (grid.isGhost(shifted({}, d, inside.high[d] - 1), d))
            {
                --inside.high[d];
            }
        }
    }

    SPINDRIFT_KERNEL bool isCut(Index n) const { return cut.records.size > 0 && cut.isCut(n); }

    SPINDRIFT_KERNEL Real openShare(Index n) const
    {
        return cut.records.size > 0 ? cut[n].openShare : metric.openness(n);
    }

    // None in an empty direction, where a great width would magnify round-off.
    SPINDRIFT_KERNEL Vector widthsOf(Index n) const
    {
        const auto along = [&](int d) { return layout.stride[d] > 0 ? metric.width(d, n) : 0; };
        return {along(0), along(1), along(2)};
    }

    SPINDRIFT_KERNEL Index offsetOf(const Triple& steps) const
    {
        return steps[0] * layout.stride[0] + steps[1] * layout.stride[1] +
               steps[2] * layout.stride[2];
    }

    // From the centre of cell n to that of the cell so many steps away.
    SPINDRIFT_KERNEL Vector wayFrom(Index n, const Triple& steps) const
    {
        Vector way{};
        SPINDRIFT_UNROLL
        for (int d = 0; d < 3; ++d)
        {
            const int sign = steps[d] < 0 ? -1 : 1;
            const Index stride = sign * layout.stride[d];
            for (int step = 0; step < sign * steps[d]; ++step)
            {
                const Index m = n + step * stride;
                way[d] += sign * (metric.width(d, m) + metric.width(d, m + stride)) / 2;
            }
        }
        return way;
    }

    // The middle of the facet with that normal, from the centre of its cell.
    SPINDRIFT_KERNEL Vector amidFacet(Index n, const Vector& normal) const
    {
        const Vector widths = widthsOf(n);
        const Vector inCube = normalised(scaled(normal, widths));
        const Real share = clamp(f[n], wisp, 1 - wisp);
        if (isCut(n))
        {
            const OpenPart open = cut.openPart(n);
            const Below facet = open.planeHolding(inCube, share, cut[n].openShare);
            return scaled(open.centreOfSection(facet) - cubeCentre(), widths);
        }
        Moments corners;
        Plane::holding(share, inCube).forEachCorner([&](const Vector& x) { corners.add(1, x); });
        return scaled(corners.centreOr(cubeCentre()) - cubeCentre(), widths);
    }

    // It passes through the cell's own facet. The first round takes the facets' normals from a
    // plane, and the second from the first.
    SPINDRIFT_KERNEL ContactSurface through(Index n, const Wetting& wetting) const
    {
        const Real sine = std::sin(wetting.angle);
        const Real cosine = std::cos(wetting.angle);
        const Vector tangent = cosine * wetting.outward + sine * wetting.intoWall;
        const Real size = 1 / length(scaled(tangent, inverses(widthsAt(metric, n))));
        const Real depth = max(length(scaled(wetting.intoWall, widthsOf(n))), 1e-100);
        ContactSurface surface{{}, sine * wetting.outward - cosine * wetting.intoWall};
        for (int round = 0; round < 2; ++round)
        {
            surface.point = amidFacet(n, surface.normal);
            CircleFit fit(wetting.intoWall, wetting.outward, size);
            addFacets(fit, n, surface, wetting.onWall, (1 / depth) * wetting.intoWall);
            surface = fit.solve(surface.point, wetting.angle,
                                dot(wetting.onWall - surface.point, wetting.intoWall));
        }
        return surface;
    }

    // Away from walls. To hold the normal is to meet a wall squarely at the facet itself.
    SPINDRIFT_KERNEL ContactSurface through(Index n, const Vector& normal) const
    {
        const Index sx = layout.stride[0];
        const Index sy = layout.stride[1];
        const bool isAboutZ = sx > 0 && sy > 0 && (layout.stride[2] == 0 || abs(normal[2]) < 0.7);
        const Vector axis =
            isAboutZ ? Vector{0, 0, 1} : (sy > 0 ? Vector{1, 0, 0} : Vector{0, 1, 0});
        const Vector tangent = normalised(cross(normal, axis));
        const ContactSurface plane{amidFacet(n, normal), normal};
        CircleFit fit(tangent, normal, 1 / length(scaled(tangent, inverses(widthsAt(metric, n)))));
        addFacets(fit, n, plane, {}, {});
        return fit.solve(plane.point, pi / 2, 0);
    }

    // Other sheets of the interface have no say, nor has what is a cell deep behind the wall.
    SPINDRIFT_KERNEL void addFacets(CircleFit& fit, Index n, const ContactSurface& guess,
                                    const Vector& onWall, const Vector& perDepth) const
    {
        const Triple cell = layout.cellAt(n);
        const auto first = [&](int d) { return max(-reach, inside.low[d] - cell[d]); };
        const auto end = [&](int d) { return min(reach + 1, inside.high[d] - cell[d]); };
        const Real band = 1.5 * length(scaled(guess.normal, widthsOf(n)));
        for (int z = first(2); z < end(2); ++z)
        {
            for (int y = first(1); y < end(1); ++y)
            {
                for (int x = first(0); x < end(0); ++x)
                {
                    const Index m = n + offsetOf({x, y, z});
                    const Real weight = (f[m] * (1 - f[m]) - wisp) * openShare(m);
                    if (m != n && weight > 0)
                    {
                        const Vector centre = wayFrom(n, {x, y, z});
                        const Vector place = centre + amidFacet(m, guess.normalAt(centre));
                        const Real astray = guess.distanceTo(place) / band;
                        const Real behind = dot(place - onWall, perDepth);
                        fit.add(place - guess.point, weight * sqr(max(0.0, 1 - sqr(astray))) *
                                                         clamp(2 - 2 * behind, 0.0, 1.0));
                    }
                }
            }
        }
    }
};

} // namespace spindrift
