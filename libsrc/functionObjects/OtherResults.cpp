#include "functionObjects/OtherResults.h"

#include "core/Log.h"
#include "io/OutputFile.h"

#include <fstream>
#include <set>

namespace spindrift
{
namespace
{

namespace fs = std::filesystem;

fs::path listOf(const fs::path& file)
{
    return file.parent_path().parent_path() / ".spindrift";
}

std::string stampOf(const fs::path& file)
{
    return fmt::format("{}/{} {} {}", file.parent_path().filename().string(),
                       file.filename().string(), fs::file_size(file),
                       fs::last_write_time(file).time_since_epoch().count());
}

} // namespace

void setAside(const fs::path& file)
{
    const fs::path function = file.parent_path().parent_path();
    const fs::path keptFunction =
        fs::path(function.parent_path().string() + ".kept") / function.filename();
    const fs::path folder = keptFunction / file.parent_path().filename();
    prepareFolder(folder, 0);
    fs::path kept = folder / file.filename();
    for (int copy = 1; fs::exists(kept); ++copy)
    {
        kept = folder / fmt::format("{}.{}", file.filename().string(), copy);
    }
    if (std::error_code acrossFileSystems;
        fs::rename(file, kept, acrossFileSystems), acrossFileSystems)
    {
        fs::copy_file(file, kept);
        fs::remove(file);
    }
    if (static std::set<fs::path> told; told.insert(function).second)
    {
        note("another program's results in postProcessing/{0} are in the way. They are moved to "
             "postProcessing.kept/{0}.",
             function.filename().string());
    }
}

void makeRoomFor(const fs::path& file)
{
    if (!fs::exists(file))
    {
        return;
    }
    const std::string stamp = stampOf(file);
    std::ifstream list(listOf(file));
    for (std::string line; std::getline(list, line);)
    {
        if (line == stamp)
        {
            return;
        }
    }
    setAside(file);
}

void recordAsOwn(const fs::path& file)
{
    std::ofstream(listOf(file), std::ios::app) << stampOf(file) << '\n';
}

} // namespace spindrift
