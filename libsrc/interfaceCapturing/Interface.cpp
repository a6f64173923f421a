#include "interfaceCapturing/Interface.h"

#include "boundary/Boundary.h"
#include "core/Select.h"
#include "interfaceCapturing/CentroidFit.h"
#include "interfaceCapturing/Mixture.h"
#include "interfaceCapturing/Normals.h"
#include "interfaceCapturing/WallAngles.h"
#include "interfaceCapturing/WallPlanes.h"

namespace spindrift
{
namespace
{

const bool listed = NormalSchemes::addTo(Interface::keyword);

// The solid beside a cut wall has fractions too.
Index listMixedCells(const Grid& grid, const Box& box, View<const Real> f, Array<Index>& cells)
{
    const Range range = grid.layout().range(box);
    if (grid.cutCells() == nullptr)
    {
        return select(range, cells, [=] SPINDRIFT_DEVICE(Index n) { return isMixed(f[n]); });
    }
    if (grid.hasMovingWalls())
    {
        const CutView cut = grid.cutCells()->view();
        return select(range, cells,
                      [=] SPINDRIFT_DEVICE(Index n)
                      { return isMixed(f[n]) && cut[n].openShare > 0; });
    }
    const View<const int> records = grid.cutCells()->view().records;
    return select(range, cells,
                  [=] SPINDRIFT_DEVICE(Index n)
                  { return isMixed(f[n] * (records[n] == solidRecord ? 0 : 1)); });
}

template<class Metric>
void replaceByWalls(WallPlanes<Metric> at, Vector up, int rounds, Index count,
                    View<const Index> cells, View<Plane> planes)
{
    forAll(count,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = cells[i];
               if (!at.cut.isNearWall(n))
               {
                   return;
               }
               const Vector normal =
                   at.normalFrom(n,
                                 dot(up, up) > 0 ? normalised(scaled(up, widthsAt(at.metric, n)))
                                                 : planes[i].normal,
                                 rounds);
               if (dot(normal, normal) > 0)
               {
                   planes[i] = {normal,
                                at.holdingWater(n, normal).level - detail::deepestCorner(normal)};
               }
           });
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

template<class Metric>
void leanOnWalls(Metric metric, Strides strides, View<const float> wetting, View<const Real> f,
                 Index count, View<const Index> cells, View<Plane> planes)
{
    forAll(count,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = cells[i];
               Stencil stencil(metric, f, n, strides);
               bool isByAWall = false;
               SPINDRIFT_UNROLL
               for (int place = 0; place < 27; ++place)
               {
                   const float sum = wetting[n + (place % 3 - 1) * strides[0]] +
                                     wetting[n + (place / 3 % 3 - 1) * strides[1]] +
                                     wetting[n + (place / 9 - 1) * strides[2]];
                   stencil.values[place] = sum != 0 ? (sum > 0 ? 1 : 0) : stencil.values[place];
                   isByAWall = isByAWall || sum != 0;
               }
               if (const Vector normal = normalised(MixedYoungsCentred::normal(stencil));
                   isByAWall && dot(normal, normal) > 0)
               {
                   planes[i] = Plane::holding(f[n], normal);
               }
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

Interface::Interface(const Grid& grid, const Dictionary& schemes, const Vector& up)
    : grid_(grid), scheme_(chosenName(keyword, schemes)), up_(up)
{
    if (const std::optional<int> flat = grid.mesh().emptyDirection)
    {
        up_[*flat] = 0;
    }
}

void Interface::wetWalls(const Boundary& boundary)
{
    std::vector<float> wetting;
    for (const PatchFaces& faces : boundary.faces())
    {
        const Real cosine = std::cos(faces.conditions->alpha().contactAngle());
        for (std::size_t i = 0; abs(cosine) > shallowCosine && i < faces.hostCells.size(); ++i)
        {
            wetting.resize(grid_.layout().size);
            wetting[grid_.layout().index(faces.hostCells[i]) + faces.out] = cosine > 0 ? 1 : -1;
        }
    }
    wetting_.assign(wetting);

    // Each round halves the way from level to a meniscus that lies along the wall. With too few,
    // the plane does not reach the cell's face, and the contact line cannot cross it.
    for (const BoundaryPatch& patch : boundary.patches())
    {
        roundsByWalls_ = patch.conditions().alpha().contactAngle() != pi / 2 ? 6 : roundsByWalls_;
    }
}

void Interface::reconstruct(const Field& alpha, const Box& cells)
{
    if (scheme_ == Fitted::name)
    {
        refit(alpha, cells);
    }
    else
    {
        findPlanes(alpha, cells);
    }
    if (wetting_.size() > 0)
    {
        grid_.withMetric(
            [&](auto metric)
            {
                leanOnWalls(metric, grid_.layout().stride, wetting_.read(), alpha.read(), size_,
                            cells_.read(), planes_.write());
            });
    }
    if (const CutCells* cut = grid_.cutCells())
    {
        grid_.withSizes(
            [&]<class Metric>(Metric metric)
            {
                replaceByWalls(WallPlanes<Metric>{metric, cut->view(), alpha.read()}, up_,
                               roundsByWalls_, size_, cells_.read(), planes_.write());
            });
    }
}

void Interface::refit(const Field& alpha, const Box& cells)
{
    findPlanes(alpha, grid_.layout().grown(2));
    std::swap(cells_, guessCells_);
    std::swap(planes_, guessPlanes_);
    const CentroidFit guesses{grid_.layout().stride, size_, guessCells_.read(),
                              guessPlanes_.read()};
    size_ = listMixedCells(grid_, cells, alpha.read(), cells_);
    planes_.reserve(size_);
    refitNormals(guesses, alpha.read(), size_, cells_.read(), planes_.write());
    findDepths(alpha.read(), size_, cells_.read(), planes_.write());
}

void Interface::findPlanes(const Field& alpha, const Box& cells)
{
    size_ = listMixedCells(grid_, cells, alpha.read(), cells_);
    planes_.reserve(size_);
    NormalSchemes::visit(scheme_,
                         [&]<class Scheme>(Scheme)
                         {
                             grid_.withSolids(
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
