#include "core/Selection.h"

namespace spindrift
{

std::vector<std::string> Menu::names() const
{
    std::vector<std::string> all;
    for (const auto& [name, choice] : choices)
    {
        all.insert(name == defaultName ? all.begin() : all.end(), name);
    }
    return all;
}

std::map<std::string, Menu>& menus()
{
    // Never destroyed: the factories' code may be unloaded first.
    static auto* const all = new std::map<std::string, Menu>;
    return *all;
}

std::string chosenName(const std::string& keyword, const Dictionary& settings)
{
    const Menu& menu = menus()[keyword];
    return settings.has(keyword) || menu.defaultName.empty()
               ? settings.at(keyword).oneOf(menu.names())
               : menu.defaultName;
}

const Choice& chosen(const std::string& keyword, const Dictionary& settings)
{
    return menus()[keyword].choices.at(chosenName(keyword, settings));
}

bool addOptions(const std::string& keyword,
                const std::vector<std::pair<std::string, std::string>>& options)
{
    Menu& menu = menus()[keyword];
    menu.defaultName = options.front().first;
    for (const auto& [name, description] : options)
    {
        menu.choices[name] = {description, {}};
    }
    return true;
}

} // namespace spindrift
