#pragma once

#include <map>
#include <string>
#include <vector>

namespace spindrift
{

// A program's options, in OpenFOAM's manner: -name, or -name value. Each program takes -help and
// -version.
class CommandLine
{
public:
    struct Option
    {
        std::string name;
        std::string valueName; // empty for a switch
        std::string description;
    };

    CommandLine(int argc, char** argv, std::string purpose, std::vector<Option> options);

    // Answers -help or -version, and says whether one was asked for.
    bool answered() const;

    bool has(const std::string& name) const { return given_.contains(name); }
    std::string valueOr(const std::string& name, const std::string& fallback) const
    {
        return has(name) ? given_.at(name) : fallback;
    }

private:
    std::string program_;
    std::string purpose_;
    std::vector<Option> options_;
    std::map<std::string, std::string> given_;
};

} // namespace spindrift
