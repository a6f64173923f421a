// Files that appear whole or not at all.
#pragma once

#include "core/Dictionary.h"

namespace spindrift
{

// Names from the case become names of files, so they may not lead out of their folder.
const std::string& checkedFileName(const std::string& name, const Location& where);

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
