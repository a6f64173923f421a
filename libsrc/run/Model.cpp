#include "run/Model.h"

#include "core/Log.h"
#include "core/Parallel.h"
#include "flow/InitialFields.h"
#include "flow/PassiveScalars.h"
#include "io/OutputFile.h"
#include "run/MemoryEstimate.h"
#include "run/Process.h"
#include "run/Refusals.h"

#include <algorithm>

namespace spindrift
{
namespace
{

const Dictionary& acceptedControls(CaseFiles& files)
{
    const Dictionary& control = files.required("system/controlDict");
    refuseWhatCannotBeSolved(files);
    loadLibraries(control, files.directory());
    for (const Entry& entry : control.subOrEmpty("functions").entries())
    {
        // The libraries of OpenFOAM's function objects go by many names, and are never ours.
        const bool isKnown = entry.isDictionary() && menus()["type"].choices.contains(
                                                         entry.dictionary().wordOr("type", ""));
        try
        {
            if (entry.isDictionary() && !isKnown)
            {
                loadLibraries(entry.dictionary(), files.directory());
            }
        }
        catch (const InputError& error)
        {
            info("Note: {}", error.what());
        }
    }
    return control;
}

const Dictionary& checkedSchemes(CaseFiles& files)
{
    const Dictionary& file = files.optional("system/fvSchemes");
    const Dictionary& schemes = file.subOrEmpty("twoPhaseSchemes");
    std::vector<std::string> keywords(schemeKeywords.begin(), schemeKeywords.end());
    for (const std::string& keyword : keywords)
    {
        chosen(keyword, schemes);
    }
    keywords.emplace_back("prescribedFactor");
    schemes.allowOnly(keywords);
    file.rejectMisspellingsOf({"twoPhaseSchemes"});
    return schemes;
}

Triple wantedParts(const Dictionary& decomposition)
{
    for (const char* name : {"coeffs", "simpleCoeffs", "hierarchicalCoeffs"})
    {
        if (const Entry* entry = decomposition.subOrEmpty(name).find("n"))
        {
            const std::vector<Item>& counts = entry->single().list(3);
            return {max(0, counts[0].integer()), max(0, counts[1].integer()),
                    max(0, counts[2].integer())};
        }
    }
    return {};
}

} // namespace

Model::Model(const std::filesystem::path& caseDirectory)
    : files(caseDirectory), controls(acceptedControls(files)), physics(files),
      start(chooseStart(files, controls.endTime))
{
    const Dictionary& schemes = checkedSchemes(files);
    const Dictionary& solution = files.optional("system/fvSolution");
    buildGrid(schemes);
    parallel::together([&] { physics.motion.at(controls.endTime); });
    buildFlow();
    returnFreedMemory();
    dynamics = std::make_unique<Dynamics>(
        *flow, *boundary,
        DynamicsSettings{schemes, solution.subOrEmpty("pressure"),
                         files.optional("constant/waveProperties"), physics.motion});
    stepper = std::make_unique<Stepper>(*flow, *dynamics, schemes, controls.steps);
    pressureLevel = PressureLevel(*grid, *boundary, solution.subOrEmpty("PIMPLE"));
    solution.rejectMisspellingsOf({"pressure"});
    files.required("system/controlDict")
        .rejectMisspellingsOf({"adjustTimeStep", "maxCo", "maxAlphaCo", "maxDeltaT", "maxClockTime",
                               "checkStability", "writeControl", "purgeWrite", "functions",
                               "startFrom"});
}

void Model::buildGrid(const Dictionary& schemes)
{
    const bool inPolyMesh =
        !files.has("system/blockMeshDict") && files.has("constant/polyMesh/blockMeshDict");
    const Dictionary& blocks =
        files.required(inPolyMesh ? "constant/polyMesh/blockMeshDict" : "system/blockMeshDict");
    BlockMesh mesh(blocks);
    const int halo = Dynamics::haloDepth(schemes, physics.mixture);
    const std::string preconditioner =
        chosenName("preconditioner", files.optional("system/fvSolution").subOrEmpty("pressure"));
    estimatedBytes = estimateMemory(mesh, halo, physics, preconditioner != "multigrid");
    checkMemoryFits(estimatedBytes, mesh, blocks.at("blocks"));
    grid = std::make_unique<Grid>(std::move(mesh), halo, physics.structures,
                                  wantedParts(files.optional("system/decomposeParDict")));
}

std::vector<Dictionary> Model::addScalars()
{
    std::vector<Dictionary> scalarFiles;
    for (const Entry& entry :
         files.required("system/controlDict").subOrEmpty("functions").entries())
    {
        if (!entry.isDictionary() || entry.dictionary().wordOr("type", "") != "scalarTransport" ||
            !entry.dictionary().flagOr("enabled", true))
        {
            continue;
        }
        const Dictionary& settings = entry.dictionary();
        const std::string name = checkedFileName(settings.wordOr("field", "s"), entry.where);
        if (name == "U" || name == "p" || name == "p_rgh" || name == "solid" ||
            name == physics.alphaName ||
            std::ranges::count(flow->scalars, name, &PassiveScalar::name) > 0)
        {
            entry.fail(fmt::format("there is already a field named '{}'.", name));
        }
        for (const char* keyword : {"phase", "fvOptions"})
        {
            if (settings.has(keyword))
            {
                settings.at(keyword).fail(
                    "a scalar is carried by both phases, and has no sources. Remove this entry.");
            }
        }
        const Dictionary& file = scalarFiles.emplace_back(files.required(fieldFile(name)));
        checkFieldFile(file, grid->mesh(), 1, std::nullopt);
        flow->scalars.push_back(readScalar(
            *grid, name, settings.has("D") ? settings.at("D").within(0, huge) : 0, file));
    }
    return scalarFiles;
}

void Model::buildFlow()
{
    const FieldFiles fields{files.required(fieldFile("U")),
                            files.required(fieldFile(physics.alphaName)),
                            files.required(fieldFile("p_rgh"))};
    checkFieldFile(fields.velocity, grid->mesh(), 3, Dimensions{0, 1, -1});
    checkFieldFile(fields.alpha, grid->mesh(), 1, Dimensions{0, 0, 0});
    checkFieldFile(fields.pressure, grid->mesh(), 1, Dimensions{1, -1, -2});
    boundary = std::make_unique<Boundary>(*grid, fields);
    flow = std::make_unique<FlowState>(FlowState{
        *grid, *boundary, physics.mixture, physics.hydrostatics, physics.alphaName, start.time});

    const std::vector<Dictionary> scalarFiles = addScalars();
    // setFields belongs to the first time. Fields of a later one are another run's result.
    const Dictionary none;
    const Dictionary& setFields = start.time == 0 ? files.optional("system/setFieldsDict") : none;
    if (!setFields.entries().empty() &&
        fields.alpha.at("internalField").items[0].isWord("nonuniform"))
    {
        info("Note: setFieldsDict is applied on top of {}. Remove it to start from that file as it "
             "is.",
             *fields.alpha.where().file);
    }
    parallel::together(
        [&]
        {
            setInitialFields(*flow, {fields.alpha, fields.velocity, scalarFiles, setFields,
                                     physics.motion.at(start.time)});
        });
    for (PassiveScalar& scalar : flow->scalars)
    {
        boundary->complete(scalar.values);
    }
}

std::vector<std::string> Model::passedOver()
{
    std::vector<std::string> notes;
    for (const std::string name : {"system/fvSchemes", "system/fvSolution", "system/controlDict",
                                   "system/decomposeParDict", "constant/transportProperties"})
    {
        std::vector<std::string> unused = files.optional(name).unusedKeywords();
        if (name.ends_with("fvSolution") && files.optional(name).has("PIMPLE") &&
            std::ranges::count(unused, "PIMPLE") == 0)
        {
            unused.emplace_back("PIMPLE's correctors");
        }
        if (name.ends_with("fvSchemes") && files.optional(name).has("ddtSchemes"))
        {
            unused.insert(unused.begin(), "ddtSchemes");
        }
        if (!unused.empty())
        {
            notes.push_back(
                fmt::format("{} ({})", name.substr(name.find('/') + 1), joined(unused)));
        }
    }
    if (const std::optional<int> empty = grid->mesh().emptyDirection;
        empty && physics.hydrostatics.gravity[*empty] != 0)
    {
        notes.emplace_back("gravity in the empty direction");
    }
    return notes;
}

} // namespace spindrift
