#include "boundary/BoundaryPatch.h"

#include "boundary/PatchFaces.h"
#include "boundary/WallFaces.h"
#include "core/Parallel.h"
#include "mesh/FieldAlgebra.h"

#include <algorithm>

namespace spindrift
{
namespace
{

template<class T>
void store(const std::vector<T>& values, Array<T>& array)
{
    if (array.size() == 0)
    {
        array = Array<T>(std::ssize(values));
    }
    array.upload(values);
}

} // namespace

BoundaryPatch::BoundaryPatch(const Grid& grid, int number, const PatchConditions& conditions,
                             std::vector<PatchFaces*> parts, std::vector<WallFaces*> walls)
    : grid_(grid), number_(number), conditions_(conditions), parts_(std::move(parts)),
      walls_(std::move(walls)), flows_(parts_.size())
{
    area_ = sum([](const PatchFace& face) { return face.area; });
    findBounds();
}

void BoundaryPatch::findBounds()
{
    Bounds own = noBounds;
    for (const PatchFaces* faces : parts_)
    {
        const int d = faces->direction;
        for (const Triple& cell : std::span(faces->hostCells).first(faces->ownedCount))
        {
            Bounds open{{}, {1, 1, 1}};
            open.low[d] = open.high[d] = max(faces->outward, 0);
            if (const CutCells* cut = grid_.cutCells())
            {
                open = cut->boundsOfOpening(grid_.layout().index(cell), sideOf(d, faces->outward));
            }
            for (Vector* x : {&open.low, &open.high})
            {
                for (int c = 0; c < 3; ++c)
                {
                    (*x)[c] =
                        std::lerp(grid_.node(c, cell[c]), grid_.node(c, cell[c] + 1), (*x)[c]);
                }
            }
            own = boundsOf(std::array{open.low, open.high}, own);
        }
    }
    own.low = -1 * own.low;
    parallel::maxInPlace(own.low);
    parallel::maxInPlace(own.high);
    bounds_ = {Vector{} - own.low, own.high};
}

// A face in the halo takes the place of the one that it stands for.
PatchFace BoundaryPatch::faceAt(std::size_t part, Index i) const
{
    const PatchFaces& faces = *parts_[part];
    const int d = faces.direction;
    const Triple cell = grid_.globalCell(faces.hostCells[i]);
    const Vector low = grid_.mesh().corner(cell);
    const Vector high = grid_.mesh().corner({cell[0] + 1, cell[1] + 1, cell[2] + 1});
    const Triple& own = faces.hostCells[i];
    const Vector normal = grid_.normalAt(own, d, faces.outward);
    const Real share = grid_.aperture(own, d, faces.outward) * faces.outward * normal[d] *
                       grid_.stretchOf(number_);
    PatchFace face{
        0.5 * (low + high), normal, share * grid_.areaOfSide(own, d, faces.outward), cell, d,
        faces.outward};
    face.centre[d] = faces.outward > 0 ? high[d] : low[d];
    if (const FlowAtFaces& flow = flows_[part]; !flow.alphasBehind.empty())
    {
        face.alphaBehind = flow.alphasBehind[i];
        face.speedBehind = faces.outward * flow.velocitiesBehind[i];
        face.alpha = flow.alphas.empty() ? face.alphaBehind : flow.alphas[i];
    }
    return face;
}

template<class T>
std::vector<T> BoundaryPatch::valuesOn(std::size_t part,
                                       const std::function<T(const PatchFace&)>& value) const
{
    std::vector<T> values(parts_[part]->hostCells.size());
    for (Index i = 0; i < std::ssize(values); ++i)
    {
        values[i] = value(faceAt(part, i));
    }
    return values;
}

Real BoundaryPatch::sum(const std::function<Real(const PatchFace&)>& term) const
{
    Real total = 0;
    for (std::size_t part = 0; part < parts_.size(); ++part)
    {
        for (Index i = 0; i < parts_[part]->ownedCount; ++i)
        {
            total += term(faceAt(part, i));
        }
    }
    return parallel::sum(total);
}

std::vector<Real> BoundaryPatch::velocitiesInward(std::size_t part, const FaceField& velocity,
                                                  int layers)
{
    const PatchFaces& faces = *parts_[part];
    return valuesAt(velocity[faces.direction], faces.cells, scratch_,
                    max<Index>(faces.out, 0) - layers * faces.out);
}

void BoundaryPatch::readFlow(const Field& alpha, const FaceField& velocity)
{
    for (std::size_t part = 0; part < parts_.size(); ++part)
    {
        flows_[part].alphasBehind = valuesAt(alpha, parts_[part]->cells, scratch_);
        flows_[part].velocitiesBehind = velocitiesInward(part, velocity, 1);
    }
}

void BoundaryPatch::recallVelocity(const FaceField& velocity)
{
    for (std::size_t part = 0; part < parts_.size(); ++part)
    {
        PatchFaces& faces = *parts_[part];
        const std::vector<Real> normal = velocitiesInward(part, velocity, 0);
        std::vector<Vector> values = faces.velocities.download();
        values.resize(normal.size());
        for (std::size_t i = 0; i < values.size(); ++i)
        {
            values[i][faces.direction] = normal[i];
            faces.hasGivenFlow = faces.hasGivenFlow || normal[i] != 0;
        }
        store(values, faces.velocities);
    }
}

void BoundaryPatch::setVelocity(const std::function<Vector(const PatchFace&)>& value)
{
    givenFlows_ = {};
    for (std::size_t part = 0; part < parts_.size(); ++part)
    {
        PatchFaces& faces = *parts_[part];
        std::vector<Vector> values = valuesOn(part, value);
        const Real stretch = conditions_.sticks() ? grid_.stretchOf(number_) : 1;
        bool slides = false;
        faces.hasGivenFlow = false;
        for (Index i = 0; i < std::ssize(values); ++i)
        {
            values[i] = stretch * values[i];
            if (grid_.mesh().wedge &&
                abs(values[i][grid_.mesh().emptyDirection.value_or(0)]) > 1e-9)
            {
                fault_ = fmt::format("{}: patch '{}' turns about the wedge's axis, and swirl is "
                                     "not supported. Solve the case in 3D.",
                                     conditions_.velocity->where.text(), name());
            }
            const Real inward = -faces.outward * values[i][faces.direction];
            faces.hasGivenFlow = faces.hasGivenFlow || inward != 0;
            slides = slides || abs(inward) < length(values[i]);
            const Real inflow =
                inward != 0 && i < faces.ownedCount ? inward * faces.openArea(grid_, i) : 0;
            givenFlows_ = {givenFlows_[0] + inflow, givenFlows_[1] + abs(inflow)};
        }
        // A solid cell holds no ghost value, as it may face the fluid on several sides.
        if (slides && !faces.hasGhosts && conditions_.sticks() && grid_.cutCells() == nullptr)
        {
            fault_ = fmt::format(
                "{}: patch '{}' faces a solid inside the grid, where a velocity must be normal to "
                "the faces. Use movingWallVelocity or slip, or move the patch to a side of the "
                "grid.",
                conditions_.velocity->where.text(), name());
        }
        if (slides || faces.hasGivenFlow || faces.velocities.size() > 0)
        {
            store(values, faces.velocities);
        }
    }
    for (WallFaces* walls : walls_)
    {
        walls->setVelocity(value);
    }
}

void BoundaryPatch::setScalar(std::size_t field, const std::function<Real(const PatchFace&)>& value)
{
    for (std::size_t part = 0; part < parts_.size(); ++part)
    {
        std::vector<Real> values = valuesOn(part, value);
        for (std::size_t i = 0; field == 0 && i < values.size(); ++i)
        {
            if (!(abs(values[i] - 0.5) <= 0.5 + 1e-4))
            {
                fault_ = fmt::format("{}: a fraction must be from 0 to 1, but patch '{}' has {:g}.",
                                     conditions_.alpha().where.text(), name(), values[i]);
            }
            values[i] = clamp(values[i], 0.0, 1.0);
        }
        store(values, parts_[part]->scalars[field]);
        if (field == 0)
        {
            flows_[part].alphas = std::move(values);
        }
    }
}

void BoundaryPatch::setPressure(const std::function<Real(const PatchFace&)>& value)
{
    for (std::size_t part = 0; part < parts_.size(); ++part)
    {
        store(valuesOn(part, value), parts_[part]->pressures);
    }
}

void BoundaryPatch::checkValues() const
{
    if (!fault_.empty())
    {
        throw InputError(fault_);
    }
}

} // namespace spindrift
