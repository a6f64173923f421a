// constant/dynamicMeshDict, where it moves the whole tank or refines its cells.
#include "bodies/Motion.h"
#include "foamCase/Readers.h"

namespace spindrift
{
namespace
{

constexpr const char* advice =
    "Spindrift's grid is rigid: it can be still (staticFvMesh) or move as "
    "a whole (dynamicMotionSolverFvMesh with the solidBody solver).";

// The dictionary that names the motion solver, or null for a mesh at rest.
const Dictionary* moverIn(const Dictionary& file)
{
    file.subOrEmpty("topoChanger").choice("type", {"none", "refiner"});
    if (!file.has("dynamicFvMesh") && !file.has("mover") &&
        (file.has("topoChanger") || file.has("distributor")))
    {
        return nullptr;
    }
    const bool isNewer = !file.has("dynamicFvMesh") && file.has("mover");
    const Entry& type = isNewer ? file.sub("mover").at("type") : file.at("dynamicFvMesh");
    if (type.word() == "staticFvMesh" || type.word() == "none" ||
        type.word() == "dynamicRefineFvMesh")
    {
        return nullptr;
    }
    if (type.word() != "dynamicMotionSolverFvMesh" && type.word() != "solidBodyMotionFvMesh" &&
        type.word() != "motionSolver")
    {
        type.fail(fmt::format("the dynamic mesh '{}' is not supported. {}", type.word(), advice));
    }
    return isNewer ? &file.sub("mover") : &file;
}

} // namespace

void readRefinement(FoamCase& foam)
{
    const Dictionary& file = foam.files.optional("constant/dynamicMeshDict");
    if (file.wordOr("dynamicFvMesh", "") == "dynamicRefineFvMesh")
    {
        refineMesh(foam, file.has("dynamicRefineFvMeshCoeffs")
                             ? file.sub("dynamicRefineFvMeshCoeffs")
                             : file);
    }
    else if (file.subOrEmpty("topoChanger").wordOr("type", "") == "refiner")
    {
        refineMesh(foam, file.sub("topoChanger"));
    }
}

void readMotion(FoamCase& foam)
{
    const Dictionary& file = foam.files.optional("constant/dynamicMeshDict");
    if (file.unusedKeywords().empty())
    {
        return;
    }
    const Dictionary* mover = moverIn(file);
    foam.files.passOver(file.subOrEmpty("distributor"), ".*");
    if (mover == nullptr)
    {
        foam.files.passOver(file, ".*");
        return;
    }
    loadOwnLibraries(*mover);
    const Entry* solver = mover->find(mover->has("motionSolver") ? "motionSolver" : "solver");
    if (solver != nullptr && solver->word() != "solidBody")
    {
        solver->fail(fmt::format("a dynamic mesh that deforms by '{}' is not supported. {}",
                                 solver->word(), advice));
    }
    const std::string coefficients =
        solver != nullptr ? "solidBodyCoeffs" : "solidBodyMotionFvMeshCoeffs";
    const Dictionary& settings = mover->has(coefficients) ? mover->sub(coefficients) : *mover;
    for (const char* part : {"cellZone", "cellSet", "select", "selectionMode"})
    {
        if (const std::string zone = settings.wordOr(part, "none"); zone != "none" && zone != "all")
        {
            settings.at(part).fail(
                fmt::format("a dynamic mesh that moves in part is not supported. {}", advice));
        }
    }
    const std::shared_ptr<const Motion> motion = Motion::read(settings);
    foam.files.passOver(settings, ".*MotionCoeffs|SDACoeffs");
    motion->at(foam.description.start.time);
    motion->at(foam.description.controls.endTime);
    foam.description.motion = {[motion](Real time) { return motion->at(time); },
                               motion->isSmooth()};
}

} // namespace spindrift
