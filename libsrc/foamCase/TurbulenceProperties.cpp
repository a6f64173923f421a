// turbulenceProperties or momentumTransport, and the wall functions in the fields.
#include "core/Log.h"
#include "foamCase/Readers.h"

#include <algorithm>

namespace spindrift
{
namespace
{

// Only openfoam.org's versions read the newer file, and they then leave the older alone.
const Dictionary& fileOf(CaseFiles& files)
{
    const bool isNewer = prefersNewerFiles(files) || !files.has("constant/transportProperties") ||
                         !files.has("constant/turbulenceProperties");
    const Dictionary& newer = files.optional("constant/momentumTransport");
    if (isNewer && files.has("constant/momentumTransport"))
    {
        return newer;
    }
    const Dictionary& older = files.optional("constant/turbulenceProperties");
    if (const Entry* type = newer.find("simulationType");
        type != nullptr && type->word() != older.wordOr("simulationType", "laminar"))
    {
        type->fail("constant/turbulenceProperties says otherwise, and nothing tells which is "
                   "meant. Remove one of them.");
    }
    files.passOver(newer, ".*");
    return older;
}

std::function<Real(const Vector&)> readFilterWidth(CaseFiles& files, const Dictionary& owner)
{
    const std::string name = owner.at("delta").oneOf({"cubeRootVol", "maxDeltaxyz", "smooth"});
    const Dictionary& settings = owner.subOrEmpty(name + "Coeffs");
    files.passOver(owner, ".*Coeffs");
    if (name == "smooth")
    {
        files.passOver(settings, "maxDeltaRatio", "a grid that is smooth already");
        return readFilterWidth(files, settings);
    }
    if (name == "maxDeltaxyz")
    {
        return [factor = settings.positiveOr("deltaCoeff", 2) / 2](const Vector& widths)
        { return factor * std::ranges::max(widths); };
    }
    return [factor = settings.positiveOr("deltaCoeff", 1)](const Vector& widths)
    {
        const auto side = [&](int d) { return widths[d] > 0 ? widths[d] : 1; };
        return factor * std::pow(side(0) * side(1) * side(2),
                                 1 / static_cast<Real>(3 - std::ranges::count(widths, 0)));
    };
}

void readClosure(FoamCase& foam, const Dictionary& settings, const std::string& kind)
{
    Description& description = foam.description;
    const Entry& model = settings.atAny({kind + "Model", "model"});
    if (model.word() == "laminar")
    {
        foam.files.passOver(settings, ".*");
        return;
    }
    description.turbulence.isFrozen = !settings.flagOr("turbulence", true);
    if (description.turbulence.isFrozen)
    {
        warning("{}: as in OpenFOAM, the eddy viscosity of the first fields stays. For none, use "
                "'simulationType laminar'.",
                settings.at("turbulence").where.text());
    }
    if (description.mixture.hasAddedViscosity)
    {
        model.fail("a turbulence model needs two Newtonian fluids.");
    }
    const bool isStabilised =
        kind == "RAS" && settings.flagOr("stabilised", true) && !description.turbulence.isFrozen;
    const std::string coefficients = model.word() + "Coeffs";
    const std::shared_ptr<const Closure> closure = Closure::Choices::createFrom(
        model, {settings.has(coefficients) ? settings.sub(coefficients) : settings, isStabilised});
    if (closure->needs().isLes != (kind == "LES"))
    {
        model.fail(fmt::format("'{}' is not a model for {}.", model.word(), kind));
    }
    if (kind == "LES")
    {
        description.turbulence.filterWidth = readFilterWidth(foam.files, settings);
    }
    foam.files.passOver(settings,
                        "printCoeffs|.*Coeffs|(k|epsilon|omega)Min|nutMaxCoeff|viscosityModel");
    settings.rejectMisspellingsOf({"stabilised"});
    description.turbulence.closure = closure;
    description.mixture.hasAddedViscosity = true;
    for (const std::string& field : closure->needs().fields)
    {
        description.scalars.push_back({field, 0, true});
    }
    note("the turbulence model is {}, with the density in every term{}.", model.word(),
         kind == "LES" ? ""
                       : (isStabilised ? " and Larsen and Fuhrman's corrections; 'stabilised no' "
                                         "under RAS turns those off"
                                       : ", and not stabilised"));
}

WallLaw readWallLaw(CaseFiles& files, const Dictionary& entries)
{
    using Kind = WallLaw::Kind;
    const std::map<std::string, Kind> kinds{
        {"nutkWallFunction", Kind::fromEnergy},   {"nutkRoughWallFunction", Kind::fromEnergy},
        {"nutUWallFunction", Kind::fromSpeed},    {"nutUSpaldingWallFunction", Kind::spalding},
        {"nutLowReWallFunction", Kind::resolved}, {"calculated", Kind::resolved},
        {"fixedValue", Kind::resolved},           {"zeroGradient", Kind::resolved}};
    std::vector<std::string> names;
    std::ranges::transform(kinds, std::back_inserter(names),
                           [](const auto& kind) { return kind.first; });
    const std::string& type = entries.at("type").oneOf(names);
    WallLaw law{kinds.at(type), false, entries.positiveOr("kappa", 0.41),
                entries.positiveOr("E", 9.8)};
    law.rootOfCmu = sqrt(entries.positiveOr("Cmu", 0.09));
    if (type == "nutkRoughWallFunction")
    {
        law.roughness = entries.at("Ks").uniform().real();
        law.roughnessConstant = entries.at("Cs").uniform().real();
        if (law.roughness < 0 || law.roughnessConstant < 0)
        {
            entries.fail("Ks and Cs cannot be negative.");
        }
    }
    files.passOver(entries, "value|maxIter|tolerance");
    return law;
}

} // namespace

void readTurbulence(FoamCase& foam)
{
    CaseFiles& files = foam.files;
    const Dictionary& file = fileOf(files);
    const std::string type =
        file.choice("simulationType", {"laminar", "RAS", "LES", "RASModel", "LESModel"});
    files.passOver(file, "RAS|LES|density");
    file.rejectMisspellingsOf({"simulationType"});
    if (type != "laminar")
    {
        const std::string kind = type.substr(0, 3);
        readClosure(foam,
                    type == kind ? file.sub(kind)
                                 : files.required(fmt::format("constant/{}Properties", kind)),
                    kind);
        files.passOver(file, "laminar");
        return;
    }
    const Dictionary& laminar = file.subOrEmpty("laminar");
    laminar.choice("laminarModel", {"Stokes"});
    laminar.choice("model", {"Stokes"});
    files.passOver(laminar, "turbulence|printCoeffs");
}

// A wall that the fields do not name, as a structure need not be, has the usual wall functions.
void readWallFunctions(FoamCase& foam)
{
    Description& description = foam.description;
    if (!description.turbulence.closure)
    {
        return;
    }
    const Dictionary& viscosity = foam.files.required(description.start.folder + "/nut");
    const std::vector<std::string> fields = description.turbulence.closure->needs().fields;
    const std::vector<Patch> patches = allPatches(description);
    for (std::size_t number = 0; number < patches.size(); ++number)
    {
        const Patch& patch = patches[number];
        const Dictionary* entries = entriesFor(viscosity, patch);
        const bool hasFunction =
            entries != nullptr && entries->at("type").word().ends_with("WallFunction");
        WallLaw& law = description.turbulence.walls.emplace_back();
        if (description.conditions[number].velocity && description.conditions[number].sticks() &&
            (patch.type == "wall" || hasFunction) &&
            !description.mesh.walls.isOpening(static_cast<int>(number)))
        {
            law = entries != nullptr ? readWallLaw(foam.files, *entries)
                                     : WallLaw{WallLaw::Kind::fromEnergy};
            law.lacksLayers =
                description.mesh.source || number >= description.mesh.blocks.patches.size();
            // The user's mesh resolved the viscous layer, and this is the law that holds in it too.
            if (description.mesh.source && law.kind == WallLaw::Kind::resolved)
            {
                law.kind = WallLaw::Kind::spalding;
            }
            const Dictionary* scale = fields.size() == 2 && foam.fieldFiles.contains(fields[1])
                                          ? entriesFor(foam.field(fields[1]), patch)
                                          : nullptr;
            law.fixesScale =
                fields.size() == 2 &&
                (scale == nullptr || scale->at("type").word().ends_with("WallFunction"));
        }
        else if (entries != nullptr)
        {
            foam.files.passOver(*entries, ".*");
        }
    }
    foam.files.passOver(viscosity, ".*");
    foam.files.passOver(viscosity.sub("boundaryField"), ".*");
}

} // namespace spindrift
