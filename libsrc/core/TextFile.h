// Files as people save them.
#pragma once

#include <filesystem>
#include <set>
#include <string>

namespace spindrift
{

// Replaces a leading <case>, <system> or <constant> by that folder's absolute path.
std::string expandFolderTag(std::string name, const std::filesystem::path& caseDirectory);

// The bytes of a file, unzipped if it is gzipped. Errors call it `shownName`.
std::string readBytes(const std::filesystem::path& file, const std::string& shownName);

// Every file that `readBytes` has read, by its canonical path, so that the rest can be named.
std::set<std::filesystem::path>& filesRead();

// Drops a byte-order mark, and narrows UTF-16 to UTF-8.
std::string decodeText(std::string bytes);

} // namespace spindrift
