#include "functionObjects/PatchChoice.h"

#include <algorithm>

namespace spindrift
{

std::vector<bool> choosePatches(const Entry& entry, const std::vector<Patch>& patches)
{
    std::vector<bool> chosen(patches.size());
    std::vector<std::string> names(patches.size());
    std::ranges::transform(patches, names.begin(), &Patch::name);
    for (const Item& wanted : entry.list())
    {
        bool found = false;
        for (std::size_t i = 0; i < patches.size(); ++i)
        {
            const bool matches = names[i] == wanted.word() || patches[i].type == wanted.text ||
                                 std::ranges::count(patches[i].groups, wanted.text) > 0 ||
                                 (wanted.is(Item::Kind::string) &&
                                  matchesPattern(names[i], wanted.text, wanted.where));
            chosen[i] = chosen[i] || matches;
            found = found || matches;
        }
        if (!found)
        {
            wanted.fail(fmt::format("there is no patch '{}'. {}", wanted.text,
                                    adviceOnName(wanted.text, names)));
        }
    }
    return chosen;
}

} // namespace spindrift
