// system/setFieldsDict, which belongs to time 0: fields of a later time are another run's result.
#include "core/Log.h"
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

// `entry` is a list of triples: class, field name, value.
std::map<std::string, Vector> readValues(FoamCase& foam, const Entry& entry, bool onFaces)
{
    const std::vector<Item>& items = entry.list();
    if (items.size() % 3 != 0)
    {
        entry.fail(
            "a value is written: volScalarFieldValue name 1, or volVectorFieldValue name (0 0 0).");
    }
    const std::vector<std::string> carried = carriedFields(foam.description);
    std::map<std::string, Vector> values;
    for (auto item = items.begin(); item != items.end(); item += 3)
    {
        const std::string& name = item[1].word();
        if (std::ranges::count(carried, name) > 0 || (onFaces && name == "p_rgh"))
        {
            values[name] = name == "U" ? item[2].vector() : Vector{item[2].real()};
            if (name == foam.description.alphaName && abs(item[2].real() - 0.5) > 0.5)
            {
                item[2].failAsNot("a fraction from 0 to 1");
            }
        }
        // The projection finds the pressure, and the case's other fields are not solved for.
        else if (name != "p" && name != "p_rgh" && !foam.files.has("0/" + name))
        {
            item[1].fail(
                fmt::format("there is no field '{}'. {}", name, adviceOnName(name, carried)));
        }
    }
    return values;
}

// A source's name is a shape's, and then ToCell or ToFace.
void readRegion(FoamCase& foam, const Item& source, const Dictionary& settings)
{
    std::map<std::string, std::string> shapes{{"cylinderAnnulusToCell", "cylinder"},
                                              {"cylinderAnnulusToFace", "cylinder"}};
    for (const std::string& shape : menus()[Shape::keyword].names())
    {
        shapes.insert({{shape + "ToCell", shape}, {shape + "ToFace", shape}});
    }
    std::vector<std::string> names;
    std::ranges::transform(shapes, std::back_inserter(names),
                           [](const auto& pair) { return pair.first; });
    const std::string name = Entry{"regions", false, source.where, {source}}.oneOf(names);
    const bool onFaces = name.ends_with("ToFace");
    (onFaces ? foam.faceRegions : foam.description.initial.regions)
        .push_back({Shape::Choices::createNamed(shapes.at(name), settings),
                    readValues(foam, settings.at("fieldValues"), onFaces)});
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

void readSetFields(FoamCase& foam)
{
    Description& description = foam.description;
    if (description.start.time != 0 || description.alphaName.empty())
    {
        foam.files.passOverFiles("setFieldsDict");
        return;
    }
    const Dictionary& file = foam.files.optional("system/setFieldsDict");
    file.allowOnly({"defaultFieldValues", "regions", "expressions"});
    if (!file.entries().empty() && foam.fieldFiles.contains(description.alphaName) &&
        isNonuniform(foam.field(description.alphaName).at("internalField")))
    {
        note("setFieldsDict is applied on top of {}. Remove it to start from that file as it is.",
             *foam.field(description.alphaName).where().file);
    }
    if (const Entry* defaults = file.find("defaultFieldValues"))
    {
        description.initial.regions.push_back({nullptr, readValues(foam, *defaults, false)});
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
    readExpressions(file.subOrEmpty("expressions"), description);
}

} // namespace spindrift
