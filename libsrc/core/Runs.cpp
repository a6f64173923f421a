#include "core/Runs.h"

#include <algorithm>
#include <map>
#include <vector>

namespace spindrift::detail
{
namespace
{

// Floats in a cache line. Arrays start on one.
constexpr int line = 16;

// The first rows of a range, widened to whole lines.
Run joinedRows(const Range& range, int rows)
{
    const auto head = static_cast<int>(range.first % line);
    const auto pitch = static_cast<int>(range.rowStride);
    static std::map<std::array<int, 4>, std::vector<std::int32_t>> masks;
    std::vector<std::int32_t>& mask = masks[{head, pitch, range.count[0], rows}];
    if (mask.empty() && rows > 0)
    {
        const int length = head + (rows - 1) * pitch + range.count[0];
        mask.resize(length + (line - length % line) % line);
        for (Index row = 0; row < rows; ++row)
        {
            std::fill_n(mask.begin() + head + row * pitch, range.count[0], ~0);
        }
    }
    return {range.first - head, static_cast<int>(mask.size()), mask.data()};
}

} // namespace

// A multiple of `line`, so that all strips start at the same place in one.
int Runs::rowsOfStrip(const Range& range)
{
    return line * max(1, static_cast<int>(usualLength / max(line * range.rowStride, Index{1})));
}

Runs::Runs(const Range& range) : range_(range)
{
    const bool hasSmallGaps = 2 * Index{range.count[0]} >= range.rowStride;
    if (range.count[1] > 1 && hasSmallGaps && range.count[0] < usualLength / 4)
    {
        rows_ = min(range.count[1], rowsOfStrip(range));
        whole_ = joinedRows(range, rows_);
        remainder_ = range.count[1] % rows_ > 0 ? joinedRows(range, range.count[1] % rows_) : Run{};
        return;
    }
    static const std::vector<std::int32_t> everySite(usualLength, ~0);
    whole_ = {range.first, range.count[0], everySite.data()};
}

} // namespace spindrift::detail
