#include "foamCase/FaceRegions.h"

#include "core/Log.h"
#include "interfaceCapturing/CellFraction.h"
#include "interfaceCapturing/Interface.h"
#include "interfaceCapturing/Sweep.h"
#include "interfaceCapturing/WallPlanes.h"

#include <algorithm>
#include <utility>

namespace spindrift
{
namespace
{

// Just inside the cell, as a region may end exactly at the patch.
Vector justBehind(const PatchFace& face)
{
    return face.centre - 1e-9 * sqrt(face.area) * face.normal;
}

bool holdsCentre(const InitialConditions::Region& region, const PatchFace& face)
{
    return !region.shape || region.shape->contains(face.centre) ||
           region.shape->contains(justBehind(face));
}

// As far as a file's six digits tell.
bool readsAs(const Vector& written, const Vector& value)
{
    return length(written - value) <= 1e-5 * length(value);
}

// How a region divides a face.
struct FaceCover
{
    Real share = 1;
    Vector wayOut{}; // along the face, in cell units

    bool isLike(const FaceCover& other) const
    {
        return abs(share - other.share) < 1e-9 && length(wayOut - other.wayOut) < 1e-6;
    }
};

// The share of a face's open part that lies below a plane of its cell; none if it is not cut.
std::optional<Real> shareOfOpening(const Grid& grid, const PatchFace& face, const Below& plane)
{
    Triple cell{};
    for (int d = 0; d < 3; ++d)
    {
        // A cell of the halo may stand for one across a cyclic side.
        const int period = grid.mesh().cells()[d];
        const int reach = grid.layout().halo[d];
        cell[d] = face.cell[d] - grid.owned().low[d];
        cell[d] +=
            cell[d] < -reach ? period : (cell[d] >= grid.layout().cells[d] + reach ? -period : 0);
    }
    if (grid.cutCells() == nullptr || !grid.cutCells()->hostView().isCut(grid.layout().index(cell)))
    {
        return std::nullopt;
    }
    const CutView cut = grid.cutCells()->hostView();
    const CutCell& record = cut[grid.layout().index(cell)];
    const auto areaOnFace = [&](const Triangle& t)
    { return max(face.outward * areaVector(t)[face.direction], 0.0); };
    Real open = 0;
    Real below = 0;
    for (int i = record.first; i < record.firstWall; ++i)
    {
        open += areaOnFace(cut.triangles[i]);
        plane.clip(cut.triangles[i], [&](const Triangle& piece) { below += areaOnFace(piece); });
    }
    return open > 1e-12 ? std::optional(clamp(below / open, 0.0, 1.0)) : std::nullopt;
}

FaceCover coverOf(const InitialConditions::Region& region, const Grid* grid, const PatchFace& face)
{
    // A piece of a cut wall is no side of a cell.
    if (!region.shape || grid == nullptr || face.outward == 0)
    {
        return {holdsCentre(region, face) ? 1. : 0.};
    }
    const BlockMesh& mesh = grid->mesh();
    Vector widths = mesh.corner({face.cell[0] + 1, face.cell[1] + 1, face.cell[2] + 1}) -
                    mesh.corner(face.cell);
    widths[face.direction] = widths[mesh.emptyDirection.value_or(face.direction)] = 0;
    // A region's surface belongs to it, also where that lies along the patch.
    const LevelSet closed = [&](const Vector& x)
    { return region.shape->depth(x) + 1e-12 * length(widths); };
    const auto shareAt = [&](const Vector& centre)
    {
        const std::optional<Real> known = region.shape->share(centre, widths);
        return known ? *known : fractionInside(closed, centre, widths);
    };
    const Real onFace = shareAt(face.centre);
    const Real behind = shareAt(justBehind(face));
    const bool endsHere = behind > onFace + 1e-6;
    const Real whole = endsHere ? behind : onFace;
    if (!isMixed(whole))
    {
        return {dilationPhase(whole)};
    }
    const Vector wayOut =
        normalOut(*region.shape, endsHere ? justBehind(face) : face.centre, widths);
    if (length(wayOut) == 0)
    {
        return {whole};
    }
    if (const std::optional<Real> share =
            shareOfOpening(*grid, face, waterSideOf(Plane::holding(whole, wayOut))))
    {
        return {*share, wayOut};
    }
    // What lies further from the axis counts for more.
    const int r = mesh.wedge ? mesh.wedge->radial : face.direction;
    return {whole + (widths[r] > 0 ? waterMoment(whole, wayOut[r]) * widths[r] /
                                         (face.centre[r] - mesh.wedge->axis)
                                   : 0),
            wayOut};
}

template<class Condition>
class SetByRegions : public Condition
{
public:
    using Value = decltype(std::declval<Condition>().value(PatchFace{}, 0));

    SetByRegions(std::shared_ptr<FaceRegions> regions, std::string field, bool varies)
        : regions_(std::move(regions)), field_(std::move(field)), varies_(varies)
    {
    }

    bool varies() const override { return varies_; }
    void prepare(const BoundaryPatch& patch, Real time) override { regions_->prepare(patch, time); }

    Value value(const PatchFace& face, Real time) const override
    {
        return asKind<Value>(regions_->valueOn(field_, face, time));
    }

private:
    std::shared_ptr<FaceRegions> regions_;
    std::string field_;
    bool varies_;
};

} // namespace

FaceRegions::FaceRegions(const FoamCase& foam, const Patch& patch)
    : alphaName_(foam.description.alphaName), mixture_(foam.description.mixture)
{
    const auto isExtrapolated = [&](const std::string& field)
    {
        return std::ranges::any_of(foam.extrapolatedPatches,
                                   [&](const auto& pair) {
                                       return pair.first == field &&
                                              matchesPattern(patch.name, pair.second, patch.where);
                                   });
    };
    for (const bool ofCells : {false, true})
    {
        for (InitialConditions::Region region :
             ofCells ? foam.description.initial.regions : foam.faceRegions)
        {
            std::erase_if(region.values, [&](const auto& value)
                          { return isExtrapolated(value.first) != ofCells; });
            if (!region.values.empty())
            {
                regions_.push_back(std::move(region));
            }
        }
    }
}

bool FaceRegions::sets(const std::string& field) const
{
    return std::ranges::any_of(regions_,
                               [&](const auto& region) { return region.values.contains(field); });
}

Vector FaceRegions::atCentre(const std::string& field, const PatchFace& face,
                             const Vector& given) const
{
    Vector value = given;
    for (const InitialConditions::Region& region : regions_)
    {
        if (region.values.contains(field) && holdsCentre(region, face))
        {
            value = region.values.at(field);
        }
    }
    return value;
}

// setFields leaves a list of the regions' values and of one other.
std::optional<Vector> FaceRegions::valueUnder(const std::string& field,
                                              const std::vector<Vector>& listed) const
{
    std::optional<Vector> other;
    for (const Vector& value : listed)
    {
        const auto gave = [&](const InitialConditions::Region& region)
        { return region.values.contains(field) && readsAs(value, region.values.at(field)); };
        if (std::ranges::none_of(regions_, gave))
        {
            if (other && *other != value)
            {
                return std::nullopt;
            }
            other = value;
        }
    }
    return sets(field) ? other : std::nullopt;
}

template<class Condition>
std::unique_ptr<Condition> FaceRegions::layOver(const std::string& field,
                                                std::unique_ptr<Condition> fixed,
                                                const std::vector<Vector>& listed)
{
    if (regions_.empty())
    {
        return fixed;
    }
    const std::shared_ptr<const Condition> under = std::move(fixed);
    given_[field] = {[under](const PatchFace& face, Real time)
                     { return Vector{under->value(face, time)}; },
                     valueUnder(field, listed)};
    return std::make_unique<SetByRegions<Condition>>(shared_from_this(), field, under->varies());
}

template std::unique_ptr<VelocityCondition> FaceRegions::layOver(const std::string&,
                                                                 std::unique_ptr<VelocityCondition>,
                                                                 const std::vector<Vector>&);
template std::unique_ptr<PressureCondition> FaceRegions::layOver(const std::string&,
                                                                 std::unique_ptr<PressureCondition>,
                                                                 const std::vector<Vector>&);
template std::unique_ptr<ScalarCondition> FaceRegions::layOver(const std::string&,
                                                               std::unique_ptr<ScalarCondition>,
                                                               const std::vector<Vector>&);

// Where setFields has been run, its staircase would stand out from under the exact shares.
void FaceRegions::prepare(const BoundaryPatch& patch, Real time)
{
    if (std::exchange(grid_, &patch.grid()) != nullptr)
    {
        return;
    }
    for (auto& named : given_)
    {
        const std::string& field = named.first;
        Given& given = named.second;
        if (!given.beforeSetFields)
        {
            continue;
        }
        const Vector before = *given.beforeSetFields;
        const auto agreement = [&](const PatchFace& face)
        {
            const Vector listed = given.value(face, time);
            const bool isAsSet = readsAs(listed, atCentre(field, face, before));
            return listed == before ? 0 : (isAsSet ? face.area : -face.area);
        };
        if (patch.sum(agreement) > 0)
        {
            note("setFields has written the list of {} on patch '{}', so its regions are taken.",
                 field, patch.name());
            given.value = [before](const PatchFace& /*face*/, Real /*time*/) { return before; };
        }
    }
}

std::map<FaceRegions::Values, Real> FaceRegions::partsOf(const PatchFace& face, Real time) const
{
    Values under;
    for (const auto& [field, given] : given_)
    {
        under[field] = given.value(face, time);
    }
    // Each part knows its side of the last edge, as the next region may have the same one.
    std::map<std::pair<Values, bool>, Real> parts{{{under, false}, 1}};
    FaceCover edge;
    for (const InitialConditions::Region& region : regions_)
    {
        const FaceCover cover = coverOf(region, grid_, face);
        if (cover.share == 0)
        {
            continue;
        }
        const bool isWhole = cover.share == 1;
        const bool isSame = cover.isLike(edge);
        const bool isOpposite = cover.isLike({1 - edge.share, -1 * edge.wayOut});
        for (const auto& [part, share] : std::exchange(parts, {}))
        {
            const auto& [values, wasInside] = part;
            Values inside = values;
            for (auto& [field, value] : inside)
            {
                value = region.values.contains(field) ? region.values.at(field) : value;
            }
            const Real covered =
                !isWhole && (isSame || isOpposite) ? (wasInside == isSame ? 1 : 0) : cover.share;
            parts[{inside, !isWhole || wasInside}] += covered * share;
            parts[{values, false}] += (1 - covered) * share;
        }
        edge = isWhole ? edge : cover;
    }
    std::map<Values, Real> merged;
    for (const auto& [part, share] : parts)
    {
        if (share > 0)
        {
            merged[part.first] += share;
        }
    }
    return merged;
}

// U and p_rgh are means by area, alpha by the volume that crosses, and a scalar by the mass. So the
// face passes as much of each as its parts would.
Vector FaceRegions::valueOn(const std::string& field, const PatchFace& face, Real time) const
{
    const std::map<Values, Real> parts = partsOf(face, time);
    if (parts.size() == 1)
    {
        return parts.begin()->first.at(field);
    }
    const bool isCarried = field != "U" && field != "p_rgh";
    Moments byArea;
    Moments byFlow;
    for (const auto& [values, share] : parts)
    {
        const Real speed = values.contains("U") ? abs(dot(values.at("U"), face.normal)) : 1;
        const Real density = field != alphaName_ && values.contains(alphaName_)
                                 ? mixture_.density(values.at(alphaName_)[0])
                                 : 1;
        byArea.add(share, values.at(field));
        byFlow.add(isCarried ? share * speed * density : 0, values.at(field));
    }
    return byFlow.centreOr(byArea.centreOr({}));
}

FaceValues meanOverFaces(const FaceValues& atPoint, const BlockMesh& grid)
{
    return [atPoint, nodes = grid.nodes, empty = grid.emptyDirection](const PatchFace& face)
    {
        const auto meanOf = [&](int perSide, Real span)
        {
            Triple counts{perSide, perSide, perSide};
            counts[face.direction] = counts[empty.value_or(face.direction)] = 1;
            Moments sum;
            Box{{}, counts}.forEach(
                [&](const Triple& point)
                {
                    PatchFace sample = face;
                    for (int d = 0; d < 3; ++d)
                    {
                        sample.centre[d] += span * ((point[d] + 0.5) / counts[d] - 0.5) *
                                            (nodes[d][face.cell[d] + 1] - nodes[d][face.cell[d]]);
                    }
                    sum.add(1, atPoint(sample));
                });
            return sum.centreOr({});
        };
        // Most faces are alike at their centres and near their corners.
        const Vector central = atPoint(face);
        return face.outward == 0 || meanOf(2, 1.94) == central ? central : meanOf(32, 1);
    };
}

} // namespace spindrift
