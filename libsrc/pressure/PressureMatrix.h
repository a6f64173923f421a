// The operator (A x)_n = sum over faces of k (x_n - x_neighbour) + anchor_n x_n, where
// k = area^2 / mass. It is never assembled. Single precision is enough for its coefficients: the
// projection checks the divergence that the exact ones leave.
#pragma once

#include "boundary/Boundary.h"
#include "interfaceCapturing/Mixture.h"

namespace spindrift
{

using Singles = Array<float>;

// The operator on one grid, fine or coarse.
struct Coefficients
{
    Layout layout;
    std::array<Singles, 3> conductances; // on each cell's low face; 0 on every boundary
    Singles anchors;                     // to the faces of fixed pressure; empty if there are none

    Coefficients(const Layout& cells, bool anchored);

    Range cells() const { return layout.range(layout.interior()); }
    Range faces(int d) const
    {
        return layout.range(layout.interior().along(d, 0, layout.cells[d] + 1));
    }
};

class PressureMatrix
{
public:
    PressureMatrix(const Grid& grid, const Boundary& boundary, const Mixture& mixture);

    void update(const Field& alpha);

    const Grid& grid() const { return grid_; }
    const Coefficients& coefficients() const { return coefficients_; }

    // The direction of a patch of fixed pressure, if there is one.
    std::optional<int> anchoredDirection() const { return anchoredDirection_; }

private:
    const Grid& grid_;
    const Boundary& boundary_;
    Mixture mixture_;
    std::optional<int> anchoredDirection_;
    Coefficients coefficients_;
};

} // namespace spindrift
