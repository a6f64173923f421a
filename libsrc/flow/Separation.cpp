#include "flow/Separation.h"

#include "boundary/Boundary.h"
#include "core/ForAll.h"
#include "mesh/SharpEdges.h"

#include <set>

namespace spindrift
{
namespace
{

template<class Metric>
struct SeparationKernel
{
    Metric metric;
    Mixture mixture;
    TransferView transfer;
    Real dt;
    View<const EdgeFace> faces;
    View<const Twist> bodies;
    View<const Real> f;
    std::array<View<const Real>, 3> u;

    // (1 - a / theta) Q dt, of the half of a momentum cell that is in `cell`.
    SPINDRIFT_KERNEL Real excessVolume(Index cell, int side, Real aperture, Real wall) const
    {
        const CutView& cut = transfer.cut;
        const Index face = max(cell, cut.beyond(cell, side));
        const Real outward = (side % 2 == 0 ? -1 : 1) * (u[side / 2][face] - wall);
        return max(0.0, 1 - aperture / max(cut[cell].openShare, 1 / huge)) * max(0.0, outward) *
               cut.passage(cell, side) * metric.area(side / 2, face) * dt / 2;
    }

    SPINDRIFT_KERNEL void operator()(Index i) const
    {
        const CutView& cut = transfer.cut;
        const int d = transfer.d;
        const Index s = cut.strides[d];
        const Index n = transfer.faceAt(i, 0);
        const EdgeFace& own = faces[i];
        const Vector wall = own.body != noBody ? bodies[own.body].at(own.centre) : Vector{};
        const auto wallAlong = [&](int c)
        { return c == 0 ? wall[0] : (c == 1 ? wall[1] : wall[2]); };
        const Real aperture = cut.aperture(d, n);
        // A narrow face would be held to the mean round it, which is that of the stream.
        const Real held =
            transfer.isOpen(i, 0) ? own.sharpness * max(0.0, 1 - aperture / narrowAperture) : 0;
        const Real ownSlip = (1 - held) * (u[d][n] - wallAlong(d));
        transfer.give(i, 0, -held * (u[d][n] - wallAlong(d)), 0);
        for (int place = 1; place < placesInPlane; ++place)
        {
            const Index m = transfer.faceAt(i, place);
            const Real mass = mixture.faceMass(metric, f, m, s);
            Real change = 0;
            if (aperture > 0 && transfer.isOpen(i, place))
            {
                const int side = sideToward(d, place);
                const Real volume = excessVolume(n - s, side, aperture, wallAlong(side / 2)) +
                                    excessVolume(n, side, aperture, wallAlong(side / 2));
                const Real density = mixture.density(min(f[n - s] + f[n], f[m - s] + f[m]) / 2);
                const Real share = min(1.0, density * volume / (cut.aperture(d, m) * mass));
                const Real slip = u[d][m] - wallAlong(d);
                change =
                    -clamp(own.sharpness * share * ownSlip, min(0.0, slip / 2), max(0.0, slip / 2));
            }
            transfer.give(i, place, change, mass);
        }
    }
};

} // namespace

void Separation::followWalls()
{
    const Grid& grid = flow_.grid;
    const CutCells& cells = *grid.cutCells();
    sharpCells_ = findSharpCells(grid);
    for (const int d : grid.directions())
    {
        const Index s = grid.stride(d);
        std::set<Index> givers;
        for (const auto& cell : sharpCells_)
        {
            givers.insert({cell.first, cell.first + s});
        }
        const Box inner = grid.innerFaceBox(d);
        std::erase_if(givers,
                      [&](Index n)
                      {
                          const int row = grid.layout().cellAt(n)[d];
                          return row < inner.low[d] || row >= inner.high[d];
                      });
        std::vector<EdgeFace> faces;
        for (const Index n : givers)
        {
            faces.push_back({sharpnessOf(d, n), grid.faceCentre(d, grid.layout().cellAt(n)),
                             max(cells.bodyAt(n - s), cells.bodyAt(n))});
        }
        faces_[d].assign(faces);
        transfer_.setGivers(d, {givers.begin(), givers.end()});
    }
}

Real Separation::sharpnessOf(int d, Index face) const
{
    const auto of = [&](Index n)
    {
        const auto found = sharpCells_.find(n);
        return found != sharpCells_.end() ? found->second : 0;
    };
    return max(of(face - flow_.grid.stride(d)), of(face));
}

const InPlaneTransfer& Separation::measure(const FaceField& velocity, Real dt)
{
    for (const int d : flow_.grid.directions())
    {
        flow_.grid.withSizes(
            [&]<class Metric>(Metric metric)
            {
                forAll(faces_[d].size(),
                       SeparationKernel<Metric>{metric, flow_.mixture, transfer_.write(d), dt,
                                                faces_[d].read(),
                                                flow_.boundary.bodyVelocities().read(),
                                                flow_.alpha.read(), readAll(velocity)});
            });
    }
    return transfer_;
}

} // namespace spindrift
