#include "momentumTransport/SliverDrag.h"

#include "core/ForAll.h"
#include "mesh/CutCells.h"

namespace spindrift
{
namespace
{

template<class Metric>
struct SliverKernel
{
    Metric metric;
    Mixture mixture;
    CutView cut;
    int d;
    Real dt;
    View<const WalledFace> faces;
    View<const Real> f;
    View<const Real> u;
    View<Real> dragged;

    SPINDRIFT_KERNEL void operator()(Index i) const
    {
        const Index n = faces[i].face;
        const Real aperture = cut.aperture(d, n);
        dragged[i] = u[n];
        if (aperture == 0 || aperture >= narrowAperture)
        {
            return;
        }
        const auto& s = cut.strides;
        Real mass = 0;
        Real momentum = 0;
        for (int place = 0; place < 27; ++place)
        {
            const Index m =
                n + (place % 3 - 1) * s[0] + (place / 3 % 3 - 1) * s[1] + (place / 9 - 1) * s[2];
            const Real own = cut.aperture(d, m) * mixture.density((f[m] + f[m - s[d]]) / 2);
            mass += own;
            momentum += own * u[m];
        }
        const Real excess = u[n] - momentum / mass;
        const Real rate = (sqr(narrowAperture / aperture) - 1) *
                          (abs(excess) + abs(momentum / mass)) / metric.width(d, n);
        dragged[i] = momentum / mass + excess / (1 + rate * dt);
    }
};

void putOnFaces(View<const WalledFace> faces, View<const Real> values, View<Real> u)
{
    forAll(faces.size, [=] SPINDRIFT_DEVICE(Index i) { u[faces[i].face] = values[i]; });
}

} // namespace

void SliverDrag::apply(FaceField& velocity, const Field& alpha, Real dt)
{
    const CutCells& cells = *grid_.cutCells();
    for (const int d : grid_.directions())
    {
        const auto faces = cells.walledFaces(d).read();
        dragged_.reserve(faces.size);
        grid_.withSizes(
            [&]<class Metric>(Metric metric)
            {
                forAll(faces.size,
                       SliverKernel<Metric>{metric, mixture_, cells.view(), d, dt, faces,
                                            alpha.read(), velocity[d].read(), dragged_.write()});
            });
        putOnFaces(faces, dragged_.read(), velocity[d].write());
    }
}

} // namespace spindrift
