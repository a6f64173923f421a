#include "TestFlow.h"
#include "geometry/Contour.h"
#include "interfaceCapturing/WallPlanes.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace spindrift
{
namespace
{

// A cell that a wall of this depth passes through.
CellOutline outlineOf(const std::function<Real(const Vector&)>& depth,
                      const std::function<Vector(const Vector&)>& normal)
{
    CellOutline cell{0, {}, {1, 1, 1}};
    for (int corner = 0; corner < 8; ++corner)
    {
        const Vector x{1.0 * (corner & 1), 1.0 * (corner >> 1 & 1), 1.0 * (corner >> 2)};
        cell.fluidCorners |= depth(x) < 0 ? 1U << corner : 0;
        for (int d = 0; d < 3; ++d)
        {
            Vector end = x;
            end[d] = 1;
            if ((depth(x) < 0) != (depth(end) < 0))
            {
                const Real at = depth(x) / (depth(x) - depth(end));
                cell.edges[d][corner] = {at, normal(x + at * (end - x)), 0};
            }
        }
    }
    return cell;
}

template<class Visitor>
auto withOpenPart(const std::vector<Facet>& facets, Visitor visit)
{
    std::vector<Triangle> triangles(facets.size());
    std::ranges::transform(facets, triangles.begin(), &Facet::corners);
    return visit(
        OpenPart{{triangles.data(), std::ssize(triangles)}, 0, static_cast<int>(triangles.size())});
}

TEST(Cut, APlaneWallLeavesItsExactVolume)
{
    Random random;
    for (int trial = 0; trial < 500; ++trial)
    {
        const Vector normal = normalised(random.vector());
        const Real share = random();
        const Below open = waterSideOf(Plane::holding(share, normal));
        const auto facets = contour(outlineOf([&](const Vector& x) { return open.height(x); },
                                              [&](const Vector&) { return normal; }));
        EXPECT_NEAR(volumeOf(facets), share, 1e-12);
    }
}

TEST(Cut, AnyCornersAndNormalsGiveAClosedSurface)
{
    Random random;
    for (unsigned corners = 1; corners < 255; ++corners)
    {
        const auto depth = [&](const Vector& x)
        {
            return (corners >> static_cast<int>(x[0] + 2 * x[1] + 4 * x[2]) & 1) != 0 ? -0.3 - x[0]
                                                                                      : 0.5 + x[1];
        };
        const auto facets =
            contour(outlineOf(depth, [&](const Vector&) { return normalised(random.vector()); }));
        Vector area{};
        for (const Facet& facet : facets)
        {
            area = area + areaVector(facet.corners);
        }
        EXPECT_LT(length(area), 1e-14) << corners;
    }
}

TEST(Cut, APlaneInAnOpenPartHoldsItsShareAndSplitsItsStrips)
{
    Random random;
    for (int trial = 0; trial < 300; ++trial)
    {
        // The open part is a box, for which the cube's own formulas hold once it is stretched.
        const Real height = random(0.01, 0.99);
        const auto facets = contour(outlineOf([&](const Vector& x) { return x[2] - height; },
                                              [](const Vector&) {
                                                  return Vector{0, 0, 1};
                                              }));
        const Vector normal = normalised(random.vector());
        const Real share = std::pow(random(), 4);
        const Real width = random(0.01, 1);
        const Plane exact = Plane::holding(share, scaled(normal, {1, 1, height}));
        withOpenPart(facets,
                     [&](const OpenPart& part)
                     {
                         const Below plane = part.planeHolding(normal, share, height);
                         EXPECT_NEAR(part.momentsBelow(plane).amount, share * height, 1e-10);
                         EXPECT_NEAR(plane.level, exact.intercept(), 1e-6);
                         EXPECT_NEAR(part.shareOfStrip({{1, 0, 0}, width}, plane, -1),
                                     exact.fractionOfStrip(0, -1, width), 1e-8);
                     });
    }
}

TEST(Cut, ACellKeepsTheLargerSideOfAThinWall)
{
    for (const Real at : {0.3, 0.7})
    {
        CellOutline cell{0xff};
        cell.edges[1].fill({at, {0, 1, 0}, 0});
        EXPECT_EQ(cornersKept(cell), at < 0.5 ? 0xccU : 0x33U);
    }
}

} // namespace
} // namespace spindrift
