// The interface for ParaView, as postProcessing/<name>/<time>/<surface>.
#include "core/Log.h"
#include "core/Parallel.h"
#include "functionObjects/OtherResults.h"
#include "functionObjects/Table.h"
#include "io/OutputFile.h"
#include "io/VtkPolyData.h"

namespace spindrift
{
namespace
{

class Surfaces : public FunctionObject
{
public:
    explicit Surfaces(const FunctionContext& context) : folder_(context.folder)
    {
        if (context.settings.wordOr("surfaceFormat", "vtk") != "vtk")
        {
            info("Note: {}: surfaces are written as VTK.", context.settings.where().text());
        }
        for (const auto& [name, settings] : context.settings.at("surfaces").namedDictionaries())
        {
            const std::string& type = settings->at("type").word();
            const bool isContour = type.starts_with("isoSurface") &&
                                   settings->at("isoField").word() == context.flow.alphaName &&
                                   settings->realOr("isoValue", 0.5) == 0.5;
            if (type == "interface" || isContour)
            {
                names_.push_back(checkedFileName(name, settings->where()));
            }
            else
            {
                info("Note: {}: the surface '{}' is passed over. Only the interface is written.",
                     settings->where().text(), name);
            }
        }
    }

    void write(const FlowState& flow, const std::string& timeName) override
    {
        for (const std::string& name : names_)
        {
            const std::filesystem::path stem = folder_ / timeName / name;
            const std::string file = stem.string() + (parallel::size() == 1 ? ".vtp" : ".pvtp");
            parallel::onMaster([&] { makeRoomFor(file); });
            writeVtkSurface(stem, facetsOf(flow.grid, flow.alpha, flow.hydrostatics.up()));
            parallel::onMaster([&] { recordAsOwn(file); });
        }
    }

private:
    std::filesystem::path folder_;
    std::vector<std::string> names_;
};

const bool added = FunctionObject::Choices::add<Surfaces>("surfaces", "the interface as polygons");

} // namespace
} // namespace spindrift
