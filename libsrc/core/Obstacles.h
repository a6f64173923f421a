#pragma once

#include "core/Error.h"

#include <functional>

namespace spindrift
{

// Gathers the faults of a case, so that the user hears of them all at once.
class Obstacles
{
public:
    // Runs `action`, keeps the InputError that it may throw, and says whether it went through.
    bool attempt(const std::function<void()>& action);

    // One InputError with all of them.
    void throwIfAny() const;

private:
    std::vector<std::string> messages_;
};

} // namespace spindrift
