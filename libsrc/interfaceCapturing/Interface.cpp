#include "interfaceCapturing/Interface.h"

#include "core/Select.h"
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
void findPlanes(Metric metric, Strides strides, View<const Real> f, Index count,
                View<const Index> cells, View<Plane> planes)
{
    forAll(count,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Vector normal =
                   normalised(Scheme::normal(Stencil(metric, f, cells[i], strides)));
               planes[i] = dot(normal, normal) > 0 ? Plane::holding(f[cells[i]], normal) : Plane{};
           });
}

} // namespace

Interface::Interface(const Grid& grid, const Dictionary& schemes)
    : grid_(grid), scheme_(chosenName(keyword, schemes))
{
}

void Interface::reconstruct(const Field& alpha, const Box& cells)
{
    size_ = listMixedCells(grid_.layout().range(cells), alpha.read(), cells_);
    planes_.reserve(size_);
    NormalSchemes::visit(scheme_,
                         [&]<class Scheme>(Scheme)
                         {
                             grid_.withMetric(
                                 [&](auto metric)
                                 {
                                     findPlanes<Scheme>(metric, grid_.layout().stride, alpha.read(),
                                                        size_, cells_.read(), planes_.write());
                                 });
                         });
}

} // namespace spindrift
