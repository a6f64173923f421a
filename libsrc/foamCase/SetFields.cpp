// system/setFieldsDict, by regions or by zones.
#include "core/Log.h"
#include "foamCase/PolyMeshFiles.h"
#include "foamCase/Readers.h"

#include <algorithm>

namespace spindrift
{
namespace
{

std::vector<std::string> carriedFields(const Description& description)
{
    std::vector<std::string> names{"U", description.alphaName};
    std::ranges::transform(description.scalars, std::back_inserter(names), &CarriedScalar::name);
    return names;
}

class Outside : public Shape
{
public:
    explicit Outside(std::unique_ptr<Shape> inside) : inside_(std::move(inside)) {}

    Real depth(const Vector& point) const override { return -inside_->depth(point); }

    std::optional<Real> share(const Vector& centre, const Vector& widths) const override
    {
        const std::optional<Real> inner = inside_->share(centre, widths);
        return inner ? std::optional(1 - *inner) : std::nullopt;
    }

private:
    std::unique_ptr<Shape> inside_;
};

class OnFaces : public Shape
{
public:
    explicit OnFaces(std::vector<Bounds> faces) : faces_(std::move(faces)) {}

    Real depth(const Vector& point) const override
    {
        Real deepest = -huge;
        for (const auto& [low, high] : faces_)
        {
            const Real inside = min(std::ranges::min(point - low), std::ranges::min(high - point));
            deepest = max(deepest, inside + 1e-3 * length(high - low));
        }
        return deepest;
    }

    // Of a face of the grid. One that stands in for an oblique face is up to a cell from it.
    std::optional<Real> share(const Vector& centre, const Vector& widths) const override
    {
        Real covered = 0;
        for (const auto& [low, high] : faces_)
        {
            const Real margin = 1e-3 * length(high - low);
            Real overlap = 1;
            for (int d = 0; d < 3; ++d)
            {
                const Real common = min(high[d], centre[d] + widths[d] / 2) -
                                    max(low[d], centre[d] - widths[d] / 2);
                const Real reach = margin + (high[d] - low[d] > margin ? length(widths) : 0);
                overlap *= widths[d] > 0 ? max(common / widths[d], 0.0) : (common > -reach ? 1 : 0);
            }
            covered += overlap;
        }
        // The mesh's points are known to a few digits only.
        return abs(covered - 0.5) < 0.5 - 1e-4 ? covered : (covered > 0.5 ? 1 : 0);
    }

private:
    std::vector<Bounds> faces_;
};

// Whether it is the outside of a surface that is meant. A cell counts by its centre.
bool meansOutside(CaseFiles& files, const Dictionary& settings)
{
    if (settings.realOr("nearDistance", -1) > 0)
    {
        settings.at("nearDistance").fail("a layer round the surface is not supported. Make it -1.");
    }
    const bool isOutside = settings.flagOr("includeOutside", false);
    if (settings.flagOr("includeInside", !isOutside) == isOutside)
    {
        settings.fail("one of includeInside and includeOutside must be on.");
    }
    files.passOver(settings, "outsidePoints|includeCut|curvature|useSurfaceOrientation|fileType");
    return isOutside;
}

void readRegion(FoamCase& foam, const Item& source, const Dictionary& settings)
{
    const bool onFaces = source.word().ends_with("ToFace");
    (onFaces ? foam.faceRegions : foam.description.initial.regions)
        .push_back({source.isWord("faceToFace")
                        ? std::make_shared<OnFaces>(readFaceSet(foam.files, settings.at("set")))
                        : readShape(foam.files, source, settings, {"ToCell", "ToFace"}),
                    readFieldValues(foam, settings.at("fieldValues"), onFaces)});
}

void readZone(FoamCase& foam, const Dictionary& settings)
{
    const bool onFaces = settings.choice("zoneType", {"cell", "face"}) == "face";
    (onFaces ? foam.faceRegions : foam.description.initial.regions)
        .push_back({readShape(foam.files, settings.at("type").single(), settings, {""}),
                    readFieldValues(foam, settings.at("values"), onFaces)});
}

void readExtrapolation(FoamCase& foam, const Dictionary& patches)
{
    for (const Entry& entry : patches.entries())
    {
        entry.used = true;
        for (const Item& field : entry.list())
        {
            foam.extrapolatedPatches.emplace_back(field.word(), entry.keyword);
        }
    }
}

void readExpressions(const Dictionary& expressions, Description& description)
{
    expressions.allowOnly(carriedFields(description));
    for (const std::string& name : carriedFields(description))
    {
        const Entry* entry = expressions.find(name);
        if (entry == nullptr)
        {
            continue;
        }
        for (const Item& item :
             name == "U" ? entry->single().list(3) : std::vector{entry->single()})
        {
            description.initial.formulas[name].emplace_back(
                item.is(Item::Kind::number) ? item.text : item.word(), item.where.text());
        }
    }
}

} // namespace

std::shared_ptr<const Shape> readShape(CaseFiles& files, const Item& type,
                                       const Dictionary& settings,
                                       const std::vector<std::string>& endings)
{
    std::map<std::string, std::string> shapes{{"cylinderAnnulus", "cylinder"},
                                              {"annulus", "cylinder"},
                                              {"truncatedCone", "cylinder"},
                                              {"surface", "stl"}};
    for (const std::string& shape : menus()[Shape::keyword].names())
    {
        shapes[shape] = shape;
    }
    std::map<std::string, std::string> byName;
    std::vector<std::string> names;
    for (const auto& [name, shape] : shapes)
    {
        for (const std::string& ending : endings)
        {
            byName[names.emplace_back(name + ending)] = shape;
        }
    }
    const std::string name = Entry{type.owner, false, type.where, {type}}.oneOf(names);
    std::unique_ptr<Shape> shape = Shape::Choices::createNamed(byName.at(name), settings);
    const bool isOutside = name == "surfaceToCell"
                               ? meansOutside(files, settings)
                               : settings.choice("select", {"inside", "outside"}) == "outside";
    return isOutside ? std::make_unique<Outside>(std::move(shape)) : std::move(shape);
}

bool isCarried(const FoamCase& foam, const Item& name)
{
    const std::vector<std::string> carried = carriedFields(foam.description);
    const bool isAmongThem = std::ranges::count(carried, name.word()) > 0;
    // The projection finds the pressure, and the case's other fields are not solved for.
    if (!isAmongThem && name.text != "p" && name.text != "p_rgh" &&
        !foam.files.has("0/" + name.text))
    {
        name.fail(
            fmt::format("there is no field '{}'. {}", name.text, adviceOnName(name.text, carried)));
    }
    return isAmongThem;
}

std::map<std::string, Vector> readFieldValues(FoamCase& foam, const Entry& entry, bool onFaces)
{
    std::map<std::string, Vector> values;
    const auto add = [&](const Item& name, const Item& value)
    {
        if (isCarried(foam, name) || (onFaces && name.text == "p_rgh"))
        {
            values[name.text] = name.text == "U" ? value.vector() : Vector{value.real()};
        }
        if (name.text == foam.description.alphaName && abs(value.real() - 0.5) > 0.5)
        {
            value.failAsNot("a fraction from 0 to 1");
        }
    };
    if (entry.isDictionary())
    {
        for (const Entry& field : entry.dictionary().entries())
        {
            add(wordEntry(entry.keyword, field.keyword, field.where).single(),
                entry.dictionary().at(field.keyword).uniform());
        }
        return values;
    }
    const std::vector<Item>& items = entry.list();
    if (items.size() % 3 != 0)
    {
        entry.fail(
            "a value is written: volScalarFieldValue name 1, or volVectorFieldValue name (0 0 0).");
    }
    for (auto item = items.begin(); item != items.end(); item += 3)
    {
        add(item[1], item[2]);
    }
    return values;
}

void readSetFields(FoamCase& foam, const Dictionary& file)
{
    Description& description = foam.description;
    for (const Entry& entry : file.entries())
    {
        // Another file may be included for the sake of its macros.
        entry.expanded = entry.expanded || *entry.where.file != *file.where().file;
    }
    file.allowOnly({"defaultFieldValues", "regions", "defaultValues", "zones", "extrapolatePatches",
                    "expressions"});
    if (!file.entries().empty() &&
        isNonuniform(foam.field(description.alphaName).at("internalField")))
    {
        note("setFieldsDict is applied on top of {}. Remove it to start from that file as it is.",
             *foam.field(description.alphaName).where().file);
    }
    if (const Entry* defaults =
            file.find(file.has("defaultValues") ? "defaultValues" : "defaultFieldValues"))
    {
        description.initial.regions.push_back({nullptr, readFieldValues(foam, *defaults, false)});
    }
    if (const Entry* regions = file.find("regions"))
    {
        const std::vector<Item>& items = regions->list();
        if (items.size() % 2 != 0)
        {
            regions->fail("a region is written: boxToCell { box ...; fieldValues (...); }.");
        }
        for (auto item = items.begin(); item != items.end(); item += 2)
        {
            foam.obstacles.attempt([&] { readRegion(foam, item[0], item[1].dictionary()); });
        }
    }
    if (const Entry* zones = file.find("zones"))
    {
        for (const auto& zone : zones->namedDictionaries())
        {
            foam.obstacles.attempt([&] { readZone(foam, *zone.second); });
        }
    }
    readExtrapolation(foam, file.subOrEmpty("extrapolatePatches"));
    readExpressions(file.subOrEmpty("expressions"), description);
}

} // namespace spindrift
