// interFoam writes to the same places in postProcessing, and its results may have taken days. Any
// that would be overwritten are moved to postProcessing.kept first. For the master alone.
#pragma once

#include <filesystem>

namespace spindrift
{

// `file` is postProcessing/<name>/<time>/<file>.
void setAside(const std::filesystem::path& file);

// For a file of that form that is written whole. A list in postProcessing/<name> tells Spindrift's
// own, which may be replaced.
void makeRoomFor(const std::filesystem::path& file);
void recordAsOwn(const std::filesystem::path& file);

} // namespace spindrift
