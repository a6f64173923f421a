#include "mesh/NarrowFaces.h"

#include "core/ForAll.h"

#include <algorithm>
#include <span>

namespace spindrift
{
namespace
{

using Strides = std::array<Index, 3>;

SPINDRIFT_KERNEL bool isAmong(const NarrowFace& face, Narrow which)
{
    return which == Narrow::nearlyClosedToo || face.isClosed != 0;
}

// `rise` is the water's excess of density over the air's, as a share of the latter.
void takeMeans(View<const NarrowFace> faces, Narrow which, Strides strides, int d, Real rise,
               View<const Real> f, View<Real> u)
{
    std::array<Index, 27> offsets{};
    for (int place = 0; place < 27; ++place)
    {
        offsets[place] = (place % 3 - 1) * strides[0] + (place / 3 % 3 - 1) * strides[1] +
                         (place / 9 - 1) * strides[2];
    }
    const Index s = strides[d];
    forAll(faces.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               if (!isAmong(faces[i], which))
               {
                   return;
               }
               const Index n = faces[i].face;
               Real mass = 1 / huge;
               Real momentum = 0;
               for (unsigned left = faces[i].wideNeighbours; left != 0; left &= left - 1)
               {
                   const Index m = n + offsets[lowestBit(left)];
                   const Real density = 2 + rise * (f[m] + f[m - s]);
                   mass += density;
                   momentum += density * u[m];
               }
               u[n] = momentum / mass;
           });
}

void measureAcrossWall(View<const SlopedFace> faces, Narrow which, Strides s, int d,
                       std::array<View<const Real>, 3> u, View<Real> across)
{
    forAll(across.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const SlopedFace& own = faces[i];
               const Index n = own.narrow.face;
               Real speed = 0;
               SPINDRIFT_UNROLL
               for (int c = 0; c < 3; ++c)
               {
                   speed += own.normal[c] * (c == d ? u[c][n]
                                                    : (u[c][n] + u[c][n + s[c]] + u[c][n - s[d]] +
                                                       u[c][n - s[d] + s[c]]) /
                                                          4);
               }
               across[i] = isAmong(own.narrow, which) ? speed * own.normal[d] : 0;
           });
}

void takeAway(View<const SlopedFace> faces, View<const Real> across, View<Real> u)
{
    forAll(across.size, [=] SPINDRIFT_DEVICE(Index i) { u[faces[i].narrow.face] -= across[i]; });
}

} // namespace

NarrowFaces::NarrowFaces(const Grid& grid) : grid_(grid)
{
    const Layout& layout = grid.layout();
    for (const int d : grid.directions())
    {
        std::vector<NarrowFace> faces;
        layout.grown(1)
            .along(d, 0, layout.cells[d] + 1)
            .forEach(
                [&](const Triple& cell)
                {
                    if (const std::optional<NarrowFace> face = faceAt(d, cell))
                    {
                        faces.push_back(*face);
                    }
                });
        const auto inHalo = std::ranges::stable_partition(
            faces, [&](const NarrowFace& face)
            { return layout.interior().contains(layout.cellAt(face.face)); });
        ownCounts_[d] = inHalo.begin() - faces.begin();
        faces_[d] = Array<NarrowFace>(faces);
        std::vector<SlopedFace> sloped;
        for (const NarrowFace& face : std::span(faces).first(ownCounts_[d]))
        {
            const Vector normal = normalised(grid.cutCells()->wallOf(face.face) +
                                             grid.cutCells()->wallOf(face.face - layout.stride[d]));
            if (face.wideNeighbours != 0 && abs(normal[d]) > 1e-9)
            {
                sloped.push_back({face,
                                  {static_cast<float>(normal[0]), static_cast<float>(normal[1]),
                                   static_cast<float>(normal[2])}});
            }
        }
        sloped_[d] = Array<SlopedFace>(sloped);
        acrossWall_[d] = Field(sloped_[d].size());
    }
}

std::optional<NarrowFace> NarrowFaces::faceAt(int d, const Triple& cell) const
{
    const Layout& layout = grid_.layout();
    const CutCells& cells = *grid_.cutCells();
    const CutView cut = cells.hostView();
    const Index n = layout.index(cell);
    const Index below = n - layout.stride[d];
    const Real aperture = cut.aperture(d, n);
    const bool isOnSide = grid_.isGhost(cell, d) || grid_.isGhost(shifted(cell, d, -1), d);
    const bool isOnPatch = aperture > 0 && (isOnSide || cut.isSolid(n) || cut.isSolid(below));
    if (aperture >= narrowAperture || isOnPatch || (cells.isHole(n) && cells.isHole(below)))
    {
        return std::nullopt;
    }
    NarrowFace face{static_cast<int>(n), 0, aperture == 0 ? 1U : 0U};
    const bool hasFluidOnBothSides = !cut.isSolid(n) && !cut.isSolid(below);
    if (aperture == 0 && (hasFluidOnBothSides || isOnSide))
    {
        return hasFluidOnBothSides ? std::optional(face) : std::nullopt;
    }
    forEachAround(layout, cell,
                  [&](const Triple& other)
                  {
                      const int place = 13 + other[0] - cell[0] + 3 * (other[1] - cell[1]) +
                                        9 * (other[2] - cell[2]);
                      face.wideNeighbours |=
                          cut.aperture(d, layout.index(other)) >= narrowAperture ? 1U << place : 0;
                  });

    const bool isBuried = cut.isSolid(n) && cut.isSolid(below);
    return isBuried && face.wideNeighbours == 0 ? std::nullopt : std::optional(face);
}

void NarrowFaces::copy(int d, const Field& from, Field& to) const
{
    const auto faces = faces_[d].read();
    const auto source = from.read();
    const auto u = to.write();
    forAll(ownCounts_[d],
           [=] SPINDRIFT_DEVICE(Index i) { u[faces[i].face] = source[faces[i].face]; });
}

void NarrowFaces::fill(FaceField& velocity, const Field& alpha, Real densityRatio,
                       Narrow which) const
{
    const Strides strides = grid_.layout().stride;
    for (const int d : grid_.directions())
    {
        takeMeans(faces_[d].read(), which, strides, d, densityRatio - 1, alpha.read(),
                  velocity[d].write());
    }
    for (const int d : grid_.directions())
    {
        measureAcrossWall(sloped_[d].read(), which, strides, d, readAll(velocity),
                          acrossWall_[d].write());
    }
    for (const int d : grid_.directions())
    {
        takeAway(sloped_[d].read(), acrossWall_[d].read(), velocity[d].write());
    }
}

} // namespace spindrift
