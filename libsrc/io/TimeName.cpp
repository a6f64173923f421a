#include "io/TimeName.h"

#include <fmt/core.h>

#include <charconv>

namespace spindrift
{

std::string TimeFormat::name(Real time, Real dt) const
{
    for (int digits = precision;; ++digits)
    {
        std::string text =
            fmt::format(fmt::runtime(std::string("{:.{}") + style + "}"), time, digits);
        if (digits >= 17 || abs(timeIn(text).value_or(huge) - time) <= 0.01 * dt)
        {
            return text;
        }
    }
}

std::optional<Real> timeIn(std::string_view text)
{
    Real time = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), time);
    return error == std::errc{} && end == text.data() + text.size() && std::isfinite(time)
               ? std::optional(time)
               : std::nullopt;
}

std::map<Real, std::filesystem::path> timeFolders(const std::filesystem::path& parent)
{
    std::map<Real, std::filesystem::path> folders;
    std::error_code error;
    for (const auto& entry : std::filesystem::directory_iterator(parent, error))
    {
        if (const auto time = timeIn(entry.path().filename().string());
            time && entry.is_directory(error))
        {
            folders[*time] = entry.path();
        }
    }
    return folders;
}

} // namespace spindrift
