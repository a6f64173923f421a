#include "io/OutputFile.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <fstream>

namespace spindrift
{
namespace
{

void flushToDisk(const std::filesystem::path& path)
{
    const int descriptor = open(path.c_str(), O_RDONLY);
    // Some file systems cannot flush a directory, and say so with EINVAL.
    const bool flushed = descriptor >= 0 && (fsync(descriptor) == 0 || errno == EINVAL);
    if (descriptor >= 0)
    {
        close(descriptor);
    }
    if (!flushed)
    {
        failToWrite(path);
    }
}

} // namespace

const std::string& checkedFileName(const std::string& name, const Location& where)
{
    const auto unsafe = [](char c)
    { return c == '/' || c == '\\' || static_cast<unsigned char>(c) < ' '; };
    if (name.empty() || name.starts_with('.') || name.size() > 100 ||
        std::ranges::any_of(name, unsafe))
    {
        where.fail(fmt::format("the name '{}' cannot name a file: keep it under 100 letters, with "
                               "no slash and no leading dot.",
                               name));
    }
    return name;
}

void failToWrite(const std::filesystem::path& file)
{
    throw RunError(fmt::format("Cannot write {}: {}.", file.string(), std::strerror(errno)));
}

void prepareFolder(const std::filesystem::path& folder, std::size_t bytes)
{
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    int status = error.value();
    if (status == 0 && bytes > 0)
    {
        const std::filesystem::path trial = partialName(folder / "space");
        const int descriptor = open(trial.c_str(), O_WRONLY | O_CREAT, 0600);
        const bool fits =
            descriptor >= 0 &&
            (fallocate(descriptor, 0, 0, static_cast<off_t>(bytes)) == 0 || errno == EOPNOTSUPP);
        status = fits ? 0 : errno;
        if (descriptor >= 0)
        {
            close(descriptor);
        }
        std::filesystem::remove(trial, error);
    }
    if (status != 0)
    {
        errno = status;
        failToWrite(folder);
    }
}

std::filesystem::path partialName(const std::filesystem::path& file)
{
    return file.string() + ".partial";
}

void commitPartial(const std::filesystem::path& file)
{
    flushToDisk(partialName(file));
    std::filesystem::rename(partialName(file), file);
    flushToDisk(std::filesystem::absolute(file).parent_path());
}

void writeFile(const std::filesystem::path& file, const std::string& contents)
{
    std::ofstream stream(file, std::ios::binary);
    stream << contents;
    stream.close();
    if (!stream)
    {
        failToWrite(file);
    }
}

void replaceFile(const std::filesystem::path& file, const std::string& contents)
{
    writeFile(partialName(file), contents);
    commitPartial(file);
}

} // namespace spindrift
