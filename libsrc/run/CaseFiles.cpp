#include "run/CaseFiles.h"

namespace spindrift
{

namespace fs = std::filesystem;

CaseFiles::CaseFiles(fs::path directory) : directory_(std::move(directory))
{
    if (std::error_code error; !fs::is_directory(directory_ / "system", error))
    {
        throw InputError(fmt::format("{} is not a case: it has no system/controlDict. Run "
                                     "spindrift in a case directory, or name one with -case.",
                                     fs::absolute(directory_).lexically_normal().string()));
    }
}

std::optional<fs::path> CaseFiles::find(const std::string& name) const
{
    std::vector<std::string> stems{name};
    if (name.starts_with("0/"))
    {
        stems.push_back("0.orig" + name.substr(1));
    }
    for (const std::string& stem : stems)
    {
        for (const char* suffix : {"", ".gz", ".orig", ".orig.gz"})
        {
            if (std::error_code error; fs::exists(directory_ / (stem + suffix), error))
            {
                return directory_ / (stem + suffix);
            }
        }
    }
    return std::nullopt;
}

const Dictionary& CaseFiles::required(const std::string& name)
{
    if (!read_.contains(name))
    {
        const std::optional<fs::path> file = find(name);
        if (!file)
        {
            throw InputError(fmt::format("{}: the file is missing from the case.", name));
        }
        // This is what a full disk leaves. Read as no entries, it would change the case in silence.
        if (std::error_code error; fs::file_size(*file, error) == 0)
        {
            throw InputError(fmt::format("{}: the file is empty. Restore it, or remove it.", name));
        }
        Dictionary dictionary = Dictionary::read(*file, directory_);
        for (const Entry& entry : dictionary.entries())
        {
            if (entry.keyword.starts_with("#includeEtc"))
            {
                entry.fail(
                    "OpenFOAM's own files are not read. Write out the entries that it holds.");
            }
        }
        read_.emplace(name, std::move(dictionary));
    }
    return read_.at(name);
}

const Dictionary& CaseFiles::optional(const std::string& name)
{
    return has(name)
               ? required(name)
               : read_.try_emplace(name, "", Location{std::make_shared<const std::string>(name), 0})
                     .first->second;
}

} // namespace spindrift
