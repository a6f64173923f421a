// Files as people save them, and files that appear whole or not at all.
#pragma once

#include <filesystem>
#include <string>

namespace spindrift
{

// Replaces a leading <case>, <system> or <constant> by that folder's absolute path.
std::string expandFolderTag(std::string name, const std::filesystem::path& caseDirectory);

// The bytes of a file, unzipped if it is gzipped. Errors call it `shownName`.
std::string readBytes(const std::filesystem::path& file, const std::string& shownName);

// Drops a byte-order mark, and narrows UTF-16 to UTF-8.
std::string decodeText(std::string bytes);

// The name under which `file` is written until it is whole.
std::filesystem::path partialName(const std::filesystem::path& file);

// Flushes the partial file to disk and gives it its real name.
void commitPartial(const std::filesystem::path& file);

// Makes the folder, and fails unless a file of that size fits into it. Libraries that write in
// parallel do not all recover from a full disk.
void prepareFolder(const std::filesystem::path& folder, std::size_t bytes);

[[noreturn]] void failToWrite(const std::filesystem::path& file);

void writeFile(const std::filesystem::path& file, const std::string& contents);

// The same, by way of the partial file.
void replaceFile(const std::filesystem::path& file, const std::string& contents);

} // namespace spindrift
