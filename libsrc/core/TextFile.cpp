#include "core/TextFile.h"

#include "core/Error.h"

#include <fcntl.h>
#include <iconv.h>
#include <unistd.h>
#include <zlib.h>

#include <cstring>
#include <fstream>
#include <memory>

namespace spindrift
{
namespace
{

constexpr std::size_t largestFile = std::size_t{8} << 30;

// What follows a malformed character is dropped, and the parser then reports an unfinished file.
std::string toUtf8(std::string wide, const char* encoding)
{
    std::string narrow(2 * wide.size(), '\0');
    char* from = wide.data();
    char* to = narrow.data();
    std::size_t left = wide.size();
    std::size_t room = narrow.size();
    iconv_t converter = iconv_open("UTF-8", encoding);
    iconv(converter, &from, &left, &to, &room);
    iconv_close(converter);
    narrow.resize(narrow.size() - room);
    return left > 0 ? narrow + "\n\"" : narrow;
}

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

std::string expandFolderTag(std::string name, const std::filesystem::path& caseDirectory)
{
    for (const std::string folder : {"case", "system", "constant"})
    {
        if (name.starts_with("<" + folder + ">"))
        {
            name.replace(
                0, folder.size() + 2,
                std::filesystem::absolute(caseDirectory / (folder == "case" ? "." : folder))
                    .string());
        }
    }
    return name;
}

std::string readBytes(const std::filesystem::path& file, const std::string& shownName)
{
    const auto fail = [&](const std::string& reason)
    { throw InputError(fmt::format("{}: cannot be read: {}.", shownName, reason)); };
    const std::string tooLarge = "a file is limited to 8 GB";
    std::error_code error;
    if (!std::filesystem::is_regular_file(file, error))
    {
        fail(error ? error.message() : "it is not a file");
    }
    if (std::filesystem::file_size(file) > largestFile)
    {
        fail(tooLarge);
    }
    const std::unique_ptr<gzFile_s, int (*)(gzFile)> stream(gzopen(file.c_str(), "rb"), gzclose);
    if (!stream)
    {
        fail(std::strerror(errno));
    }
    std::string bytes;
    std::string chunk(1 << 16, '\0');
    for (int count = 0; (count = gzread(stream.get(), chunk.data(), chunk.size())) > 0;)
    {
        bytes.append(chunk, 0, count);
        if (bytes.size() > largestFile)
        {
            fail(tooLarge);
        }
    }
    int status = Z_OK;
    gzerror(stream.get(), &status);
    if (status != Z_OK)
    {
        fail("it is damaged or cut short");
    }
    return bytes;
}

std::string decodeText(std::string bytes)
{
    const bool wide = bytes.size() >= 2;
    if (bytes.starts_with("\xff\xfe") || (wide && bytes[0] != 0 && bytes[1] == 0))
    {
        bytes = toUtf8(std::move(bytes), "UTF-16LE");
    }
    else if (bytes.starts_with("\xfe\xff") || (wide && bytes[0] == 0 && bytes[1] != 0))
    {
        bytes = toUtf8(std::move(bytes), "UTF-16BE");
    }
    if (bytes.starts_with("\xef\xbb\xbf"))
    {
        bytes.erase(0, 3);
    }
    return bytes;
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
