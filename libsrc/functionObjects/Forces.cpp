// Writes the loads on patches, by their parts.
#include "core/Log.h"
#include "functionObjects/PatchLoads.h"
#include "functionObjects/Table.h"

namespace spindrift
{
namespace
{

std::vector<std::string> loadColumns()
{
    return {"(total_x total_y total_z)", "(pressure_x pressure_y pressure_z)",
            "(viscous_x viscous_y viscous_z)"};
}

std::vector<std::string> rowOf(const Load& load)
{
    return {vectorText(load.total()), vectorText(load.pressure), vectorText(load.viscous)};
}

class Forces : public FunctionObject
{
public:
    explicit Forces(const FunctionContext& context)
        : loads_(context), forces_(context, "force.dat", loadColumns(),
                                   {"Force", "CofR : " + vectorText(loads_.centre()), ""}),
          moments_(context, "moment.dat", loadColumns(),
                   {"Moment", "CofR : " + vectorText(loads_.centre()), ""})
    {
    }

    void write(const FlowState& flow, const std::string& /*timeName*/) override
    {
        const auto [force, moment] = loads_.measure(flow);
        forces_.addRow(flow.time, rowOf(force));
        moments_.addRow(flow.time, rowOf(moment));
    }

private:
    PatchLoads loads_;
    Table forces_;
    Table moments_;
};

const bool added = FunctionObject::Choices::add<Forces>("forces", "force and moment on patches");

} // namespace
} // namespace spindrift
