// The momentum of an open face is that of the half cell behind it. Fluid that enters this half cell
// from inside the grid brings the velocity of the face that it comes from, and fluid from outside
// has the face's own. The update is a mean by mass, so it is bounded at any density ratio, and it
// vanishes with the step.
#pragma once

#include "boundary/Boundary.h"
#include "core/ForAll.h"
#include "interfaceCapturing/Mixture.h"

namespace spindrift
{
namespace detail
{

template<class Metric, class Masses>
struct OpenFaceKernel
{
    Metric metric;
    Mixture mixture;
    Masses through;
    FaceList faces;
    std::array<Index, 3> strides;
    Real startWeight;
    View<const Real> f;
    View<const Real> u;
    View<Real> result;

    SPINDRIFT_KERNEL void operator()(Index i) const
    {
        const Index n = faces.cells[i];
        const Index face = faces.face(i);
        Real gain = 0;
        Real entering = 0;
        Real leaving = 0;
        const auto exchange = [&](Real inward, Index source)
        {
            gain += max(inward, 0.0) * (u[source] - u[face]);
            entering += max(inward, 0.0);
            leaving += max(-inward, 0.0);
        };
        for (int d = 0; d < 3; ++d)
        {
            const Index s = strides[d];
            if (d == faces.direction)
            {
                exchange(faces.sign * (through(d, n) + through(d, n + s)) / 2, face - faces.out);
                exchange(-faces.sign * through(d, face), face);
            }
            else if (s > 0)
            {
                exchange(through(d, n) / 2, face - s);
                exchange(-through(d, n + s) / 2, face + s);
            }
        }
        const Real mass = mixture.density(f[n]) * metric.volume(n) / 2;
        const Real carriedMass = max(mass - leaving, 0.0) + entering;
        result[face] = u[face] + gain / max(startWeight * mass + carriedMass, 1 / huge);
    }
};

} // namespace detail

// What a transport gives for a velocity.
enum class Carried
{
    toTheEnd,
    toTheMidpoint // (q + q*) / (m + m*)
};

// Writes the open faces of component c. through(d, n) is the mass that crosses the low face of cell
// n along d, and `f` and `u` are from before it did.
template<class Metric, class Masses>
void carryOpenFaces(const Grid& grid, const Boundary& boundary, Metric metric, Mixture mixture,
                    int c, Masses through, Carried carried, const Field& f, const Field& u,
                    Field& result)
{
    for (const PatchFaces& faces : boundary.faces())
    {
        if (faces.direction == c && faces.conditions->isOpen())
        {
            forAll(faces.carriedCount,
                   detail::OpenFaceKernel<Metric, Masses>{
                       metric, mixture, through, faces.list(), grid.layout().stride,
                       carried == Carried::toTheMidpoint ? 1.0 : 0.0, f.read(), u.read(),
                       result.write()});
        }
    }
}

} // namespace spindrift
