// The two ways a run ends badly, which the exit status tells apart.
#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <string>
#include <vector>

namespace spindrift
{

// The case is wrong or asks for something Spindrift cannot do: exit status 1.
struct InputError : std::runtime_error
{
    using std::runtime_error::runtime_error;
};

// A valid case failed on its way: exit status 2.
struct RunError : std::runtime_error
{
    using std::runtime_error::runtime_error;
};

// The flow itself went wrong. All ranks throw this together, so they can still save the state.
struct FlowError : RunError
{
    using RunError::RunError;
};

std::string joined(const std::vector<std::string>& words, const std::string& separator = ", ");

// The valid name that `given` is most likely a misspelling of, or an empty string.
std::string nearestName(const std::string& given, const std::vector<std::string>& valid);

// "Did you mean 'a'? Valid choices: a, b."
std::string adviceOnName(const std::string& given, const std::vector<std::string>& valid);

} // namespace spindrift
