#include "mesh/NarrowFaces.h"

#include "core/ForAll.h"

#include <algorithm>

namespace spindrift
{
namespace
{

using Strides = std::array<Index, 3>;

struct Chosen
{
    View<const NarrowFace> faces;
    Narrow which;

    SPINDRIFT_KERNEL bool has(Index i) const
    {
        return which == Narrow::nearlyClosedToo || faces[i].isClosed;
    }
};

// `rise` is the water's excess of density over the air's, as a share of the latter.
void takeMeans(Chosen chosen, Strides strides, int d, Real rise, View<const Real> f, View<Real> u)
{
    std::array<Index, 27> offsets{};
    for (int place = 0; place < 27; ++place)
    {
        offsets[place] = (place % 3 - 1) * strides[0] + (place / 3 % 3 - 1) * strides[1] +
                         (place / 9 - 1) * strides[2];
    }
    const Index s = strides[d];
    forAll(chosen.faces.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               if (!chosen.has(i))
               {
                   return;
               }
               const Index n = chosen.faces[i].face;
               Real mass = 1 / huge;
               Real momentum = 0;
               for (unsigned left = chosen.faces[i].wideNeighbours; left != 0; left &= left - 1)
               {
                   const Index m = n + offsets[lowestBit(left)];
                   const Real density = 2 + rise * (f[m] + f[m - s]);
                   mass += density;
                   momentum += density * u[m];
               }
               u[n] = momentum / mass;
           });
}

void measureAcrossWall(Chosen chosen, Strides s, int d, std::array<View<const Real>, 3> u,
                       View<Real> across)
{
    forAll(across.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const NarrowFace& own = chosen.faces[i];
               const Index n = own.face;
               Real speed = 0;
               for (int c = 0; c < 3 && own.normal[d] != 0; ++c)
               {
                   speed += own.normal[c] * (c == d ? u[c][n]
                                                    : (u[c][n] + u[c][n + s[c]] + u[c][n - s[d]] +
                                                       u[c][n - s[d] + s[c]]) /
                                                          4);
               }
               across[i] = chosen.has(i) ? speed * own.normal[d] : 0;
           });
}

void takeAway(View<const NarrowFace> faces, View<const Real> across, View<Real> u)
{
    forAll(across.size, [=] SPINDRIFT_DEVICE(Index i) { u[faces[i].face] -= across[i]; });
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
        acrossWall_[d] = Field(ownCounts_[d]);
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
    NarrowFace face{n, 0, aperture == 0, {}};
    const bool hasFluidOnBothSides = !cut.isSolid(n) && !cut.isSolid(below);
    if (face.isClosed && (hasFluidOnBothSides || isOnSide))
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
    face.normal = normalised(cells.wallOf(n) + cells.wallOf(below));
    const bool isBuried = cut.isSolid(n) && cut.isSolid(below);
    return isBuried && face.wideNeighbours == 0 ? std::nullopt : std::optional(face);
}

void NarrowFaces::fill(FaceField& velocity, const Field& alpha, Real densityRatio,
                       Narrow which) const
{
    const Strides strides = grid_.layout().stride;
    for (const int d : grid_.directions())
    {
        takeMeans({faces_[d].read(), which}, strides, d, densityRatio - 1, alpha.read(),
                  velocity[d].write());
    }
    for (const int d : grid_.directions())
    {
        measureAcrossWall({faces_[d].read(), which}, strides, d, readAll(velocity),
                          acrossWall_[d].write());
    }
    for (const int d : grid_.directions())
    {
        takeAway(faces_[d].read(), acrossWall_[d].read(), velocity[d].write());
    }
}

} // namespace spindrift
