#include "run/Physics.h"

#include "io/OutputFile.h"
#include "io/StlSolid.h"
#include "mesh/Shape.h"

namespace spindrift
{
namespace
{

Real property(const Entry& entry, const Dimensions& dimensions, bool mayBeZero)
{
    const Item& item = entry.dimensioned(dimensions);
    if (item.real() < 0 || (item.real() == 0 && !mayBeZero))
    {
        item.failAsNot(mayBeZero ? "zero or a positive number" : "a positive number");
    }
    return item.real();
}

void readPhase(const Dictionary& phase, Real& rho, Real& nu)
{
    phase.choice("transportModel", {"Newtonian"});
    phase.choice("viscosityModel", {"constant", "Newtonian"});
    rho = property(phase.at("rho"), {1, -3, 0}, false);
    nu = property(phase.at("nu"), {0, 2, -1}, true);
}

Real readSigma(const Entry& entry)
{
    if (!entry.isDictionary())
    {
        return property(entry, {1, 0, -2}, true);
    }
    entry.dictionary().choice("type", {"constant"});
    return readSigma(entry.dictionary().at("sigma"));
}

Structure readStructure(const Entry& entry, const CaseFiles& files)
{
    const Dictionary& settings = entry.dictionary();
    const std::map<std::string, std::vector<std::string>> keywords{
        {"box", {"min", "max", "box"}},
        {"sphere", {"centre", "origin", "radius"}},
        {"cylinder", {"p1", "p2", "point1", "point2", "radius"}},
        {"stl", {"file", "scale"}}};
    const std::string type = settings.at("type").oneOf({"box", "sphere", "cylinder", "stl"});
    settings.allowOnly(keywords.at(type));
    if (type == "stl")
    {
        const Entry& file = settings.at("file");
        const std::filesystem::path usual = files.directory() / "constant/triSurface" / file.word();
        return {
            entry.keyword,
            readStlSolid(std::filesystem::exists(usual) ? usual : files.directory() / file.word(),
                         file, settings.positiveOr("scale", 1)),
            entry.where};
    }
    LevelSet shape;
    if (type == "box")
    {
        shape = boxShape(readBounds(settings));
    }
    else
    {
        shape = type == "sphere" ? readSphere(settings) : readCylinder(settings);
    }
    return {entry.keyword, [shape](const Vector& x) { return shape(x) >= 0; }, entry.where};
}

} // namespace

Physics::Physics(CaseFiles& files)
{
    const bool newer =
        files.has("constant/phaseProperties") && !files.has("constant/transportProperties");
    const Dictionary& properties =
        files.required(newer ? "constant/phaseProperties" : "constant/transportProperties");
    const std::vector<Item>& phases = properties.at("phases").single().list(2);
    const auto phase = [&](int i) -> const Dictionary&
    {
        const std::string& name = checkedFileName(phases[i].word(), phases[i].where);
        return newer ? files.required("constant/physicalProperties." + name) : properties.sub(name);
    };
    readPhase(phase(0), mixture.rhoWater, mixture.nuWater);
    readPhase(phase(1), mixture.rhoAir, mixture.nuAir);
    mixture.sigma = readSigma(properties.at("sigma"));
    alphaName = "alpha." + phases[0].word();

    const Dictionary& gravity = files.required("constant/g");
    if (const Entry* dimensions = gravity.find("dimensions"))
    {
        checkDimensions(dimensions->single(), {0, 1, -2});
    }
    hydrostatics = {gravity.at("value").vector(),
                    files.has("constant/hRef") ? files.required("constant/hRef").at("value").real()
                                               : 0};

    if (files.has("constant/dynamicMeshDict"))
    {
        motion = FrameMotion(files.required("constant/dynamicMeshDict"), files.directory());
    }
    for (const Entry& entry : files.optional("constant/structures").entries())
    {
        if (entry.keyword != "FoamFile" && (entry.isDictionary() || !entry.used))
        {
            structures.push_back(readStructure(entry, files));
        }
    }
}

} // namespace spindrift
