#include "mesh/PatchCondition.h"

namespace spindrift
{
namespace
{

using Velocity = PatchCondition::Velocity;
using Backflow = PatchCondition::Backflow;
using Pressure = PatchCondition::Pressure;

bool isConstraint(const std::string& type)
{
    return type != "patch" && type != "wall";
}

void refuseEntry(const Dictionary& settings, const std::string& keyword, const std::string& advice)
{
    if (const Entry* entry = settings.find(keyword))
    {
        entry->fail("this is not supported. " + advice);
    }
}

void readVelocity(const Dictionary& settings, PatchCondition& condition)
{
    const std::string type = settings.at("type").oneOf(
        {"noSlip", "slip", "fixedValue", "uniformFixedValue", "movingWallVelocity",
         "flowRateInletVelocity", "pressureInletOutletVelocity", "inletOutlet", "zeroGradient",
         "waveVelocity"});
    condition.where = settings.where();
    condition.velocity = Velocity::given;
    if (type == "slip")
    {
        condition.velocity = Velocity::slip;
    }
    else if (type == "fixedValue")
    {
        condition.value = TimeTable(settings.at("value").uniform().vector());
    }
    else if (type == "uniformFixedValue")
    {
        condition.value = TimeTable::ofVectors(settings.at("uniformValue"));
    }
    else if (type == "waveVelocity")
    {
        condition.velocity = Velocity::wave;
    }
    else if (type == "flowRateInletVelocity")
    {
        refuseEntry(settings, "massFlowRate", "Give volumetricFlowRate.");
        if (settings.flagOr("extrapolateProfile", false))
        {
            refuseEntry(settings, "extrapolateProfile", "The profile is uniform.");
        }
        condition.velocity = Velocity::flowRate;
        condition.value = TimeTable::ofScalars(settings.at("volumetricFlowRate"));
    }
    else if (type == "pressureInletOutletVelocity")
    {
        condition.velocity = Velocity::open;
        condition.backflow = Backflow::normalOnly;
        if (const Entry* tangential = settings.find("tangentialVelocity"))
        {
            condition.value = TimeTable(tangential->uniform().vector());
        }
    }
    else if (type == "inletOutlet")
    {
        condition.velocity = Velocity::open;
        condition.backflow = Backflow::given;
        condition.value = TimeTable(settings.at("inletValue").uniform().vector());
    }
    else if (type == "zeroGradient")
    {
        condition.velocity = Velocity::open;
    }
}

void readAlpha(const Dictionary& settings, PatchCondition& condition)
{
    const std::string type =
        settings.at("type").oneOf({"zeroGradient", "inletOutlet", "fixedValue", "uniformFixedValue",
                                   "constantAlphaContactAngle", "waveAlpha", "slip"});
    const std::map<std::string, std::string> valueKeywords{{"inletOutlet", "inletValue"},
                                                           {"fixedValue", "value"},
                                                           {"uniformFixedValue", "uniformValue"}};
    if (valueKeywords.contains(type))
    {
        const Entry& entry = settings.at(valueKeywords.at(type));
        const TimeTable table = TimeTable::ofScalars(entry);
        condition.inflowAlpha = table(0)[0];
        if (table.times().size() > 1 || table(0)[0] < 0 || table(0)[0] > 1)
        {
            entry.fail("expected a constant fraction from 0 to 1.");
        }
    }
    if (type == "constantAlphaContactAngle")
    {
        condition.contactAngle = settings.at("theta0").within(1, 179) * pi / 180;
    }
    condition.waveAlpha = type == "waveAlpha";
}

void readPressure(const Dictionary& settings, PatchCondition& condition)
{
    const std::string type =
        settings.at("type").oneOf({"fixedFluxPressure", "zeroGradient", "totalPressure",
                                   "fixedValue", "uniformFixedValue", "slip"});
    const std::map<std::string, std::string> valueKeywords{
        {"totalPressure", "p0"}, {"fixedValue", "value"}, {"uniformFixedValue", "uniformValue"}};
    if (valueKeywords.contains(type))
    {
        condition.pressure = type == "totalPressure" ? Pressure::total : Pressure::fixed;
        condition.pressureValue = TimeTable::ofScalars(settings.at(valueKeywords.at(type)));
    }
}

} // namespace

const Dictionary* boundaryEntry(const Dictionary& field, const Patch& patch)
{
    const Dictionary& entries = field.sub("boundaryField");
    const Entry* entry = entries.findExact(patch.name);
    std::vector<std::string> groups = patch.groups;
    if (patch.type != "patch")
    {
        groups.push_back(patch.type);
    }
    for (const std::string& group : groups)
    {
        entry = entry != nullptr ? entry : entries.findExact(group);
    }
    // A constraint needs no entry, and is not meant by a catch-all pattern.
    if (entry == nullptr && !isConstraint(patch.type))
    {
        entry = entries.find(patch.name);
    }
    return entry != nullptr ? &entry->dictionary() : nullptr;
}

PatchCondition readPatchCondition(const Patch& patch, const FieldFiles& files)
{
    PatchCondition condition;
    condition.where = patch.where;
    const bool isStructure = patch.sides.empty();
    if (isStructure)
    {
        condition.velocity = Velocity::given;
    }
    const auto read = [&](const Dictionary& field, auto reader)
    {
        const Dictionary* settings = boundaryEntry(field, patch);
        if (settings == nullptr && !isConstraint(patch.type) && !isStructure)
        {
            field.sub("boundaryField")
                .fail(fmt::format("there is no entry for the patch '{}'.", patch.name));
        }
        if (settings != nullptr && !isConstraint(patch.type))
        {
            reader(*settings, condition);
        }
        else if (settings != nullptr && settings->at("type").word() != patch.type &&
                 !(patch.type.starts_with("symmetry") &&
                   settings->at("type").word().starts_with("symmetry")))
        {
            settings->at("type").fail(fmt::format(
                "the patch '{}' is {} in blockMeshDict, so its type here must be '{}' too.",
                patch.name, patch.type, patch.type));
        }
    };
    read(files.velocity, readVelocity);
    read(files.alpha, readAlpha);
    read(files.pressure, readPressure);

    const auto contradiction = [&](const char* message)
    {
        condition.where.fail(fmt::format("the conditions on patch '{}' contradict each other: {}",
                                         patch.name, message));
    };
    if (condition.fixesPressure() && condition.velocity != Velocity::open)
    {
        contradiction("both U and p_rgh are fixed. Use fixedFluxPressure for p_rgh, or "
                      "pressureInletOutletVelocity for U.");
    }
    if (!condition.fixesPressure() && condition.backflow == Backflow::normalOnly)
    {
        contradiction(
            "pressureInletOutletVelocity needs totalPressure or a fixed value for p_rgh.");
    }
    if (condition.waveAlpha && condition.velocity != Velocity::wave)
    {
        contradiction("waveAlpha needs waveVelocity for U.");
    }
    return condition;
}

} // namespace spindrift
