#include "core/TextFile.h"

#include "core/Error.h"

#include <iconv.h>
#include <zlib.h>

#include <cstring>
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

} // namespace

std::string expandFolderTag(std::string name, const std::filesystem::path& caseDirectory)
{
    for (const std::string folder : {"case", "system", "constant"})
    {
        if (name.starts_with("<" + folder + ">"))
        {
            name.replace(
                0, folder.size() + 2,
                std::filesystem::absolute(folder == "case" ? caseDirectory : caseDirectory / folder)
                    .string());
        }
    }
    return name;
}

std::set<std::filesystem::path>& filesRead()
{
    static std::set<std::filesystem::path> files;
    return files;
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
    filesRead().insert(std::filesystem::canonical(file, error));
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

} // namespace spindrift
