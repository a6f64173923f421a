#include "momentumTransport/EdgeLoss.h"

#include "core/ForAll.h"
#include "mesh/SharpEdges.h"

#include <utility>

namespace spindrift
{
namespace
{

// Calibrated on the loads of steps and blocks whose edges lie on the grid's lines, in 2D and 3D.
constexpr Real lossFactor = 0.375;

// Caps the loss where an edge touches the far corner of its cell.
constexpr Real narrowestNeck = 1e-3;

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
    const WallInCell wall(grid, cell);
    const Real sharpness = wall.sharpness();
    if (sharpness == 0)
    {
        return std::nullopt;
    }

    // Heights are along the mean normal, from the wall's centre: half way from its chord to its
    // edge.
    const Vector widths = grid.widths(cell);
    const auto heightOf = [&](const Vector& x) { return dot(x - wall.centre, wall.normal); };
    Real edge = 0;
    Real top = 0;
    for (const WallFacet& facet : wall.facets)
    {
        for (const Vector& corner : facet.corners)
        {
            edge = max(edge, heightOf(corner));
        }
    }
    for (int i = cut[n].first; i < cut[n].end; ++i)
    {
        for (const Vector& corner : cut.triangles[i])
        {
            top = max(top, heightOf(scaled(corner, widths)));
        }
    }
    if (edge == 0)
    {
        return std::nullopt;
    }
    const Real neck = max((top - edge) / (top + edge), narrowestNeck);
    const std::array<Vector, 3> turning = turningOf(wall.facets, wall.normal);
    const Real way = dot(widths, {sqrt(turning[0][0]), sqrt(turning[1][1]), sqrt(turning[2][2])});
    return EdgeCell{n, sqr(sharpness) * lossFactor * (1 - neck) / (sqr(neck) * max(way, 1 / huge)),
                    turning, grid.centre(cell) - 0.5 * widths + wall.centre,
                    grid.cutCells()->bodyAt(n)};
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
