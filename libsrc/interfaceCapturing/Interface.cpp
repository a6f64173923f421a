#include "interfaceCapturing/Interface.h"

#include "core/Select.h"
#include "interfaceCapturing/CentroidFit.h"
#include "interfaceCapturing/Mixture.h"
#include "interfaceCapturing/Normals.h"

namespace spindrift
{
namespace
{

const bool listed = NormalSchemes::addTo(Interface::keyword);

Index listMixedCells(const Range& range, View<const Real> f, Array<Index>& cells)
{
    return select(range, cells, [=] SPINDRIFT_DEVICE(Index n) { return isMixed(f[n]); });
}

template<class Scheme, class Metric>
void normalsFromStencils(Metric metric, Strides strides, View<const Real> f, Index count,
                         View<const Index> cells, View<Plane> planes)
{
    forAll(count,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Vector normal =
                   normalised(Scheme::normal(Stencil(metric, f, cells[i], strides)));
               planes[i].normal[0] = normal[0];
               planes[i].normal[1] = normal[1];
               planes[i].normal[2] = normal[2];
               planes[i].depth = 0;
           });
}

void refitNormals(CentroidFit guesses, View<const Real> f, Index count, View<const Index> cells,
                  View<Plane> planes)
{
    forAll(count, [=] SPINDRIFT_DEVICE(Index i)
           { planes[i].normal = guesses.normal(guesses.find(cells[i]), f); });
}

// Apart from the normals, which then vectorise.
void findDepths(View<const Real> f, Index count, View<const Index> cells, View<Plane> planes)
{
    forAll(count,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Vector normal = planes[i].normal;
               planes[i] = dot(normal, normal) > 0 ? Plane::holding(f[cells[i]], normal) : Plane{};
           });
}

} // namespace

int Interface::haloDepth(const Dictionary& schemes)
{
    return chosenName(keyword, schemes) == Fitted::name ? 3 : 2;
}

Interface::Interface(const Grid& grid, const Dictionary& schemes)
    : grid_(grid), scheme_(chosenName(keyword, schemes))
{
}

void Interface::reconstruct(const Field& alpha, const Box& cells)
{
    if (scheme_ != Fitted::name)
    {
        findPlanes(alpha, cells);
        return;
    }
    findPlanes(alpha, grid_.layout().grown(2));
    std::swap(cells_, guessCells_);
    std::swap(planes_, guessPlanes_);
    const CentroidFit guesses{grid_.layout().stride, size_, guessCells_.read(),
                              guessPlanes_.read()};
    size_ = listMixedCells(grid_.layout().range(cells), alpha.read(), cells_);
    planes_.reserve(size_);
    refitNormals(guesses, alpha.read(), size_, cells_.read(), planes_.write());
    findDepths(alpha.read(), size_, cells_.read(), planes_.write());
}

void Interface::findPlanes(const Field& alpha, const Box& cells)
{
    size_ = listMixedCells(grid_.layout().range(cells), alpha.read(), cells_);
    planes_.reserve(size_);
    NormalSchemes::visit(scheme_,
                         [&]<class Scheme>(Scheme)
                         {
                             grid_.withMetric(
                                 [&](auto metric)
                                 {
                                     normalsFromStencils<Scheme>(metric, grid_.layout().stride,
                                                                 alpha.read(), size_, cells_.read(),
                                                                 planes_.write());
                                 });
                         });
    findDepths(alpha.read(), size_, cells_.read(), planes_.write());
}

} // namespace spindrift
