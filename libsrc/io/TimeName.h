#pragma once

#include "core/Types.h"

#include <filesystem>
#include <map>
#include <optional>
#include <string>

namespace spindrift
{

// How a time is written as a folder's name: controlDict's timeFormat and timePrecision.
struct TimeFormat
{
    char style = 'g';
    int precision = 6;

    // With more digits where it takes them to tell one step from the next.
    std::string name(Real time, Real dt) const;
};

std::optional<Real> timeIn(std::string_view text);

// The folders in `parent` that are named as times.
std::map<Real, std::filesystem::path> timeFolders(const std::filesystem::path& parent);

} // namespace spindrift
