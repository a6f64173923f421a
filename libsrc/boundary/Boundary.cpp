#include "boundary/Boundary.h"

#include "core/ForAll.h"

#include <algorithm>

namespace spindrift
{
namespace
{

using Backflow = VelocityCondition::Backflow;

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

// Zeroes the cells that are solid or, given a direction, its faces that have a solid on both sides.
void emptySolids(const Grid& grid, std::optional<int> d, View<Real> field)
{
    const Box& solids = grid.solidBox();
    const Box box =
        d ? solids.overlap(solids.along(*d, solids.low[*d] + 1, solids.high[*d])) : solids;
    const Index behind = d ? grid.stride(*d) : 0;
    const View<const float> kinds = grid.kinds().read();
    forAll(grid.layout().range(box),
           [=] SPINDRIFT_DEVICE(Lane n)
           {
               const Real value = field[n];
               n.set(field, min(kinds[n], kinds[n - behind]) <= CellKind::fluid ? value : 0);
           });
}

// No patch fills the ghosts beyond a closed side, and stencils would read stale values there. A
// face on the high side of the grid has its ghost's index, and is kept if it is open.
void clearClosedGhosts(const Grid& grid, int d, View<Real> u)
{
    const View<const Index> ghosts = grid.cutCells()->closedGhosts().places().read();
    const CutView cut = grid.cutCells()->view();
    const Layout& layout = grid.layout();
    const auto stride = static_cast<int>(layout.stride[d]);
    const int extent = layout.cells[d] + 2 * layout.halo[d];
    const int kept = grid.endsAt(d, 1) ? layout.cells[d] + layout.halo[d] : -1;
    forAll(ghosts.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const auto n = static_cast<int>(ghosts[i]);
               const bool isKept = u[n] != 0 && n / stride % extent == kept &&
                                   cut[n - stride].apertures[sideOf(d, 1)] > 0;
               u[n] = isKept ? u[n] : 0;
           });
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

// Across the side, the velocity is odd about a wall, and level where fluid crosses. Along it, a
// wall's velocity lies midway between ghost and mirror image; what flows in brings the given
// velocity with it, and what flows out keeps its own.
struct GhostVelocities
{
    FaceList faces;
    Layers layers;
    bool slips;
    View<Real> across;
    std::array<View<Real>, 2> along; // in the next two directions; an empty one has no values
    Layout layout;
    Triple lastCells; // along the directions whose sides are yet to be filled

    // Beyond such a side the velocity is still that of the last fill, which a restart does not
    // have.
    SPINDRIFT_KERNEL Real outflowAt(Index i) const
    {
        const Triple cell = layout.cellAt(faces.cells[i]);
        return faces.sign *
               across[faces.face(i) - max(cell[1] - lastCells[1], 0) * layout.stride[1] -
                      max(cell[2] - lastCells[2], 0) * layout.stride[2]];
    }

    SPINDRIFT_KERNEL void operator()(Index i) const
    {
        const Index n = faces.cells[i];
        const Index face = faces.face(i);
        const bool isWall =
            !faces.isNeverAWall && (faces.velocities.size == 0 || outflowAt(i) == 0);
        const Real crossing = across[face];
        for (int layer = 1; layer <= layers.ghosts - (faces.sign > 0 ? 1 : 0); ++layer)
        {
            across[face + layer * faces.out] =
                isWall ? -across[face - min(layer, layers.cells) * faces.out] : crossing;
        }
        const Real ofGiven = slips ? 0 : (isWall ? 2 : (outflowAt(i) < 0 ? 1 : 0));
        SPINDRIFT_UNROLL
        for (int turn = 0; turn < 2; ++turn)
        {
            const View<Real>& u = along[turn];
            const Real given = faces.velocities.size > 0
                                   ? faces.velocities[i][(faces.direction + 1 + turn) % 3]
                                   : 0;
            for (int layer = 0; u.size > 0 && layer < layers.ghosts; ++layer)
            {
                u[n + (layer + 1) * faces.out] =
                    ofGiven * given + (1 - ofGiven) * u[n - layers.mirrorOf(layer) * faces.out];
            }
        }
    }
};

// Where a one-way pressure has let go, a velocity that is given for the other way holds as a valve.
void follow(const PatchFaces& patchFaces, FaceField& velocity, const FaceField& sourceVelocity)
{
    const FaceList faces = patchFaces.list();
    const VelocityCondition& condition = *patchFaces.conditions->velocity;
    const Real givenWay =
        condition.givesOutflow() ? 1 : (condition.backflow() == Backflow::everything ? -1 : 0);
    const bool isValve = givenWay * patchFaces.conditions->pressure->onlyWay() < 0;
    const auto source = sourceVelocity[faces.direction].read();
    const auto u = velocity[faces.direction].write();
    forAll(faces.cells.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Real behind = source[faces.face(i) - faces.out];
               if (faces.grips.size == 0 || faces.grips[i] < 1)
               {
                   u[faces.face(i)] = isValve || givenWay * faces.sign * behind > 0
                                          ? faces.velocityAt(i)[faces.direction]
                                          : behind;
               }
           });
}

// A face that is let go keeps a trace of the pressure. That tells which way it would flow, and
// keeps the matrix from becoming singular. As in OpenFOAM, a face at rest counts as an outflow.
void findGrips(FaceList faces, int way, View<const Real> u, View<Real> grips)
{
    forAll(grips.size, [=] SPINDRIFT_DEVICE(Index i)
           { grips[i] = (faces.sign * u[faces.face(i)] >= 0) == (way > 0) ? 1 : 1e-6; });
}

void measureLeads(FaceList faces, View<const Real> u, View<Real> leads)
{
    forAll(leads.size, [=] SPINDRIFT_DEVICE(Index i)
           { leads[i] = u[faces.face(i)] - u[faces.face(i) - faces.out]; });
}

void restoreLeads(FaceList faces, View<const Real> leads, View<Real> u)
{
    forAll(leads.size, [=] SPINDRIFT_DEVICE(Index i)
           { u[faces.face(i)] = u[faces.face(i) - faces.out] + leads[i]; });
}

void fillGhosts(const Grid& grid, const PatchFaces& faces, FaceField& velocity)
{
    const VelocityCondition& condition = *faces.conditions->velocity;

    const bool slips = condition.kind() == VelocityCondition::Kind::slip ||
                       (faces.conditions->isOpen() && condition.backflow() == Backflow::nothing);
    const int d = faces.direction;
    const Layout& layout = grid.layout();
    const auto last = [&](int c)
    { return layout.cells[c] + (c > d && grid.endsAt(c, 1) ? -1 : layout.halo[c]); };
    forAll(faces.cells.size(),
           GhostVelocities{faces.list(),
                           layersOf(grid, faces),
                           slips,
                           velocity[d].write(),
                           {velocity[(d + 1) % 3].write(), velocity[(d + 2) % 3].write()},
                           layout,
                           {last(0), last(1), last(2)}});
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
        emptySolids(grid_, std::nullopt, field.write());
    }
}

void Boundary::completeCarried(Field& field) const
{
    complete(field);
    if (const CutCells* cut = grid_.cutCells())
    {
        cut->closedGhosts().apply(field);
        cut->shore().apply(field);
        grid_.halo().fill({&field});
        cut->closedGhosts().apply(field);
    }
}

void Boundary::stillSolids(FaceField& velocity) const
{
    for (const int d : grid_.directions())
    {
        emptySolids(grid_, d, velocity[d].write());
    }
}

void Boundary::extendIntoWalls(FaceField& velocity, const Field& alpha, Real densityRatio) const
{
    if (closedFaces_)
    {
        stillSolids(velocity);
        closedFaces_->fill(velocity, alpha, densityRatio, bodyVelocities_.read());
        complete(velocity);
    }
}

void Boundary::holdInWalls(int d, const Field& before, Field& after) const
{
    if (closedFaces_)
    {
        emptySolids(grid_, d, after.write());
        closedFaces_->copy(d, before, after);
    }
}

void Boundary::impose(FaceField& velocity) const
{
    if (grid_.hasSolids() && !closedFaces_)
    {
        stillSolids(velocity);
    }
    for (const PatchFaces& faces : faces_)
    {
        if (!faces.conditions->isOpen())
        {
            setNormal(faces.list(), velocity[faces.direction].write());
        }
    }
}

void Boundary::complete(FaceField& velocity) const
{
    grid_.fillHalo(velocity);
    if (grid_.cutCells() != nullptr)
    {
        for (const int d : grid_.directions())
        {
            clearClosedGhosts(grid_, d, velocity[d].write());
        }
    }
    impose(velocity);
    for (const PatchFaces& faces : faces_)
    {
        if (faces.hasGhosts)
        {
            fillGhosts(grid_, faces, velocity);
        }
    }
}

void Boundary::extrapolateChange(FaceField& velocity, const std::function<void()>& change) const
{
    // Between two ranks, the one that owns a face inside the grid may not own the face behind it.
    const auto forEachList = [&](auto action)
    {
        if (opensInsideTheGrid_)
        {
            grid_.fillHalo(velocity);
        }
        for (std::size_t list = 0; list < faces_.size(); ++list)
        {
            action(faces_[list].list(), velocity[faces_[list].direction], leads_[list]);
        }
    };
    forEachList([](FaceList faces, Field& u, Field& leads)
                { measureLeads(faces, u.read(), leads.write()); });
    change();
    forEachList([](FaceList faces, Field& u, Field& leads)
                { restoreLeads(faces, leads.read(), u.write()); });
}

bool Boundary::followDirections(const FaceField& velocity)
{
    const auto wayOf = [](const PatchConditions& conditions)
    { return conditions.isOpen() ? conditions.pressure->onlyWay() : 0; };
    for (PatchFaces& faces : faces_)
    {
        if (const int way = wayOf(*faces.conditions); way != 0)
        {
            if (faces.grips.size() == 0)
            {
                faces.grips = Array<Real>(faces.cells.size());
            }
            findGrips(faces.list(), way, velocity[faces.direction].read(), faces.grips.write());
        }
    }
    return std::ranges::any_of(conditions_, wayOf);
}

void Boundary::followInterior(FaceField& velocity, const FaceField& source) const
{
    for (const PatchFaces& faces : faces_)
    {
        if (faces.conditions->isOpen() &&
            (!faces.conditions->fixesPressure() || faces.grips.size() > 0))
        {
            follow(faces, velocity, source);
        }
    }
}

} // namespace spindrift
