#include "foamCase/SetUpSteps.h"

#include "core/Log.h"
#include "foamCase/Readers.h"

#include <algorithm>
#include <fstream>
#include <regex>

namespace spindrift
{
namespace
{

struct Step
{
    std::string program;
    std::string dictionary = program + "Dict"; // how its file's name begins
};

const std::vector<Step>& meshingSteps()
{
    static const std::vector<Step> steps{{"snappyHexMesh"},
                                         {"extrudeMesh"},
                                         {"createBaffles"},
                                         {"createPatch"},
                                         {"refineMesh"},
                                         {"mirrorMesh"},
                                         {"subsetMesh"},
                                         {"transformPoints"},
                                         {"mergeMeshes"},
                                         {"stitchMesh"},
                                         {"refineHexMesh"},
                                         {"refineWallLayer"},
                                         {"foamyHexMesh"},
                                         {"autoPatch"},
                                         {"splitMeshRegions"},
                                         {"createNonConformalCouples"},
                                         {"cartesian(2D)?Mesh", "meshDict"},
                                         {"[a-zA-Z0-9]{1,20}ToFoam"}};
    return steps;
}

// The case's scripts, without their comments.
class Scripts
{
public:
    explicit Scripts(const CaseFiles& files)
    {
        constexpr std::size_t longestLine = 1000;
        for (const std::string& name : files.list("."))
        {
            std::error_code error;
            if (!std::filesystem::is_regular_file(files.directory() / name, error) ||
                name.find("lean") != std::string::npos)
            {
                continue;
            }
            std::ifstream stream(files.directory() / name);
            const bool isScript = stream.get() == '#' && stream.get() == '!';
            stream.seekg(0);
            if (!isScript && !name.starts_with("All") && !name.ends_with(".sh") &&
                name != "Makefile")
            {
                continue;
            }
            Location where{startOf(name).file, 0};
            for (std::string line; std::getline(stream, line);)
            {
                ++where.line;
                lines_.emplace_back(line.substr(0, min(line.find('#'), longestLine)), where);
            }
        }
    }

    // The first call of a program, as it is written, and its place.
    std::optional<std::pair<std::string, Location>> find(const std::string& program) const
    {
        const std::regex call(fmt::format(R"((?:^|[^\w.])({})\b)", program));
        for (const auto& [line, where] : lines_)
        {
            if (std::smatch match; std::regex_search(line, match, call))
            {
                return std::pair(match.str(1), where);
            }
        }
        return std::nullopt;
    }

private:
    std::vector<std::pair<std::string, Location>> lines_;
};

// Where a case asks for a step. A dictionary that its scripts make no use of is a leftover.
std::optional<std::pair<std::string, Location>> evidenceOf(const Step& step, const CaseFiles& files,
                                                           const Scripts& scripts)
{
    if (auto call = scripts.find(step.program); call || scripts.find("blockMesh"))
    {
        return call;
    }
    for (const std::string& name : files.list("system"))
    {
        if (name.starts_with(step.dictionary))
        {
            return std::pair(step.dictionary == "meshDict" ? "cartesianMesh" : step.program,
                             startOf("system/" + name));
        }
    }
    return std::nullopt;
}

[[noreturn]] void askFor(const std::string& program, const Location& where)
{
    where.fail(fmt::format("this case's mesh is still to be altered by {0}. Run its meshing steps, "
                           "blockMesh and then {0} "
                           "among them: Spindrift reads the constant/polyMesh that they leave, if "
                           "that is a rectilinear grid.",
                           program));
}

void refuseMissingDictionary(const CaseFiles& files, const Scripts& scripts)
{
    if (const auto call = scripts.find(
            R"(blockMesh\s[^;&|]{0,99}-dict\s+(?!(\./)?system/blockMeshDict(\s|$))[^\s;]{1,200})"))
    {
        call->second.fail(fmt::format(
            "this case's mesh comes from another dictionary. Run '{}' first.", call->first));
    }
    if (files.has("system/blockMeshDict") || files.has("constant/polyMesh/blockMeshDict"))
    {
        return;
    }
    for (const std::string name : {"system/blockMeshDict.m4", "constant/polyMesh/blockMeshDict.m4"})
    {
        if (files.has(name))
        {
            startOf(name).fail(fmt::format(
                "Spindrift runs no command. Run 'm4 {} > system/blockMeshDict' first.", name));
        }
    }
    throw InputError("system/blockMeshDict: the file is missing from the case, and so is "
                     "constant/polyMesh. Run the case's meshing steps first.");
}

// Some steps show only in what the fields expect of the mesh.
void refuseImpliedSteps(FoamCase& foam, const Scripts& scripts)
{
    if (const auto call = scripts.find("renumberMesh"); call && anyFieldIsNonuniform(foam))
    {
        askFor(call->first, call->second);
    }
    const Entry* exposed =
        foam.fieldFiles.contains("U")
            ? foam.field("U").subOrEmpty("boundaryField").peekExact("oldInternalFaces")
            : nullptr;
    if (exposed != nullptr && foam.files.has("system/topoSetDict") && !scripts.find("subsetMesh"))
    {
        askFor("subsetMesh", exposed->where);
    }
}

} // namespace

bool refuseUnfinishedMesh(FoamCase& foam)
{
    const Scripts scripts(foam.files);
    bool isFinished = foam.need([&] { refuseMissingDictionary(foam.files, scripts); });
    for (const Step& step : meshingSteps())
    {
        if (const auto evidence = evidenceOf(step, foam.files, scripts))
        {
            isFinished = foam.need([&] { askFor(evidence->first, evidence->second); });
        }
    }
    return foam.need([&] { refuseImpliedSteps(foam, scripts); }) && isFinished;
}

bool mayHaveAlteredMesh(const CaseFiles& files)
{
    const Scripts scripts(files);
    return std::ranges::any_of(meshingSteps(), [&](const Step& step)
                               { return evidenceOf(step, files, scripts).has_value(); });
}

void passOverMeshing(CaseFiles& files)
{
    for (const Step& step : meshingSteps())
    {
        if (step.dictionary.find('{') == std::string::npos)
        {
            files.passOverFiles(step.dictionary + ".*");
        }
    }
    files.passOverFiles("(topoSet|blockMesh|createZones).*");
}

void refuseUnfinishedFields(FoamCase& foam)
{
    const Description& description = foam.description;
    const Scripts scripts(foam.files);
    const bool hasPolyMesh =
        description.mesh.where.file && description.mesh.where.file->ends_with("/points");
    bool hasItsWater = description.start.time != 0;
    foam.obstacles.attempt(
        [&]
        {
            hasItsWater =
                hasItsWater ||
                foam.files.optional("system/setFieldsDict").peek("expressions") != nullptr ||
                (foam.fieldFiles.contains(description.alphaName) &&
                 isNonuniform(foam.field(description.alphaName).at("internalField")));
        });
    const std::vector<Step> steps{
        {"setAlphaField"},  {"setExprFields"},   {"setExprBoundaryFields"},
        {"funkySetFields"}, {"setWaves"},        {"setWaveField"},
        {"mapFields"},      {"changeDictionary"}};
    for (const Step& step : steps)
    {
        const auto evidence = evidenceOf(step, foam.files, scripts);
        const bool edits =
            step.program == "changeDictionary" || step.program == "setExprBoundaryFields";
        if (!evidence)
        {
            continue;
        }
        const auto& [program, where] = *evidence;
        if (hasPolyMesh && (edits || hasItsWater || foam.files.has("system/setFieldsDict")))
        {
            warning("{}: Spindrift does not run {}, and takes the fields as they stand.",
                    where.text(), program);
            foam.files.passOverFiles(step.dictionary);
        }
        else if (edits || !hasItsWater)
        {
            foam.obstacles.attempt(
                [&]
                {
                    evidence->second.fail(fmt::format(
                        "this case's fields are still to be set by {}. Run blockMesh and then "
                        "that{}.",
                        step.program,
                        edits ? "" : ", or give the shape under 'expressions' in setFieldsDict"));
                });
        }
    }
}

} // namespace spindrift
