#include "foamCase/FieldValueSpellings.h"

#include "functionObjects/Operation.h"

#include <algorithm>

namespace spindrift
{

std::string respellFieldValue(FoamCase& foam, const std::string& type, Dictionary& settings)
{
    if (type == "fieldMinMax")
    {
        return settings.wordOr("mode", "magnitude") == "magnitude" ? "" : "by component";
    }
    const bool onPatches = type == "surfaceFieldValue";
    std::string region = onPatches ? "patch" : "all";
    for (const char* keyword : {"cellZone", "select", "regionType"})
    {
        region = settings.wordOr(keyword, region);
    }
    const std::string operation = settings.wordOr("operation", "none");
    const std::string weight = settings.wordOr("weightField", "none");
    if (!region.starts_with(onPatches ? "patch" : "all") || settings.has("faceZone"))
    {
        return "over a zone or a surface";
    }
    if (std::ranges::count(Operation::names(onPatches ? "area" : "vol"), operation) == 0)
    {
        return "operation " + operation;
    }
    if (settings.has("weightFields") || settings.wordOr("postOperation", "none") != "none" ||
        settings.realOr("scaleFactor", 1) != 1 ||
        (weight != "none" && weight != foam.description.alphaName &&
         !(onPatches && (weight == "phi" || weight == "rhoPhi"))))
    {
        return "with these weights or factors";
    }
    if (onPatches)
    {
        Entry patches = settings.atAny({"patches", "names", "patch", "name"});
        if (!patches.single().is(Item::Kind::list))
        {
            patches.items[0].items = {patches.single()};
            patches.items[0].kind = Item::Kind::list;
        }
        patches.keyword = "patches";
        settings.set(patches);
    }
    foam.files.passOver(settings, "surfaceFormat|writeArea|writeTotalArea|writeLocation");
    return "";
}

} // namespace spindrift
