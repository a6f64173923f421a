// A tank in prescribed rigid motion, from the solidBody functions of dynamicMeshDict.
#pragma once

#include "core/Dictionary.h"

#include <functional>

namespace spindrift
{

using Matrix = std::array<Vector, 3>; // by rows

// Takes a point of the tank to the laboratory: rotation x + shift.
struct Placement
{
    Matrix rotation{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    Vector shift{};
};

// constant + gradient x.
struct AffineField
{
    Vector constant{};
    Matrix gradient{};

    SPINDRIFT_KERNEL Real at(int d, const Vector& x) const
    {
        return constant[d] + dot(gradient[d], x);
    }
};

// Everything in the tank's own axes.
struct FrameState
{
    Matrix toTank;
    AffineField velocity; // of the tank's points
    AffineField acceleration;
    Vector angularVelocity{};

    Vector inTank(const Vector& laboratory) const
    {
        return {dot(toTank[0], laboratory), dot(toTank[1], laboratory), dot(toTank[2], laboratory)};
    }
};

class FrameMotion
{
public:
    using Path = std::function<Placement(Real)>;

    FrameMotion() = default;
    FrameMotion(const Dictionary& dynamicMesh, const std::filesystem::path& caseDirectory);

    bool moves() const { return static_cast<bool>(path_); }
    FrameState at(Real time) const;

private:
    Path path_;
};

} // namespace spindrift
