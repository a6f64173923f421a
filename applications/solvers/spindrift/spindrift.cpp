#include "core/Log.h"
#include "core/Parallel.h"
#include "core/Selection.h"
#include "foamCase/FoamCase.h"
#include "run/CommandLine.h"
#include "run/Process.h"
#include "run/Simulation.h"

using namespace spindrift;

namespace
{

// The case's own libraries add to the list.
void listChoices(const std::filesystem::path& directory)
{
    loadCaseLibraries(directory);
    for (const auto& [keyword, menu] : menus())
    {
        info("{}", keyword);
        for (const std::string& name : menu.names())
        {
            info("    {:<36} {}{}", name, menu.choices.at(name).description,
                 name == menu.defaultName ? " (default)" : "");
        }
    }
}

void solve(int argc, char** argv)
{
    const CommandLine line(
        argc, argv, "Solves an interFoam case. Under mpirun it splits the grid by itself.",
        {{"-case", "DIR", "the case; by default, this directory"},
         {"-dry-run", "", "check the case and estimate its memory; write nothing"},
         {"-list", "", "list every name that a keyword can select"},
         {"-maxClockTime", "SECONDS", "write and stop before this much time has passed"},
         {"-parallel", "", "accepted, and not needed"}});
    const std::filesystem::path directory = line.valueOr("-case", ".");
    if (line.answered())
    {
        return;
    }
    if (line.has("-list"))
    {
        listChoices(directory);
        return;
    }
    const Real seconds =
        Dictionary::parse("maxClockTime " + line.valueOr("-maxClockTime", "1e300") + ";",
                          "the command line")
            .at("maxClockTime")
            .positive();
    Simulation simulation(directory);
    if (line.has("-dry-run"))
    {
        info("The case is accepted.");
        return;
    }
    catchStopSignals();
    simulation.limitClockTime(seconds);
    simulation.run();
}

} // namespace

int main(int argc, char** argv)
{
    const parallel::Environment mpi;
    return parallel::exitStatusOf([&] { solve(argc, argv); });
}
