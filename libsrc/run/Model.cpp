#include "run/Model.h"

#include "core/Log.h"
#include "core/Parallel.h"
#include "flow/InitialFields.h"
#include "flow/PassiveScalars.h"
#include "functionObjects/Table.h"
#include "io/Checkpoint.h"
#include "mesh/FieldAlgebra.h"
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

// From the fields that the solver holds, each over a rank's cells and their halo.
Real estimateBytes(const BlockMesh& mesh, int halo, const Physics& physics, bool assembles)
{
    const Triple parts = Decomposition::chooseParts(mesh.cells(), parallel::size(), halo);
    Real sites = 1;
    for (int d = 0; d < 3; ++d)
    {
        sites *= mesh.cells()[d] + (mesh.emptyDirection == d ? 0 : 2.0 * halo * parts[d]);
    }
    const bool viscous = physics.mixture.nuWater + physics.mixture.nuAir > 0;
    const bool general = mesh.blocks.size() > 1 || !physics.structures.empty();
    constexpr Real programBytes = 6e7;
    return sites * (230 + (viscous ? 40 : 0) + (physics.mixture.sigma > 0 ? 24 : 0) +
                    (general ? 28 : 0) + (assembles ? 700 : 0)) +
           programBytes * parallel::size();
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
    : files(caseDirectory), controls(acceptedControls(files)), physics(files)
{
    const Real startTime = chooseStart();
    const Dictionary& schemes = checkedSchemes(files);
    const Dictionary& solution = files.optional("system/fvSolution");
    buildGrid(schemes);
    parallel::together([&] { physics.motion.at(controls.endTime); });
    buildFlow(startTime);
    returnFreedMemory();
    dynamics = std::make_unique<Dynamics>(
        *flow, *boundary,
        DynamicsSettings{schemes, solution.subOrEmpty("pressure"),
                         files.optional("constant/waveProperties"), physics.motion});
    stepper = std::make_unique<Stepper>(*flow, *dynamics, schemes, controls.steps);
    findReferenceCell();
    solution.rejectMisspellingsOf({"pressure"});
    files.required("system/controlDict")
        .rejectMisspellingsOf({"adjustTimeStep", "maxCo", "maxAlphaCo", "maxDeltaT", "maxClockTime",
                               "checkStability", "writeControl", "purgeWrite", "functions",
                               "startFrom"});
}

// The initial fields are read even for a restart: a wave maker takes its depth from them.
Real Model::chooseStart()
{
    const Dictionary& control = files.required("system/controlDict");
    const std::string from = control.choice("startFrom", {"latestTime", "startTime", "firstTime"});
    const bool isGiven = control.has("startTime") || from == "startTime";
    const Real given = isGiven ? control.at("startTime").real() : 0;
    const Real time = from == "startTime" ? given : 0;
    const Real margin = 1e-9 * abs(time);
    const auto folders = timeFolders(files.directory());
    const auto checkpoints = Checkpoints::find(files.directory());
    if (from == "latestTime")
    {
        resumesUpTo = huge;
        if (!folders.empty() && folders.rbegin()->first > 0 &&
            files.has(folders.rbegin()->second.filename().string() + "/U"))
        {
            info("Note: latestTime means the latest checkpoint. To start from the fields in {0}/, "
                 "set 'startFrom startTime; startTime {0};'.",
                 folders.rbegin()->second.filename().string());
        }
        return 0;
    }
    if (controls.endTime < time)
    {
        control.at("endTime").fail(fmt::format("the end is before the start, at {:g}.", time));
    }
    if (time == 0)
    {
        return 0;
    }
    const auto folder = folders.lower_bound(time - margin);
    if (folder == folders.end() || folder->first > time + margin)
    {
        std::vector<std::string> names{"0"};
        for (const auto& [when, file] : checkpoints)
        {
            names.push_back(file.parent_path().filename().string());
        }
        control.at("startTime")
            .fail(fmt::format(
                "there is no checkpoint and no field for this time. The run can start from: {}.",
                joined(names)));
    }
    const std::string name = folder->second.filename().string();
    if (checkpoints.contains(folder->first))
    {
        resumesUpTo = folder->first;
    }
    if (resumesUpTo && files.has("0/U"))
    {
        return 0;
    }
    startFolder_ = name;
    return time;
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
    estimatedBytes = estimateBytes(mesh, halo, physics, preconditioner != "multigrid");
    const Real onThisNode = estimatedBytes * parallel::ranksOnNode() / parallel::size();
    parallel::together(
        [&]
        {
            if (onThisNode > memoryLimit())
            {
                blocks.at("blocks").fail(fmt::format(
                    "the grid of {} cells needs about {:.3g} GB of memory on this node, which has "
                    "{:.3g} GB. Use more nodes or fewer cells.",
                    Box{{}, mesh.cells()}.size(), onThisNode / 1e9, memoryLimit() / 1e9));
            }
        });
    grid = std::make_unique<Grid>(std::move(mesh), halo, physics.structures,
                                  wantedParts(files.optional("system/decomposeParDict")));
}

void Model::buildFlow(Real time)
{
    const FieldFiles fields{files.required(fieldFile("U")),
                            files.required(fieldFile(physics.alphaName)),
                            files.required(fieldFile("p_rgh"))};
    checkFieldFile(fields.velocity, grid->mesh(), 3, Dimensions{0, 1, -1});
    checkFieldFile(fields.alpha, grid->mesh(), 1, Dimensions{0, 0, 0});
    checkFieldFile(fields.pressure, grid->mesh(), 1, Dimensions{1, -1, -2});
    boundary = std::make_unique<Boundary>(*grid, fields);
    flow = std::make_unique<FlowState>(FlowState{*grid, *boundary, physics.mixture,
                                                 physics.hydrostatics, physics.alphaName, time});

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
    // setFields belongs to the first time. Fields of a later one are another run's result.
    const Dictionary none;
    const Dictionary& setFields = time == 0 ? files.optional("system/setFieldsDict") : none;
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
                                     physics.motion.at(time)});
        });
    for (PassiveScalar& scalar : flow->scalars)
    {
        boundary->complete(scalar.values);
    }
}

void Model::findReferenceCell()
{
    if (boundary->fixesPressure())
    {
        return;
    }
    const Dictionary& pimple = files.optional("system/fvSolution").subOrEmpty("PIMPLE");
    referencePressure_ = pimple.realOr("pRefValue", 0);
    const Entry* point = pimple.has("pRefCell") ? nullptr : pimple.find("pRefPoint");
    const Index number = pimple.integerOr("pRefCell", 0, 0);
    // The nearest fluid cell, as a structure may cover the one that is named.
    Real nearest = huge;
    Index found = 0;
    grid->layout().interior().forEach(
        [&](const Triple& cell)
        {
            if (grid->isSolid(cell))
            {
                return;
            }
            const Triple global = grid->globalCell(cell);
            const Index own = grid->mesh().blockAt(global)->numberOf(global);
            const Real distance = point != nullptr ? length(grid->centre(cell) - point->vector()) *
                                                         (1 + 1e-14 * static_cast<Real>(own))
                                                   : static_cast<Real>(abs(own - number));
            found = distance < nearest ? grid->layout().index(cell) : found;
            nearest = min(nearest, distance);
        });
    const bool isNearest = -parallel::maximum(-nearest) == nearest;
    if (parallel::maximum(isNearest ? parallel::rank() : -1) == parallel::rank())
    {
        referenceCell_ = found;
    }
}

void Model::levelPressure()
{
    if (!boundary->fixesPressure())
    {
        addConstant(flow->pressure,
                    referencePressure_ - parallel::sum(referenceCell_
                                                           ? flow->pressure.valueAt(*referenceCell_)
                                                           : 0));
    }
    boundary->complete(flow->pressure);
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
