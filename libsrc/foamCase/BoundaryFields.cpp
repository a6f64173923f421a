// The boundaryField of each of the first fields.
#include "core/Log.h"
#include "foamCase/ConditionSpellings.h"
#include "foamCase/FaceRegions.h"
#include "foamCase/Readers.h"

#include <algorithm>

namespace spindrift
{
namespace
{

constexpr const char* constraintTypes =
    "empty|symmetry(Plane)?|wedge|nonConformalError|(nonConformal)?([cC]yclic|[pP]rocessor).*";

// Entries that hold a condition's last state, or name fields that go by those names anyway.
void passOverBookkeeping(CaseFiles& files, const Dictionary& entries, const std::string& alphaName)
{
    files.passOver(
        entries,
        "value|gradient|refValue|refGradient|valueFraction|patchType|limit|gamma|rhoInlet");
    if (entries.at("type").word() == "waveAlpha")
    {
        files.passOver(entries, "waveDict(Name)?|inletOutlet|liquid"); // the wave is U's
    }
    for (const Entry& entry : entries.entries())
    {
        const bool namesItself = entry.items.size() == 1 &&
                                 (entry.items[0].text == entry.keyword ||
                                  (entry.keyword == "alpha" && entry.items[0].text == alphaName) ||
                                  (entry.keyword == "psi" && entry.items[0].isWord("none")) ||
                                  (entry.keyword == "phi" && entry.items[0].isWord("rhoPhi")));
        entry.expanded = entry.expanded || namesItself;
    }
}

bool isAtRest(const Dictionary& entries)
{
    const std::string& type = entries.at("type").word();
    return type == "noSlip" || (type == "fixedValue" && !isNonuniform(entries.at("value")) &&
                                entries.at("value").uniform().vector() == Vector{});
}

bool isWall(const std::string& type, const Dictionary& entries)
{
    return type == "slip" || type.ends_with("WallVelocity") || isAtRest(entries);
}

// Whether the tank's motion has a part across the patch.
bool isPushedThrough(const Description& description, const Patch& patch)
{
    constexpr int trials = 37;
    bool isPushed = patch.sides.empty() || description.mesh.source;
    for (int trial = 0; trial <= trials && !isPushed; ++trial)
    {
        const FrameState frame =
            description.motion.at(std::lerp(description.start.time, description.controls.endTime,
                                            static_cast<Real>(trial) / trials));
        for (const BlockSide& side : patch.sides)
        {
            Box{{}, {2, 2, 2}}.forEach(
                [&](const Triple& high)
                {
                    const auto end = [&](int d)
                    { return (high[d] == 1 ? side.cells.high : side.cells.low)[d]; };
                    const Vector x = description.mesh.blocks.corner({end(0), end(1), end(2)});
                    isPushed = isPushed || frame.relative({}, x)[side.direction] != 0;
                });
        }
    }
    return isPushed;
}

void warnOfUnboundedInflow(const PatchConditions& conditions, const Patch& patch)
{
    if (conditions.isOpen() && !conditions.fixesPressure() &&
        conditions.velocity->backflow() == VelocityCondition::Backflow::nothing)
    {
        warning(
            "{}: patch '{}' fixes neither U nor p_rgh, so any inflow there can grow without bound. "
            "Use inletOutlet for U, or fix the pressure.",
            conditions.velocity->where.text(), patch.name);
    }
}

class BoundaryReader
{
public:
    explicit BoundaryReader(FoamCase& foam)
        : foam_(foam), description_(foam.description), patches_(allPatches(description_))
    {
        if (description_.motion.moves() && foam.fieldFiles.contains("U"))
        {
            foam.obstacles.attempt([&] { findStillWalls(); });
        }
    }

    void readAll()
    {
        for (int number = 0; number < std::ssize(patches_); ++number)
        {
            const Patch& patch = patches_[number];
            PatchConditions& conditions = description_.conditions.emplace_back();
            regions_ = std::make_shared<FaceRegions>(foam_, patch);
            conditions.velocity = read<VelocityCondition>(
                "U", number, isConstraint(patch) ? "slip" : "movingWallVelocity");
            conditions.pressure = read<PressureCondition>("p_rgh", number, "zeroGradient");
            if (conditions.velocity && conditions.isOpen() && hasFrozenFlow(foam_.files))
            {
                // No pressure acts on a frozen flow, but an opening must have one.
                conditions.pressure = PressureCondition::Choices::createNamed(
                    "totalPressure", {Dictionary::parse("p0 0;"), patch});
            }
            conditions.scalars.push_back(
                read<ScalarCondition>(description_.alphaName, number, "zeroGradient"));
            for (const CarriedScalar& scalar : description_.scalars)
            {
                conditions.scalars.push_back(
                    read<ScalarCondition>(scalar.name, number, "zeroGradient"));
            }
            if (std::ranges::count(conditions.all(), nullptr) == 0)
            {
                foam_.need([&] { conditions.check(patch.name); });
                warnOfUnboundedInflow(conditions, patch);
            }
        }
        for (const auto& [name, file] : foam_.fieldFiles)
        {
            passOverSpareEntries(foam_.field(name).sub("boundaryField"));
        }
    }

private:
    // In interFoam a wall at rest stays at rest in the laboratory, and lets through whatever a
    // moving tank pushes at it. A case that would do that means its walls to move.
    void findStillWalls()
    {
        std::vector<std::string> names;
        for (const Patch& patch : patches_)
        {
            const Dictionary* entries =
                isConstraint(patch) ? nullptr : entriesFor(foam_.field("U"), patch);
            if (entries != nullptr && isAtRest(*entries))
            {
                names.push_back(patch.name);
                stillWallsMove_ = stillWallsMove_ || isPushedThrough(description_, patch);
            }
        }
        if (stillWallsMove_)
        {
            warning(
                "these walls move with the tank: {}. interFoam would hold them at rest and let the "
                "fluid through; movingWallVelocity means the same in both.",
                joined(names));
        }
        else if (!names.empty())
        {
            note("these walls stay at rest while the tank slides along them, as in interFoam: {}. "
                 "With "
                 "movingWallVelocity they would move with it.",
                 joined(names));
        }
    }

    template<class Condition>
    std::unique_ptr<Condition> read(const std::string& name, int number,
                                    const std::string& fallback)
    {
        std::unique_ptr<Condition> condition;
        if (foam_.fieldFiles.contains(name))
        {
            foam_.need([&] { condition = create<Condition>(name, number, fallback); });
        }
        return condition;
    }

    // `fallback` is for constraints, and for structures that have no entry.
    template<class Condition>
    std::unique_ptr<Condition> create(const std::string& name, int number,
                                      const std::string& fallback)
    {
        const Patch& patch = patches_[number];
        const Dictionary none;
        const Dictionary* entries = entriesFor(foam_.field(name), patch);
        if (entries == nullptr && !isConstraint(patch) &&
            number < std::ssize(description_.mesh.blocks.patches))
        {
            const std::string message =
                fmt::format("there is no entry for the patch '{}'.", patch.name);
            const Dictionary& all = foam_.field(name).sub("boundaryField");
            if (description_.mesh.walls.barriers.empty())
            {
                all.fail(message);
            }
            description_.faultsOfUsedPatches.emplace(
                number, fmt::format("{}: {}", all.where().text(), message));
        }
        std::string type = fallback;
        if (entries != nullptr && isConstraint(patch))
        {
            checkConstraint(*entries, patch);
        }
        else if (entries != nullptr)
        {
            entries = &respellCondition(foam_.files, *entries);
            loadOwnLibraries(*entries);
            passOverBookkeeping(foam_.files, *entries, description_.alphaName);
            type = entries->at("type").oneOf(menus()[Condition::keyword].names());
            type = name == "U" && stillWallsMove_ && isAtRest(*entries) ? fallback : type;
            entries = type == "waveVelocity" ? &withItsWave(foam_, *entries, patch) : entries;
        }
        if (name == "U" && entries != nullptr && foam_.movingPatches.contains(number) &&
            !isWall(type, *entries))
        {
            entries->fail(fmt::format(
                "'{}' moves, so it must be a wall: movingWallVelocity, or slip.", patch.name));
        }
        if (name == "U" && (description_.mesh.source || !description_.structures.empty()))
        {
            description_.mesh.walls.anySlides |=
                type == "rotatingWallVelocity" || type == "translatingWallVelocity";
            description_.mesh.walls.openings.push_back(entries != nullptr && !isConstraint(patch) &&
                                                       !isWall(type, *entries));
        }
        auto condition = Condition::Choices::createNamed(
            type, settingsOf(entries != nullptr ? *entries : none, name, number, type));
        if (entries != nullptr && type == "fixedValue")
        {
            condition =
                regions_->layOver(name, std::move(condition), writtenBySetFields(*entries, name));
        }
        condition->where = entries != nullptr ? entries->where() : patch.where;
        return condition;
    }

    void checkConstraint(const Dictionary& entries, const Patch& patch) const
    {
        const Entry& type = entries.at("type");
        // Spindrift repeats p in any case.
        if (type.word() != patch.type &&
            !(patch.type == "cyclic" && type.word() == "prghCyclicPressure") &&
            !(patch.type.starts_with("symmetry") && type.word().starts_with("symmetry")))
        {
            type.fail(fmt::format(
                "the patch '{0}' is {1} in the mesh, so its type here must be '{1}' too.",
                patch.name, patch.type));
        }
        foam_.files.passOver(entries, ".*");
    }

    // The values of a patch's faces, if they are a list that setFields could have left.
    std::vector<Vector> writtenBySetFields(const Dictionary& entries, const std::string& name) const
    {
        std::vector<Vector> values;
        if (regions_->sets(name) && isNonuniform(entries.at("value")))
        {
            const Vector level = referenceLevelOf(foam_.field(name), name == "U");
            ValueList(entries.at("value"), name == "U")
                .forEach([&](const Vector& value, Index /*face*/)
                         { values.push_back(value + level); });
        }
        return values;
    }

    PatchSettings settingsOf(const Dictionary& entries, const std::string& name, int number,
                             const std::string& type) const
    {
        const Patch& patch = patches_[number];
        PatchSettings settings{entries, patch, description_.hydrostatics.gravity,
                               description_.mixture.rhoWater, description_.mixture.rhoAir};
        settings.listedValues = [&, number](const Entry& entry, bool ofVectors) -> FaceValues
        {
            const Index count = number < std::ssize(description_.mesh.faceCounts)
                                    ? description_.mesh.faceCounts[number]
                                    : 0;
            if (count == 0)
            {
                entry.fail("this patch is in no mesh, so its faces have no order. Make its value "
                           "uniform.");
            }
            const ValueList list(entry, ofVectors);
            list.checkSize(count, "the patch has {} faces");
            const auto values = std::make_shared<std::vector<Vector>>(count);
            list.forEach([&](const Vector& value, Index face) { (*values)[face] = value; });
            const FaceValues listed =
                [values, faceNumber = description_.mesh.faceNumber, number](const PatchFace& face)
            { return (*values)[faceNumber(number, face)]; };
            return name == description_.alphaName && description_.mesh.source
                       ? meanOverFaces(listed, description_.mesh.blocks)
                       : listed;
        };
        // fixedValue has the regions laid over it afterwards, by their shares.
        settings.adjusted = [name, regions = type == "fixedValue" ? nullptr : regions_,
                             level = referenceLevelOf(foam_.field(name), name == "U")](
                                const PatchFace& face, const Vector& given)
        { return regions ? regions->atCentre(name, face, given + level) : given + level; };
        return settings;
    }

    void passOverSpareEntries(const Dictionary& all) const
    {
        for (const Entry& entry : all.entries())
        {
            const Entry* type =
                entry.isDictionary() ? entry.dictionary().peekExact("type") : nullptr;
            const bool isForAConstraint =
                type != nullptr && type->items.size() == 1 &&
                matchesPattern(type->items[0].text, constraintTypes, type->where);
            const bool isWildcard =
                entry.isPattern && entry.keyword.find_first_of("*+?|") != std::string::npos;
            const auto& unused = description_.mesh.patchesWithoutFaces;
            entry.expanded = entry.expanded || isForAConstraint || isWildcard ||
                             entry.keyword == "defaultFaces" ||
                             std::ranges::count(unused, entry.keyword) > 0 ||
                             std::ranges::count(patches_, entry.keyword, &Patch::name) > 0;
        }
    }

    FoamCase& foam_;
    Description& description_;
    std::vector<Patch> patches_;
    std::shared_ptr<FaceRegions> regions_; // of the patch that is being read
    bool stillWallsMove_ = false;
};

} // namespace

std::vector<Patch> allPatches(const Description& description)
{
    std::vector<Patch> patches = description.mesh.blocks.patches;
    for (const Structure& structure : description.structures)
    {
        patches.push_back({structure.name, "wall", {}, {}, structure.where});
    }
    return patches;
}

bool isConstraint(const Patch& patch)
{
    return patch.type != "patch" && patch.type != "wall";
}

const Dictionary* entriesFor(const Dictionary& field, const Patch& patch)
{
    const Dictionary& all = field.sub("boundaryField");
    const Entry* found = nullptr;
    for (const Entry& entry : all.entries())
    {
        const bool isGroup = std::ranges::count(patch.groups, entry.keyword) > 0 ||
                             (entry.keyword == patch.type && patch.type != "patch");
        if (!entry.isPattern && (isGroup || entry.keyword == patch.name))
        {
            entry.expanded = true;
            found = found != nullptr && found->keyword == patch.name ? found : &entry;
        }
    }
    // A constraint needs no entry, and is not meant by a catch-all pattern.
    if (found == nullptr && !isConstraint(patch))
    {
        found = all.find(patch.name);
    }
    return found != nullptr ? &all.at(found->keyword).dictionary() : nullptr;
}

void readBoundaryFields(FoamCase& foam)
{
    BoundaryReader(foam).readAll();
}

void checkConditionTypes(FoamCase& foam)
{
    for (const auto& [name, file] : foam.fieldFiles)
    {
        const Menu& menu = menus()[name == "U" ? VelocityCondition::keyword
                                               : (name == "p_rgh" ? PressureCondition::keyword
                                                                  : ScalarCondition::keyword)];
        for (const Entry& entry : foam.field(name).sub("boundaryField").entries())
        {
            foam.obstacles.attempt(
                [&]
                {
                    const Entry* type =
                        entry.isDictionary() ? &entry.dictionary().at("type") : nullptr;
                    if (type != nullptr &&
                        !matchesPattern(type->word(), "porousBafflePressure|prghCyclicPressure",
                                        type->where) &&
                        !matchesPattern(type->word(), constraintTypes, type->where))
                    {
                        respellCondition(foam.files, entry.dictionary())
                            .at("type")
                            .oneOf(menu.names());
                    }
                });
        }
    }
}

} // namespace spindrift
