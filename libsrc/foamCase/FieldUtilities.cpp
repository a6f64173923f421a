// What setAlphaField, setExprFields, funkySetFields and changeDictionary would do to the first
// fields.
#include "core/FieldFormula.h"
#include "core/Log.h"
#include "foamCase/Readers.h"

#include <algorithm>

namespace spindrift
{
namespace
{

class LevelShape : public Shape
{
public:
    explicit LevelShape(std::function<Real(const Vector&)> depth) : depth_(std::move(depth)) {}

    Real depth(const Vector& point) const override { return depth_(point); }

private:
    std::function<Real(const Vector&)> depth_;
};

std::function<Real(const Vector&)> alphaFieldShape(const Dictionary& settings)
{
    const std::string type = settings.at("type").oneOf({"sphere", "cylinder", "plane", "sin"});
    const Vector origin = settings.atAny({"origin", "centre"}).vector();
    const Vector direction =
        type == "sphere" ? Vector{} : normalised(settings.atAny({"direction", "normal"}).vector());
    if (type == "plane")
    {
        // `normal` points into the water, and the older `direction` out of it.
        return [=, sign = settings.peek("direction") != nullptr ? -1 : 1](const Vector& x)
        { return sign * dot(x - origin, direction); };
    }
    if (type == "sin")
    {
        return [=, up = normalised(settings.at("up").vector()),
                k = 2 * pi / settings.at("period").positive(),
                amplitude = settings.at("amplitude").real(),
                phase = settings.realOr("phase", 0)](const Vector& x) {
            return amplitude * std::sin(k * dot(x - origin, direction) + phase) -
                   dot(x - origin, up);
        };
    }
    return [=, radius = settings.at("radius").positive(),
            scale = settings.realOr("scale", 1)](const Vector& x)
    { return scale * (radius - length(x - origin - dot(x - origin, direction) * direction)); };
}

// An entry of `changes` goes to each entry that it names or matches; a keyword after ~ is removed.
void change(Dictionary& target, const Dictionary& changes)
{
    for (const Entry& entry : changes.entries())
    {
        if (entry.keyword.starts_with('~'))
        {
            target.remove(entry.keyword.substr(1));
            continue;
        }
        std::vector<std::string> keywords;
        for (const Entry& present : target.entries())
        {
            if (entry.isPattern && present.keyword != entry.keyword &&
                changes.peek(present.keyword) == &entry)
            {
                keywords.push_back(present.keyword);
            }
        }
        keywords.push_back(entry.keyword);
        for (const std::string& keyword : keywords)
        {
            const Entry* present = target.peekExact(keyword);
            Entry changed = entry;
            changed.keyword = keyword;
            changed.isPattern = present != nullptr ? present->isPattern : entry.isPattern;
            if (present != nullptr && present->isDictionary() && entry.isDictionary())
            {
                changed.items[0].nested = std::make_shared<Dictionary>(present->dictionary());
                change(*changed.items[0].nested, entry.dictionary());
            }
            target.set(changed);
        }
    }
}

} // namespace

void readSetAlphaField(FoamCase& foam, const Dictionary& file)
{
    const std::string& name = foam.description.alphaName;
    file.at("field").oneOf({name});
    foam.files.passOver(file, "writeOBJ");
    const Real inside = file.flagOr("invert", false) ? 0 : 1;
    std::vector<InitialConditions::Region>& regions = foam.description.initial.regions;
    regions.push_back({nullptr, {{name, {1 - inside}}}});
    regions.push_back({std::make_shared<LevelShape>(alphaFieldShape(file)), {{name, {inside}}}});
}

void readSetExprFields(FoamCase& foam, const Dictionary& file)
{
    foam.files.passOver(file, "readFields");
    if (const Entry* defaults = file.find("defaultFieldValues"))
    {
        foam.description.initial.regions.push_back(
            {nullptr, readFieldValues(foam, *defaults, false)});
    }
    for (const auto& [label, settings] : file.at("expressions").namedDictionaries())
    {
        const std::string name = settings->at("field").word();
        foam.files.passOver(*settings,
                            "dimensions|dimension|keepPatches|create|valuePatches|constants");
        if (!isCarried(foam, settings->at("field").single()))
        {
            foam.files.passOver(*settings, ".*");
            continue;
        }
        InitialConditions::Region& region = foam.description.initial.regions.emplace_back();
        region.formulas[name] = [formula = FieldFormula(*settings, "expression", name == "U"),
                                 isAlpha = name == foam.description.alphaName,
                                 where = settings->where()](const Vector& x)
        {
            const Vector value = formula(x, 0);
            if (isAlpha && abs(value[0] - 0.5) > 0.5 + 1e-12)
            {
                where.fail(fmt::format("a fraction must be from 0 to 1, but at {} it is {}.",
                                       vectorText(x), value[0]));
            }
            return value;
        };
        if (const char* mask = settings->has("fieldMask") ? "fieldMask" : "condition";
            settings->has(mask))
        {
            region.shape = std::make_shared<LevelShape>(
                [holds = FieldFormula(*settings, mask, false)](const Vector& x)
                { return holds(x, 0)[0] != 0 ? 1 : -1; });
        }
    }
}

void readChangeDictionary(FoamCase& foam, const Dictionary& file)
{
    const Dictionary& changes =
        file.has("dictionaryReplacement") ? file.sub("dictionaryReplacement") : file;
    for (const Entry& entry : changes.entries())
    {
        if (foam.fieldFiles.contains(entry.keyword))
        {
            change(foam.files.edit(foam.fieldFiles.at(entry.keyword)), entry.dictionary());
        }
        else if (entry.keyword == "boundary" && foam.description.mesh.isPolyMesh)
        {
            continue; // it is judged as it stands, and this entry is reported as not read
        }
        else if (entry.keyword != "FoamFile" && !entry.expanded &&
                 !foam.files.has("0/" + entry.keyword))
        {
            entry.fail(
                "only changes to fields are made here. Run blockMesh and then changeDictionary.");
        }
        entry.expanded = true;
    }
}

} // namespace spindrift
