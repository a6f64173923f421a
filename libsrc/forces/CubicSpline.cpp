#include "forces/CubicSpline.h"

#include <algorithm>

namespace spindrift
{

// The Thomas algorithm, with the second derivative level in the first and last piece.
CubicSpline::CubicSpline(std::vector<Real> times, std::vector<Vector> values)
    : times_(std::move(times)), values_(std::move(values)), bends_(times_.size())
{
    const std::size_t last = times_.size() - 1;
    std::vector<Real> upper(times_.size(), -1);
    for (std::size_t i = 1; i < last; ++i)
    {
        const Real before = times_[i] - times_[i - 1];
        const Real after = times_[i + 1] - times_[i];
        const Vector kink = (6 / after) * (values_[i + 1] - values_[i]) -
                            (6 / before) * (values_[i] - values_[i - 1]);
        const Real pivot = 2 * (before + after) - before * upper[i - 1];
        upper[i] = after / pivot;
        bends_[i] = (1 / pivot) * (kink - before * bends_[i - 1]);
    }
    if (last > 1)
    {
        bends_[last] = (1 / (1 + upper[last - 1])) * bends_[last - 1];
    }
    for (std::size_t i = last; i-- > 0;)
    {
        bends_[i] = bends_[i] - upper[i] * bends_[i + 1];
    }
}

Vector CubicSpline::operator()(Real time) const
{
    const auto i = clamp<Index>(std::ranges::upper_bound(times_, time) - times_.begin() - 1, 0,
                                std::ssize(times_) - 2);
    const Real span = times_[i + 1] - times_[i];
    const Real b = (time - times_[i]) / span;
    const Real a = 1 - b;
    return a * values_[i] + b * values_[i + 1] +
           (span * span / 6) * ((a * a * a - a) * bends_[i] + (b * b * b - b) * bends_[i + 1]);
}

} // namespace spindrift
