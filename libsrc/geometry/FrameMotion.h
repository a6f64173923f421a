// The frame of a tank in prescribed rigid motion.
#pragma once

#include "geometry/Placement.h"

#include <functional>

namespace spindrift
{

// constant + gradient x.
struct AffineField
{
    Vector constant{};
    Matrix gradient{};

    SPINDRIFT_KERNEL Real at(int d, const Vector& x) const
    {
        return constant[d] + dot(gradient[d], x);
    }
    SPINDRIFT_KERNEL Vector at(const Vector& x) const { return {at(0, x), at(1, x), at(2, x)}; }
};

// Everything in the tank's own axes.
struct FrameState
{
    Matrix toTank = Placement{}.rotation;
    Vector shift{};         // of the tank's origin
    AffineField velocity{}; // of the tank's points
    AffineField acceleration{};
    Vector angularVelocity{};

    Vector inTank(const Vector& laboratory) const { return times(toTank, laboratory); }

    // A velocity of the laboratory, as the tank sees it at its point x.
    Vector relative(const Vector& laboratory, const Vector& x) const;
};

class FrameMotion
{
public:
    using Path = std::function<Placement(Real)>;

    FrameMotion() = default;

    // A path that is not smooth may jump in its velocity or its acceleration.
    FrameMotion(Path path, bool isSmooth) : path_(std::move(path)), isSmooth_(isSmooth) {}

    bool moves() const { return static_cast<bool>(path_); }

    // For forces that act over `duration` from the time `from`. A path that is not smooth gives its
    // mean acceleration over that, so that no jolt is lost between two steps.
    FrameState at(Real time, Real from = 0, Real duration = 0) const;

private:
    Path path_;
    bool isSmooth_ = true;
};

} // namespace spindrift
