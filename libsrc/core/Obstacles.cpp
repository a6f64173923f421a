#include "core/Obstacles.h"

#include <algorithm>

namespace spindrift
{

bool Obstacles::attempt(const std::function<void()>& action)
{
    try
    {
        action();
        return true;
    }
    catch (const InputError& error)
    {
        // Several readers may stumble over one broken file.
        if (std::ranges::count(messages_, error.what()) == 0)
        {
            messages_.emplace_back(error.what());
        }
        return false;
    }
}

void Obstacles::throwIfAny() const
{
    if (messages_.size() == 1)
    {
        throw InputError(messages_.front());
    }
    if (!messages_.empty())
    {
        throw InputError(fmt::format("the case has {} obstacles.\n- {}", messages_.size(),
                                     joined(messages_, "\n- ")));
    }
}

} // namespace spindrift
