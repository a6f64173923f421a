#include "mesh/Boundary.h"

#include "core/ForAll.h"

namespace spindrift
{
namespace
{

using Velocity = PatchCondition::Velocity;
using Backflow = PatchCondition::Backflow;

// How deep the ghost cells go, and how many cells there are to mirror.
struct Layers
{
    int ghosts;
    int cells;

    SPINDRIFT_KERNEL int mirrorOf(int layer) const { return min(layer, cells - 1); }
};

Layers layersOf(const Grid& grid, const PatchFaces& faces)
{
    return {grid.layout().halo[faces.direction], grid.layout().cells[faces.direction]};
}

// Zeroes whatever has a solid both at it and `behind` it: cells for 0, faces for a stride.
template<class Metric>
void emptySolids(const Grid& grid, Metric metric, Index behind, View<Real> field)
{
    const Range range{behind, {static_cast<int>(grid.layout().size - behind), 1, 1}};
    forAll(range, [=] SPINDRIFT_DEVICE(Index n)
           { field[n] = metric.openness(n) + metric.openness(n - behind) > 0 ? field[n] : 0; });
}

void mirror(FaceList faces, Layers layers, View<Real> field)
{
    forAll(faces.cells.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = faces.cells[i];
               for (int layer = 0; layer < layers.ghosts; ++layer)
               {
                   field[n + (layer + 1) * faces.out] =
                       field[n - layers.mirrorOf(layer) * faces.out];
               }
           });
}

void setNormal(FaceList faces, View<Real> u)
{
    forAll(faces.cells.size, [=] SPINDRIFT_DEVICE(Index i)
           { u[faces.face(i)] = faces.velocityAt(i)[faces.direction]; });
}

// Odd about a wall, and level where fluid crosses.
void extendNormal(FaceList faces, Layers layers, bool isWall, View<Real> u)
{
    const int ghosts = faces.sign > 0 ? layers.ghosts - 1 : layers.ghosts;
    forAll(faces.cells.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = faces.face(i);
               for (int layer = 1; layer <= ghosts; ++layer)
               {
                   u[n + layer * faces.out] =
                       isWall ? -u[n - min(layer, layers.cells) * faces.out] : u[n];
               }
           });
}

// A wall's velocity lies midway between ghost and mirror image. What flows in brings the given
// velocity with it, and what flows out keeps its own.
void extendTangential(FaceList faces, Layers layers, bool isWall, int component,
                      View<const Real> normal, View<Real> u)
{
    forAll(faces.cells.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = faces.cells[i];
               const Real given = faces.velocityAt(i)[component];
               const bool enters = faces.sign * normal[faces.face(i)] < 0;
               for (int layer = 0; layer < layers.ghosts; ++layer)
               {
                   const Real image = u[n - layers.mirrorOf(layer) * faces.out];
                   const Real crossing = enters ? given : image;
                   u[n + (layer + 1) * faces.out] = isWall ? 2 * given - image : crossing;
               }
           });
}

void follow(const PatchFaces& patchFaces, FaceField& velocity, const FaceField& sourceVelocity)
{
    const FaceList faces = patchFaces.list();
    const bool backflowIsGiven = patchFaces.condition->backflow == Backflow::given;
    const auto source = sourceVelocity[faces.direction].read();
    const auto u = velocity[faces.direction].write();
    forAll(faces.cells.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Real behind = source[faces.face(i) - faces.out];
               u[faces.face(i)] = backflowIsGiven && faces.sign * behind < 0
                                      ? faces.velocity[faces.direction]
                                      : behind;
           });
}

void fillGhosts(const Grid& grid, const PatchFaces& faces, FaceField& velocity)
{
    const PatchCondition& condition = *faces.condition;
    const Layers layers = layersOf(grid, faces);
    const bool isWall = !faces.isPermeable();
    const bool slips =
        condition.velocity == Velocity::slip ||
        (condition.velocity == Velocity::open && condition.backflow == Backflow::unchanged);
    for (const int c : grid.directions())
    {
        if (c == faces.direction)
        {
            extendNormal(faces.list(), layers, isWall, velocity[c].write());
        }
        else if (slips)
        {
            mirror(faces.list(), layers, velocity[c].write());
        }
        else
        {
            extendTangential(faces.list(), layers, isWall, c, velocity[faces.direction].read(),
                             velocity[c].write());
        }
    }
}

} // namespace

void Boundary::complete(Field& field) const
{
    grid_.halo().fill({&field});
    for (const PatchFaces& faces : faces_)
    {
        if (faces.hasGhosts)
        {
            mirror(faces.list(), layersOf(grid_, faces), field.write());
        }
    }
    if (grid_.hasSolids())
    {
        grid_.withMetric([&](auto metric) { emptySolids(grid_, metric, 0, field.write()); });
    }
}

void Boundary::impose(FaceField& velocity) const
{
    for (const int d : grid_.directions())
    {
        if (grid_.hasSolids())
        {
            grid_.withMetric([&](auto metric)
                             { emptySolids(grid_, metric, grid_.stride(d), velocity[d].write()); });
        }
    }
    for (const PatchFaces& faces : faces_)
    {
        if (faces.condition->velocity != Velocity::open)
        {
            setNormal(faces.list(), velocity[faces.direction].write());
        }
    }
}

void Boundary::imposeWithGhosts(FaceField& velocity) const
{
    impose(velocity);
    for (const PatchFaces& faces : faces_)
    {
        if (faces.hasGhosts)
        {
            fillGhosts(grid_, faces, velocity);
        }
    }
}

void Boundary::complete(FaceField& velocity) const
{
    grid_.fillHalo(velocity);
    imposeWithGhosts(velocity);
}

void Boundary::followOpenFaces(FaceField& velocity) const
{
    for (const PatchFaces& faces : faces_)
    {
        if (faces.condition->velocity == Velocity::open)
        {
            follow(faces, velocity, velocity);
        }
    }
}

void Boundary::extrapolate(FaceField& velocity) const
{
    // Between two ranks, the one that owns such a face may not own the face behind it.
    if (opensInsideTheGrid_)
    {
        grid_.fillHalo(velocity);
    }
    followOpenFaces(velocity);
}

void Boundary::completeCarried(FaceField& velocity) const
{
    grid_.fillHalo(velocity);
    followOpenFaces(velocity);
    imposeWithGhosts(velocity);
}

void Boundary::followInterior(FaceField& velocity, const FaceField& source) const
{
    for (const PatchFaces& faces : faces_)
    {
        if (faces.condition->velocity == Velocity::open && !faces.condition->fixesPressure())
        {
            follow(faces, velocity, source);
        }
    }
}

} // namespace spindrift
