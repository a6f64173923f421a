#include "core/Selection.h"

#include "core/Log.h"

#include <dlfcn.h>

#include <algorithm>

namespace spindrift
{
namespace
{

// Cases name these for OpenFOAM's function objects and boundary conditions, which are judged by
// their own type.
bool belongsToOpenFoam(const std::string& stem)
{
    static const std::vector<std::string> known{"sampling",
                                                "forces",
                                                "waveModels",
                                                "waves",
                                                "OpenFOAM",
                                                "finiteVolume",
                                                "overset",
                                                "geometricVoF",
                                                "rigidBodyMeshMotion",
                                                "sixDoFRigidBodyMotion",
                                                "fvMotionSolvers"};
    return stem.ends_with("FunctionObjects") || std::ranges::count(known, stem) > 0;
}

void load(const Item& library, const std::filesystem::path& caseDirectory)
{
    std::string file = library.word();
    if (!file.ends_with(".so"))
    {
        file = (file.starts_with("lib") || file.find('/') != std::string::npos ? "" : "lib") +
               file + ".so";
    }
    if (file.starts_with("lib") && belongsToOpenFoam(file.substr(3, file.size() - 6)))
    {
        info("Note: {} is OpenFOAM's, and is not loaded.", file);
        return;
    }
    const std::filesystem::path inCase = std::filesystem::absolute(caseDirectory / file);
    if (dlopen(std::filesystem::exists(inCase) ? inCase.c_str() : file.c_str(),
               RTLD_NOW | RTLD_GLOBAL) == nullptr)
    {
        library.fail(fmt::format(
            "cannot load the library: {}. Give its path, or add its folder to LD_LIBRARY_PATH.",
            dlerror()));
    }
}

} // namespace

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

void loadLibraries(const Dictionary& settings, const std::filesystem::path& caseDirectory)
{
    if (const Entry* libraries = settings.find("libs"))
    {
        for (const Item& library : libraries->list())
        {
            load(library, caseDirectory);
        }
    }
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
