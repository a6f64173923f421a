#include "core/Error.h"

#include <algorithm>
#include <cctype>
#include <numeric>

namespace spindrift
{
namespace
{

std::size_t editDistance(const std::string& a, const std::string& b)
{
    const auto lower = [](char c) { return std::tolower(static_cast<unsigned char>(c)); };
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a)
    {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j)
        {
            const std::size_t replaced = diagonal + (lower(letter) == lower(b[j - 1]) ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

std::string joined(const std::vector<std::string>& words, const std::string& separator)
{
    std::string text;
    for (const std::string& word : words)
    {
        text += (text.empty() ? "" : separator) + word;
    }
    return text;
}

std::string nearestName(const std::string& given, const std::vector<std::string>& valid)
{
    std::string nearest;
    std::size_t least = std::max<std::size_t>(2, given.size() / 3) + 1;
    for (const std::string& name : valid)
    {
        if (const std::size_t distance = editDistance(given, name); distance < least)
        {
            least = distance;
            nearest = name;
        }
    }
    return nearest;
}

std::string adviceOnName(const std::string& given, const std::vector<std::string>& valid)
{
    const std::string nearest = nearestName(given, valid);
    const std::string guess = nearest.empty() ? "" : fmt::format("Did you mean '{}'? ", nearest);
    return fmt::format("{}Valid choices: {}.", guess, joined(valid));
}

} // namespace spindrift
