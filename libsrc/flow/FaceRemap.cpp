#include "flow/FaceRemap.h"

#include "boundary/Boundary.h"
#include "core/ForAll.h"
#include "mesh/Staggering.h"

namespace spindrift
{
namespace
{

template<class Metric>
struct RemapKernel
{
    Metric metric;
    Mixture mixture;
    TransferView transfer;
    View<const CrossedFace> faces;
    View<const Twist> bodies;
    View<const Real> f;
    std::array<View<const Real>, 3> u;

    // 0 for a wall that lies along the face, and 1 from a slope of 1 in 20.
    SPINDRIFT_KERNEL Real obliqueness(Index i) const
    {
        constexpr Real slope = 0.05;
        return clamp((1 - faces[i].acrossWall[transfer.d]) / sqr(slope), 0.0, 1.0);
    }

    // Of a place's change, over the face's own. A neighbour behind a thin wall has none.
    SPINDRIFT_KERNEL Real shareOf(Index i, int place) const
    {
        const CutView& cut = transfer.cut;
        const int d = transfer.d;
        if (place == 0 || !transfer.isOpen(i, place))
        {
            return transfer.isOpen(i, place) ? 1 : 0;
        }
        const Index n = faces[i].face;
        const int side = sideToward(d, place);
        const bool isLinked = cut.passage(n, side) + cut.passage(n - cut.strides[d], side) > 0;
        return isLinked ? obliqueness(i) : 0;
    }

    SPINDRIFT_KERNEL void operator()(Index i) const
    {
        const CutView& cut = transfer.cut;
        const int d = transfer.d;
        const CrossedFace& own = faces[i];
        const Index n = own.face;
        const Index s = cut.strides[d];
        const Vector slip = velocityAtFace(u, cut.strides, d, n) - bodies[own.body].at(own.centre);
        const Real area = metric.area(d, n);
        const Real flux =
            (own.firstAperture - cut.aperture(d, n)) * area * dot(own.acrossWall, slip);
        Real open = 0;
        for (int place = 0; place < placesInPlane; ++place)
        {
            const Index m = transfer.faceAt(i, place);
            open += shareOf(i, place) * cut.aperture(d, m) * metric.area(d, m);
        }
        // A gap has no neighbours to share with. To force it all through would make energy.
        const Real least = max(narrowAperture, obliqueness(i)) * area;
        const Real change = flux / max(open, max(least, 1 / huge));
        for (int place = 0; place < placesInPlane; ++place)
        {
            // What air gives up must not drive water.
            const Index m = transfer.faceAt(i, place);
            const Real lightness =
                mixture.density((f[n - s] + f[n]) / 2) / mixture.density((f[m - s] + f[m]) / 2);
            transfer.give(i, place, change * shareOf(i, place) * min(1.0, lightness),
                          mixture.faceMass(metric, f, m, s));
        }
    }
};

} // namespace

void FaceRemap::setFaces(const std::vector<CrossedFace>& crossed)
{
    for (const int d : flow_.grid.directions())
    {
        std::vector<CrossedFace> faces;
        std::vector<Index> givers;
        for (const CrossedFace& own : crossed)
        {
            if (own.direction == d)
            {
                faces.push_back(own);
                givers.push_back(own.face);
            }
        }
        faces_[d].assign(faces);
        transfer_.setGivers(d, givers);
    }
}

const InPlaneTransfer& FaceRemap::measure()
{
    for (const int d : flow_.grid.directions())
    {
        flow_.grid.withSizes(
            [&]<class Metric>(Metric metric)
            {
                forAll(faces_[d].size(),
                       RemapKernel<Metric>{metric, flow_.mixture, transfer_.write(d),
                                           faces_[d].read(), flow_.boundary.bodyVelocities().read(),
                                           flow_.alpha.read(), readAll(flow_.velocity)});
            });
    }
    return transfer_;
}

} // namespace spindrift
