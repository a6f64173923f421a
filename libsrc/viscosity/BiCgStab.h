// The stabilised biconjugate gradients, for unknowns on the inner faces.
#pragma once

#include "mesh/Grid.h"

#include <functional>

namespace spindrift
{

// Over all ranks.
Real innerProduct(const Grid& grid, const FaceField& a, const FaceField& b);

class BiCgStab
{
public:
    using Operator = std::function<void(FaceField& result, const FaceField& x)>;

    explicit BiCgStab(const Grid& grid) : grid_(grid) {}

    // From zero, until the residual's norm is under the goal. False if that takes too long.
    bool solve(const Operator& apply, const FaceField& rightSide, Real goal, int mostIterations);

    const FaceField& solution() const { return x_; }

private:
    const Grid& grid_;
    FaceField x_ = grid_.newFaceField();
    FaceField r_ = grid_.newFaceField();
    FaceField p_ = grid_.newFaceField();
    FaceField v_ = grid_.newFaceField();
    FaceField t_ = grid_.newFaceField();
};

} // namespace spindrift
