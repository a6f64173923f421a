#pragma once

#include "core/Selection.h"
#include "pressure/PressureMatrix.h"

namespace spindrift
{

// A symmetric, positive approximation of the pressure matrix's inverse.
class Preconditioner
{
public:
    static constexpr const char* keyword = "preconditioner";
    using Choices = Selection<Preconditioner, const PressureMatrix&>;

    virtual ~Preconditioner() = default;

    // After the matrix has changed.
    virtual void setUp() = 0;

    // May fill the residual's halo.
    virtual void apply(Singles& residual, Singles& correction) = 0;
};

} // namespace spindrift
