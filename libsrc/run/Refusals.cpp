#include "run/Refusals.h"

#include "core/TextFile.h"

#include <sstream>

namespace spindrift
{
namespace
{

constexpr const char* meshAdvice = "Spindrift solves on blockMeshDict's grid alone. Leave blocks "
                                   "out, or use constant/structures, to make solids.";

void refuseFile(const CaseFiles& files, const std::string& name, const std::string& cause)
{
    if (files.has(name))
    {
        throw InputError(fmt::format("{}:1: {}", name, cause));
    }
}

void refuseOtherSolvers(const Dictionary& control)
{
    control.choice("application", {"interFoam", "interIsoFoam", "interDyMFoam", "interFlow",
                                   "spindrift", "foamRun"});
    control.choice("solver", {"incompressibleVoF"});
}

void refuseTurbulence(CaseFiles& files)
{
    for (const char* name : {"constant/turbulenceProperties", "constant/momentumTransport"})
    {
        const Dictionary& settings = files.optional(name);
        if (const Entry* type = settings.find("simulationType");
            type != nullptr && type->word() != "laminar")
        {
            type->fail(fmt::format("{} turbulence models are not supported. With 'simulationType "
                                   "laminar' the grid resolves what it can.",
                                   type->word()));
        }
        settings.rejectMisspellingsOf({"simulationType"});
        settings.subOrEmpty("laminar").choice("laminarModel", {"Stokes"});
        settings.subOrEmpty("laminar").choice("model", {"Stokes"});
    }
}

void refuseSources(CaseFiles& files)
{
    for (const std::string name :
         {"constant/MRFProperties", "constant/fvOptions", "system/fvOptions", "constant/fvModels",
          "system/fvConstraints", "constant/porosityProperties"})
    {
        for (const Entry& entry : files.optional(name).entries())
        {
            if (entry.keyword != "FoamFile" && entry.isDictionary() &&
                entry.dictionary().flagOr("active", true))
            {
                entry.fail(name.ends_with("MRFProperties")
                               ? "MRF zones are not supported. A whole tank can rotate, through "
                                 "dynamicMeshDict's solidBody motion."
                               : "sources, constraints and porosity are not supported. Remove this "
                                 "one; waveProperties has relaxation zones for damping.");
            }
        }
    }
}

// Some utilities have no dictionary of their own, and show only in the case's scripts.
void refuseScriptedChanges(const CaseFiles& files)
{
    for (const char* script : {"Allrun", "Allrun.pre", "Allmesh", "Allrun-parallel"})
    {
        const std::optional<std::filesystem::path> file = files.find(script);
        std::istringstream lines(file ? readBytes(*file, script) : "");
        int number = 1;
        for (std::string line; std::getline(lines, line); ++number)
        {
            for (const char* utility : {"subsetMesh", "transformPoints", "refineMesh",
                                        "mergeMeshes", "stitchMesh", "mapFields"})
            {
                if (line.substr(0, line.find('#')).find(utility) != std::string::npos)
                {
                    throw InputError(
                        fmt::format("{}:{}: this case is meant to be altered by {}. {}", script,
                                    number, utility, meshAdvice));
                }
            }
        }
    }
}

void refuseAlteredMeshes(CaseFiles& files)
{
    for (const std::string utility : {"snappyHexMesh", "extrudeMesh", "createBaffles",
                                      "createPatch", "refineMesh", "mirrorMesh"})
    {
        refuseFile(
            files, "system/" + utility + "Dict",
            fmt::format("this case's mesh is meant to be altered by {}. {}", utility, meshAdvice));
    }
    refuseScriptedChanges(files);
    const Dictionary& patches = files.optional("0/U").subOrEmpty("boundaryField");
    if (const Entry* exposed = patches.findExact("oldInternalFaces");
        exposed != nullptr && files.has("system/topoSetDict"))
    {
        exposed->fail(
            fmt::format("this case's mesh is meant to be altered by subsetMesh. {}", meshAdvice));
    }
    if (!files.has("system/blockMeshDict"))
    {
        refuseFile(files, "system/blockMeshDict.m4",
                   "Spindrift runs no command. Make blockMeshDict from this file with m4 first.");
    }
}

void refuseOtherSetUps(CaseFiles& files)
{
    refuseFile(files, "system/changeDictionaryDict",
               "this case is meant to be edited by changeDictionary. Make those edits, and remove "
               "this file.");
    for (const std::string utility : {"setAlphaField", "setExprFields", "funkySetFields"})
    {
        if (!files.optional("system/setFieldsDict").has("expressions"))
        {
            refuseFile(files, "system/" + utility + "Dict",
                       fmt::format("{} is not run. Give the shape under 'expressions' in "
                                   "setFieldsDict; or run it first, and remove this file.",
                                   utility));
        }
    }
    const Dictionary& pimple = files.optional("system/fvSolution").subOrEmpty("PIMPLE");
    if (pimple.flagOr("frozenFlow", false) || pimple.realOr("nOuterCorrectors", 1) < 0 ||
        pimple.realOr("nCorrectors", 1) < 0)
    {
        pimple.fail("a frozen flow is not taken from here. Remove it, and set 'timeIntegration "
                    "prescribed' under twoPhaseSchemes.");
    }
    const Entry* ddt =
        files.optional("system/fvSchemes").subOrEmpty("ddtSchemes").findExact("default");
    if (ddt != nullptr && !ddt->items.empty() &&
        (ddt->items[0].isWord("localEuler") || ddt->items[0].isWord("steadyState")))
    {
        ddt->fail("Spindrift follows the flow in time, and has no local or steady stepping. Use "
                  "Euler, and a real endTime.");
    }
}

} // namespace

void refuseWhatCannotBeSolved(CaseFiles& files)
{
    refuseOtherSolvers(files.required("system/controlDict"));
    refuseTurbulence(files);
    refuseAlteredMeshes(files);
    refuseSources(files);
    refuseOtherSetUps(files);
}

} // namespace spindrift
