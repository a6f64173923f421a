#include "mesh/ClosedFaces.h"

#include "core/ForAll.h"
#include "mesh/Staggering.h"

#include <algorithm>

namespace spindrift
{
namespace
{

using Strides = std::array<Index, 3>;

// A diagonal neighbour is further from the wall, and is only for faces that have no other.
constexpr Real diagonalWeight = 0.01;

struct Chosen
{
    View<const ClosedFace> faces;
    View<const Rider> riders;
    View<const Twist> bodies;
    CutView cut;
    int d;

    // A moving wall may open a face during the step.
    SPINDRIFT_KERNEL bool has(Index i) const
    {
        return riders.size == 0 || cut.aperture(d, faces[i].face) == 0;
    }

    SPINDRIFT_KERNEL Vector wallVelocity(Index i) const
    {
        return riders.size > 0 && riders[i].body != noBody
                   ? bodies[riders[i].body].at(riders[i].place)
                   : Vector{};
    }
};

// `rise` is the water's excess of density over the air's, as a share of the latter. Among narrow
// neighbours the mean gives way to the wall's velocity, so that it has no jump as they close.
void takeMeans(Chosen chosen, Real rise, View<const Real> f, View<Real> u)
{
    const Strides strides = chosen.cut.strides;
    std::array<Index, 27> offsets{};
    for (int place = 0; place < 27; ++place)
    {
        offsets[place] = (place % 3 - 1) * strides[0] + (place / 3 % 3 - 1) * strides[1] +
                         (place / 9 - 1) * strides[2];
    }
    const Index s = strides[chosen.d];
    forAll(chosen.faces.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               if (!chosen.has(i))
               {
                   return;
               }
               const Index n = chosen.faces[i].face;
               Real open = 0;
               Real mass = 0;
               Real momentum = 0;
               for (unsigned left = chosen.faces[i].openNeighbours; left != 0; left &= left - 1)
               {
                   const int place = lowestBit(left);
                   const Index m = n + offsets[place];
                   const int steps =
                       abs(place % 3 - 1) + abs(place / 3 % 3 - 1) + abs(place / 9 - 1);
                   const Real aperture = chosen.cut.aperture(chosen.d, m);
                   const Real own = aperture * (2 + rise * (f[m] + f[m - s])) *
                                    (steps == 1 ? 1 : diagonalWeight);
                   open += aperture;
                   mass += own;
                   momentum += own * u[m];
               }
               const Real share = min(1.0, open / narrowAperture);
               const Vector wall = share == 1 ? Vector{} : chosen.wallVelocity(i);
               u[n] = share * momentum / max(mass, 1 / huge) +
                      (1 - share) * (chosen.d == 0 ? wall[0] : (chosen.d == 1 ? wall[1] : wall[2]));
           });
}

void measureAcrossWall(Chosen chosen, View<const SlopedFace> faces,
                       std::array<View<const Real>, 3> u, View<Real> across)
{
    const Strides s = chosen.cut.strides;
    const int d = chosen.d;
    forAll(faces.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const SlopedFace& own = faces[i];
               const Index n = chosen.faces[own.number].face;
               const Real speed = dot({own.normal[0], own.normal[1], own.normal[2]},
                                      velocityAtFace(u, s, d, n) - chosen.wallVelocity(own.number));
               across[i] = chosen.has(own.number) ? speed * own.normal[d] : 0;
           });
}

void takeAway(View<const ClosedFace> closed, View<const SlopedFace> faces, View<const Real> across,
              View<Real> u)
{
    forAll(faces.size,
           [=] SPINDRIFT_DEVICE(Index i) { u[closed[faces[i].number].face] -= across[i]; });
}

} // namespace

ClosedFaces::ClosedFaces(const Grid& grid) : grid_(grid)
{
    for (const int d : grid.directions())
    {
        Lists lists;
        grid.layout().grown(1).forEach([&](const Triple& cell) { list(d, cell, lists); });
        fixed_[d] = grid.hasMovingWalls() ? lists : Lists{};
        upload(d, std::move(lists));
    }
}

void ClosedFaces::followWalls()
{
    const CutCells& cells = *grid_.cutCells();
    const auto isRevised = [&](const ClosedFace& face) { return cells.isInBand(face.face); };
    for (const int d : grid_.directions())
    {
        Lists lists = fixed_[d];
        std::erase_if(lists.own, isRevised);
        std::erase_if(lists.inHalo, isRevised);
        for (const Triple& cell : cells.band())
        {
            list(d, cell, lists);
        }
        upload(d, std::move(lists));
    }
}

void ClosedFaces::list(int d, const Triple& cell, Lists& lists) const
{
    const Layout& layout = grid_.layout();
    if (cell[d] < 0 || !layout.grown(1).contains(cell))
    {
        return;
    }
    if (const std::optional<ClosedFace> face = faceAt(d, cell))
    {
        (layout.interior().contains(cell) ? lists.own : lists.inHalo).push_back(*face);
    }
}

void ClosedFaces::upload(int d, Lists lists)
{
    const CutCells& cells = *grid_.cutCells();
    const Index s = grid_.stride(d);
    std::vector<ClosedFace>& faces = lists.own;
    std::vector<SlopedFace> sloped;
    for (int i = 0; i < std::ssize(faces); ++i)
    {
        const Vector normal =
            normalised(cells.wallOf(faces[i].face) + cells.wallOf(faces[i].face - s));
        if (faces[i].openNeighbours != 0 && abs(normal[d]) > 1e-9)
        {
            sloped.push_back({i,
                              {static_cast<float>(normal[0]), static_cast<float>(normal[1]),
                               static_cast<float>(normal[2])}});
        }
    }
    ownCounts_[d] = std::ssize(faces);
    faces.insert(faces.end(), lists.inHalo.begin(), lists.inHalo.end());
    std::vector<Rider> riders(grid_.hasMovingWalls() ? faces.size() : 0);
    for (std::size_t i = 0; i < riders.size(); ++i)
    {
        const Index n = faces[i].face;
        riders[i] = {max(cells.bodyAt(n), cells.bodyAt(n - s)),
                     grid_.faceCentre(d, grid_.layout().cellAt(n))};
    }
    faces_[d].assign(faces);
    riders_[d].assign(riders);
    sloped_[d].assign(sloped);
    acrossWall_[d].reserve(sloped_[d].size());
}

std::optional<ClosedFace> ClosedFaces::faceAt(int d, const Triple& cell) const
{
    const Layout& layout = grid_.layout();
    const CutCells& cells = *grid_.cutCells();
    const CutView cut = cells.hostView();
    const Index n = layout.index(cell);
    const Index below = n - layout.stride[d];
    const bool isOnSide = grid_.isGhost(cell, d) || grid_.isGhost(shifted(cell, d, -1), d);
    if (cut.aperture(d, n) > 0 || (cells.isHole(n) && cells.isHole(below)))
    {
        return std::nullopt;
    }
    ClosedFace face{static_cast<int>(n), 0};
    const bool hasFluidOnBothSides = !cut.isSolid(n) && !cut.isSolid(below);
    if (hasFluidOnBothSides || isOnSide)
    {
        return hasFluidOnBothSides ? std::optional(face) : std::nullopt;
    }
    forEachAround(layout, cell,
                  [&](const Triple& other)
                  {
                      const int place = 13 + other[0] - cell[0] + 3 * (other[1] - cell[1]) +
                                        9 * (other[2] - cell[2]);
                      face.openNeighbours |=
                          cut.aperture(d, layout.index(other)) > 0 ? 1U << place : 0;
                  });

    const bool isBuried = cut.isSolid(n) && cut.isSolid(below) && cells.bodyAt(n) == noBody;
    return isBuried && face.openNeighbours == 0 ? std::nullopt : std::optional(face);
}

void ClosedFaces::copy(int d, const Field& from, Field& to) const
{
    const auto faces = faces_[d].read();
    const auto source = from.read();
    const auto u = to.write();
    const CutView cut = grid_.cutCells()->view();
    forAll(ownCounts_[d],
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = faces[i].face;
               u[n] = cut.aperture(d, n) == 0 ? source[n] : u[n];
           });
}

void ClosedFaces::fill(FaceField& velocity, const Field& alpha, Real densityRatio,
                       View<const Twist> bodies) const
{
    const auto chosen = [&](int d) {
        return Chosen{faces_[d].read(), riders_[d].read(), bodies, grid_.cutCells()->view(), d};
    };
    for (const int d : grid_.directions())
    {
        takeMeans(chosen(d), densityRatio - 1, alpha.read(), velocity[d].write());
    }
    for (const int d : grid_.directions())
    {
        measureAcrossWall(chosen(d), sloped_[d].read(), readAll(velocity), acrossWall_[d].write());
    }
    for (const int d : grid_.directions())
    {
        takeAway(faces_[d].read(), sloped_[d].read(), acrossWall_[d].read(), velocity[d].write());
    }
}

} // namespace spindrift
