#pragma once

#include "core/Types.h"

#include <vector>

namespace spindrift
{

// Twice differentiable, and exact for a parabola. Beyond its ends it continues the last piece.
class CubicSpline
{
public:
    CubicSpline(std::vector<Real> times, std::vector<Vector> values);

    Vector operator()(Real time) const;

private:
    std::vector<Real> times_;
    std::vector<Vector> values_;
    std::vector<Vector> bends_; // second derivatives
};

} // namespace spindrift
