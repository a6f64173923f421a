#include "core/PlugIns.h"

#include "core/Log.h"
#include "core/Selection.h"

#include <dlfcn.h>

#include <fstream>
#include <span>

namespace spindrift
{
namespace
{

namespace fs = std::filesystem;

// Where the dynamic linker would look for this library's own dependencies.
std::vector<fs::path> linkerFolders()
{
    Dl_info self{};
    dladdr(reinterpret_cast<void*>(&linkerFolders), &self);
    std::vector<fs::path> folders;
    void* handle = dlopen(self.dli_fname, RTLD_LAZY | RTLD_NOLOAD);
    if (Dl_serinfo sizes{}; handle != nullptr && dlinfo(handle, RTLD_DI_SERINFOSIZE, &sizes) == 0)
    {
        std::vector<Dl_serinfo> storage(sizes.dls_size / sizeof(Dl_serinfo) + 1, sizes);
        dlinfo(handle, RTLD_DI_SERINFO, storage.data());
        for (const Dl_serpath& folder : std::span(&storage[0].dls_serpath[0], sizes.dls_cnt))
        {
            folders.emplace_back(folder.dls_name);
        }
    }
    folders.insert(folders.end(), {fs::path(self.dli_fname).parent_path(), "/usr/local/lib"});
    return folders;
}

std::optional<fs::path> findLibrary(const std::string& file, const fs::path& caseDirectory)
{
    std::vector<fs::path> folders =
        file.find('/') == std::string::npos ? linkerFolders() : std::vector<fs::path>{"."};
    folders.insert(folders.begin(), caseDirectory);
    for (const fs::path& folder : folders)
    {
        if (std::error_code error; fs::is_regular_file(folder / file, error))
        {
            return fs::absolute(folder / file);
        }
    }
    return std::nullopt;
}

// A plug-in adds itself to the menus, so the mangled name of `menus` is among its symbols.
bool isPlugIn(const fs::path& file)
{
    constexpr std::string_view symbol = "_ZN9spindrift";
    std::ifstream stream(file, std::ios::binary);
    for (std::string text; std::getline(stream, text, '\0');)
    {
        if (text.starts_with(symbol))
        {
            return true;
        }
    }
    return false;
}

std::string fileNameOf(const std::string& name)
{
    if (name.ends_with(".so") || name.find(".so.") != std::string::npos)
    {
        return name;
    }
    return (name.starts_with("lib") || name.find('/') != std::string::npos ? "" : "lib") + name +
           ".so";
}

} // namespace

std::vector<std::string> loadPlugIns(const Entry& libraries, const fs::path& caseDirectory)
{
    std::vector<std::string> others;
    for (const Item& library : libraries.list())
    {
        const std::string name = fileNameOf(library.word());
        const std::optional<fs::path> file = findLibrary(name, caseDirectory);
        if (!file || !isPlugIn(*file))
        {
            others.push_back(name + (file ? " (not a Spindrift plug-in)" : " (not found)"));
        }
        else if (dlopen(file->c_str(), RTLD_NOW | RTLD_GLOBAL) == nullptr)
        {
            library.fail(fmt::format("cannot load the plug-in: {}.", dlerror()));
        }
    }
    return others;
}

void loadLibraries(const Dictionary& settings, const fs::path& caseDirectory)
{
    const Entry* libraries = settings.find("libs");
    const std::vector<std::string> others =
        libraries != nullptr ? loadPlugIns(*libraries, caseDirectory) : std::vector<std::string>{};
    if (!others.empty())
    {
        note("{}: not loaded: {}. A plug-in needs its path, or its folder in LD_LIBRARY_PATH.",
             libraries->where.text(), joined(others));
    }
}

} // namespace spindrift
