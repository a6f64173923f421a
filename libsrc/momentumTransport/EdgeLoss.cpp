#include "momentumTransport/EdgeLoss.h"

#include "core/ForAll.h"

#include <algorithm>
#include <numbers>
#include <utility>

namespace spindrift
{
namespace
{

// Folds are in degrees. The apertures follow a wall that is smooth, and show both sides of a knife
// edge. The loss is for the folds in between, and sets in gradually.
constexpr Real slightFold = 50;
constexpr Real knifeFold = 150;
constexpr Real foldRamp = 20;

// A wall whose mean normal is longer than this has no fold that matters.
constexpr Real flatEnough = 0.99;

// Calibrated on the loads of steps and blocks whose edges lie on the grid's lines, in 2D and 3D.
constexpr Real lossFactor = 0.375;

// Caps the loss where an edge touches the far corner of its cell.
constexpr Real narrowestNeck = 1e-3;

struct WallFacet
{
    Triangle corners; // from the cell's lowest corner
    Vector normal;    // into the fluid
    Real area;
};

std::vector<WallFacet> wallFacetsOf(const CutView& cut, Index n, const Vector& widths)
{
    std::vector<WallFacet> facets;
    for (int i = cut[n].firstWall; i < cut[n].end; ++i)
    {
        const Triangle& t = cut.triangles[i];
        const Triangle corners{scaled(t[0], widths), scaled(t[1], widths), scaled(t[2], widths)};
        const Vector area = areaVector(corners);
        const Vector inCube = areaVector(t);
        const bool isSquare = std::ranges::count(inCube, 0) == 2;
        // A crumb's normal is round-off, and one square to the grid only seals off a sliver.
        if (length(inCube) > (isSquare ? 0.01 : 1e-9))
        {
            facets.push_back({corners, -1 * normalised(area), length(area)});
        }
    }
    return facets;
}

// The sharpest between two facets that have a side in common.
Real foldOf(const std::vector<WallFacet>& facets, Real size)
{
    const auto isCornerOf = [size](const WallFacet& facet, const Vector& x)
    {
        return std::ranges::any_of(facet.corners, [&](const Vector& corner)
                                   { return length(corner - x) < 1e-6 * size; });
    };
    Real cosine = 1;
    for (auto one = facets.begin(); one != facets.end(); ++one)
    {
        for (auto other = facets.begin(); other != one; ++other)
        {
            if (dot(one->normal, other->normal) < cosine &&
                std::ranges::count_if(one->corners,
                                      [&](const Vector& x) { return isCornerOf(*other, x); }) >= 2)
            {
                cosine = dot(one->normal, other->normal);
            }
        }
    }
    return std::acos(max(cosine, -1.0)) * 180 / std::numbers::pi;
}

// The covariance of the normals, without its part along their mean, and with a trace of 1.
std::array<Vector, 3> turningOf(const std::vector<WallFacet>& facets, const Vector& mean)
{
    std::array<Vector, 3> spread{};
    for (const WallFacet& facet : facets)
    {
        const Vector turn = facet.normal - dot(facet.normal, mean) * mean;
        for (int d = 0; d < 3; ++d)
        {
            spread[d] = spread[d] + (facet.area * turn[d]) * turn;
        }
    }
    const Real inverse = 1 / max(spread[0][0] + spread[1][1] + spread[2][2], 1 / huge);
    return {inverse * spread[0], inverse * spread[1], inverse * spread[2]};
}

std::optional<EdgeCell> edgeIn(const Grid& grid, const Triple& cell)
{
    const Index n = grid.layout().index(cell);
    const CutView cut = grid.cutCells()->hostView();
    if (!cut.isCut(n))
    {
        return std::nullopt;
    }
    const Vector widths = grid.widths(cell);
    const std::vector<WallFacet> facets = wallFacetsOf(cut, n, widths);
    Moments places;
    Vector normals{};
    for (const WallFacet& facet : facets)
    {
        places.add(facet.area, centroid(facet.corners));
        normals = normals + facet.area * facet.normal;
    }
    if (length(normals) >= flatEnough * places.amount)
    {
        return std::nullopt;
    }

    // Heights are along the mean normal, from the wall's centre: half way from its chord to its
    // edge.
    const Vector up = normalised(normals);
    const Vector centre = places.centreOr({});
    Real convexity = 0;
    Real edge = 0;
    Real top = 0;
    for (const WallFacet& facet : facets)
    {
        convexity += facet.area * dot(centroid(facet.corners) - centre, facet.normal);
        for (const Vector& corner : facet.corners)
        {
            edge = max(edge, dot(corner - centre, up));
        }
    }
    for (int i = cut[n].first; i < cut[n].end; ++i)
    {
        for (const Vector& corner : cut.triangles[i])
        {
            top = max(top, dot(scaled(corner, widths) - centre, up));
        }
    }
    const Real fold = convexity > 0 && edge > 0 ? foldOf(facets, length(widths)) : 0;
    const Real sharpness = min(1.0, min(fold - slightFold, knifeFold - fold) / foldRamp);
    if (sharpness <= 0)
    {
        return std::nullopt;
    }
    const Real neck = max((top - edge) / (top + edge), narrowestNeck);
    const std::array<Vector, 3> turning = turningOf(facets, up);
    const Real way = dot(widths, {sqrt(turning[0][0]), sqrt(turning[1][1]), sqrt(turning[2][2])});
    return EdgeCell{n, sqr(sharpness) * lossFactor * (1 - neck) / (sqr(neck) * max(way, 1 / huge)),
                    turning, grid.centre(cell) - 0.5 * widths + centre, grid.cutCells()->bodyAt(n)};
}

template<class Metric>
struct EdgeKernel
{
    Metric metric;
    Mixture mixture;
    CutView cut;
    Real dt;
    View<const EdgeCell> edges;
    View<const Twist> bodies;
    View<const Real> f;
    std::array<View<const Real>, 3> u;
    View<Vector> changes;

    // The force is along the slip round the edge, and each direction yields by its faces' mass.
    SPINDRIFT_KERNEL void operator()(Index i) const
    {
        const EdgeCell& own = edges[i];
        const Index n = own.cell;
        Vector slip = own.body != noBody ? -1 * bodies[own.body].at(own.place) : Vector{};
        Vector mobility{};
        SPINDRIFT_UNROLL
        for (int d = 0; d < 3; ++d)
        {
            const Index s = cut.strides[d];
            const Real low = cut.passage(n, 2 * d) * mixture.faceMass(metric, f, n, s);
            const Real high = cut.passage(n, 2 * d + 1) * mixture.faceMass(metric, f, n + s, s);
            mobility[d] = low + high > 0 ? 1 / (low + high) : 0;
            slip[d] =
                low + high > 0 ? slip[d] + mobility[d] * (low * u[d][n] + high * u[d][n + s]) : 0;
        }
        const auto& turning = own.roundIt;
        const Vector round{dot(turning[0], slip), dot(turning[1], slip), dot(turning[2], slip)};
        const Real stiffness = own.resistance * length(round) * dt;
        const Real yield = dot(mobility, {turning[0][0], turning[1][1], turning[2][2]});
        changes[i] =
            (-stiffness / ((1 + stiffness) * max(yield, 1 / huge))) * scaled(mobility, round);
    }
};

// One side at a time, as two cells share a face.
void addToSide(CutView cut, int side, View<const EdgeCell> edges, View<const Vector> changes,
               View<Real> u)
{
    forAll(edges.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = edges[i].cell;
               u[max(n, cut.beyond(n, side))] +=
                   cut.passage(n, side) > 0 ? changes[i][side / 2] : 0;
           });
}

} // namespace

EdgeLoss::EdgeLoss(const Grid& grid, const Boundary& boundary, const Mixture& mixture)
    : grid_(grid), boundary_(boundary), mixture_(mixture)
{
}

// The cells below the rank's own have a say in its low faces. One on a side of the grid has none.
void EdgeLoss::followWalls()
{
    const Index last = std::exchange(wallRevision_, grid_.wallRevision());
    if (last == wallRevision_)
    {
        return;
    }
    const Layout& layout = grid_.layout();
    Box box = layout.interior();
    for (const int d : grid_.directions())
    {
        box = box.along(d, grid_.endsAt(d, -1) ? 0 : -1, layout.cells[d]);
    }
    const auto add = [&](const Triple& cell, std::vector<EdgeCell>& edges)
    {
        if (const auto edge = box.contains(cell) ? edgeIn(grid_, cell) : std::nullopt)
        {
            edges.push_back(*edge);
        }
    };
    std::vector<EdgeCell> edges;
    box.forEach([&](const Triple& cell) { add(cell, edges); });
    edges_.assign(edges);
    changes_.reserve(edges_.size());
}

void EdgeLoss::apply(FaceField& velocity, const Field& alpha, Real dt)
{
    followWalls();
    const CutView cut = grid_.cutCells()->view();
    grid_.withSizes(
        [&]<class Metric>(Metric metric)
        {
            forAll(edges_.size(),
                   EdgeKernel<Metric>{metric, mixture_, cut, dt, edges_.read(),
                                      boundary_.bodyVelocities().read(), alpha.read(),
                                      readAll(velocity), changes_.write()});
        });
    for (const int d : grid_.directions())
    {
        for (const int outward : {-1, 1})
        {
            addToSide(cut, sideOf(d, outward), edges_.read(), changes_.read(), velocity[d].write());
        }
    }
}

} // namespace spindrift
