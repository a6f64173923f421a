#pragma once

#include "pressure/Preconditioner.h"

namespace spindrift
{

// What the preconditioners of PETSc and HYPRE share: an assembled matrix and vectors on the host,
// in double precision, one row a cell with x fastest.
class HostPreconditioner : public Preconditioner
{
public:
    void setUp() final;
    void apply(Singles& residual, Singles& correction) final;

protected:
    explicit HostPreconditioner(const PressureMatrix& matrix);

    const Grid& grid() const { return matrix_.grid(); }

    // A row holds the diagonal, then the low and high neighbour in each direction that is not
    // empty.
    int rowLength() const { return 1 + 2 * static_cast<int>(grid().directions().size()); }

    virtual void factorise(std::vector<Real>& rows) = 0;
    virtual void solve(std::vector<Real>& rightSide, std::vector<Real>& solution) = 0;

private:
    void regularise();
    void removeMean(std::vector<Real>& values) const;

    const PressureMatrix& matrix_;
    std::vector<Index> cells_;
    std::vector<bool> coupled_;
    std::vector<Real> rows_;
    std::vector<Real> rightSide_;
    std::vector<Real> solution_;
};

} // namespace spindrift
