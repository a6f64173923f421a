#include "run/CommandLine.h"

#include "core/Log.h"
#include "run/Simulation.h"

#include <algorithm>

namespace spindrift
{

CommandLine::CommandLine(int argc, char** argv, std::string purpose, std::vector<Option> options)
    : program_(std::filesystem::path(argv[0]).filename()), purpose_(std::move(purpose)),
      options_(std::move(options))
{
    options_.push_back({"-help", "", "print this and exit"});
    options_.push_back({"-version", "", "print the version and exit"});
    for (int i = 1; i < argc; ++i)
    {
        std::string name = argv[i];
        name = name == "-h" ? "-help" : name.substr(name.starts_with("--") ? 1 : 0);
        const auto option = std::ranges::find(options_, name, &Option::name);
        if (option == options_.end())
        {
            std::vector<std::string> names(options_.size());
            std::ranges::transform(options_, names.begin(), &Option::name);
            throw InputError(
                fmt::format("there is no option '{}'. {}", argv[i], adviceOnName(name, names)));
        }
        if (!option->valueName.empty() && i + 1 == argc)
        {
            throw InputError(
                fmt::format("{} needs a value: {} {}.", name, name, option->valueName));
        }
        given_[name] = option->valueName.empty() ? "" : argv[++i];
    }
}

bool CommandLine::answered() const
{
    if (has("-version"))
    {
        info("Spindrift {}", version());
    }
    if (has("-help"))
    {
        info("Usage: {} [options]\n\n{}\n", program_, purpose_);
        for (const Option& option : options_)
        {
            info("  {:<24}{}", option.name + " " + option.valueName, option.description);
        }
        info("\nExit status: 0 done or stopped on request, 1 bad input, 2 the run failed.");
    }
    return has("-version") || has("-help");
}

} // namespace spindrift
