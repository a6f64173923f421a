#include "core/Log.h"
#include "core/Parallel.h"
#include "io/FoamFields.h"
#include "run/Model.h"
#include "run/Simulation.h"

namespace spindrift
{

void exportInitialFields(const std::filesystem::path& caseDirectory)
{
    if (parallel::size() > 1)
    {
        throw InputError("The export runs on one rank. Start it without mpirun.");
    }
    device::select(0);
    Model model(caseDirectory);
    model.stepper->start();
    for (const std::string& name : {model.flow->alphaName, std::string("U"), std::string("p_rgh")})
    {
        const std::filesystem::path file = caseDirectory / model.fieldFile(name);
        std::filesystem::path kept = file.string() + ".orig";
        for (int copy = 1; std::filesystem::exists(kept); ++copy)
        {
            kept = fmt::format("{}.orig.{}", file.string(), copy);
        }
        if (std::filesystem::exists(file))
        {
            std::filesystem::copy_file(file, kept);
        }
        writeFoamField(file.parent_path(), name, model.files.required(model.fieldFile(name)),
                       *model.flow);
        info("Wrote {}", file.string());
    }
}

} // namespace spindrift
