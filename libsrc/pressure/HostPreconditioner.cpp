#include "pressure/HostPreconditioner.h"

#include "core/Log.h"
#include "core/Parallel.h"

#include <limits>

namespace spindrift
{

HostPreconditioner::HostPreconditioner(const PressureMatrix& matrix) : matrix_(matrix)
{
    if (grid().globalCellCount() > std::numeric_limits<int>::max())
    {
        throw InputError("The assembled preconditioners are limited to 2^31 cells. Use "
                         "'preconditioner multigrid'.");
    }
    if (device::separateMemory)
    {
        info("Note: this preconditioner runs on the host, and copies to and from it in each "
             "iteration.");
    }
    grid().layout().interior().forEach([&](const Triple& cell)
                                       { cells_.push_back(grid().layout().index(cell)); });
    coupled_.resize(cells_.size());
    rows_.resize(cells_.size() * rowLength());
    rightSide_.resize(cells_.size());
    solution_.resize(cells_.size());
}

void HostPreconditioner::setUp()
{
    const Coefficients& coefficients = matrix_.coefficients();
    const std::vector<float> anchors = coefficients.anchors.download();
    for (std::size_t row = 0; row < cells_.size(); ++row)
    {
        rows_[row * rowLength()] = anchors.empty() ? 0 : anchors[cells_[row]];
    }
    int column = 1;
    for (const int d : grid().directions())
    {
        const std::vector<float> k = coefficients.conductances[d].download();
        for (const Index face : {Index{0}, grid().stride(d)})
        {
            for (std::size_t row = 0; row < cells_.size(); ++row)
            {
                rows_[row * rowLength()] += k[cells_[row] + face];
                rows_[row * rowLength() + column] = -k[cells_[row] + face];
            }
            ++column;
        }
    }
    regularise();
    factorise(rows_);
}

// Each closed pocket of fluid makes the matrix singular. A shift well below its least true
// eigenvalue cures them all, and changes only the preconditioner. Solid cells get a plain diagonal.
void HostPreconditioner::regularise()
{
    const CutCells* cut = grid().cutCells();
    Real least = huge;
    for (std::size_t row = 0; row < cells_.size(); ++row)
    {
        coupled_[row] = rows_[row * rowLength()] > 0;
        least = coupled_[row] && (cut == nullptr || !cut->hostView().isCut(cells_[row]))
                    ? min(least, rows_[row * rowLength()])
                    : least;
    }
    least = -parallel::maximum(-least);
    Real cellsAcross = 1;
    Real narrowest = huge;
    for (const int d : grid().directions())
    {
        narrowest = min(narrowest, grid().narrowestWidth(d));
    }
    for (const int d : grid().directions())
    {
        cellsAcross =
            max(cellsAcross,
                (grid().mesh().nodes[d].back() - grid().mesh().nodes[d].front()) / narrowest);
    }
    for (std::size_t row = 0; row < cells_.size(); ++row)
    {
        Real& diagonal = rows_[row * rowLength()];
        diagonal += coupled_[row]
                        ? max(0.1 * min(least, diagonal) / sqr(cellsAcross), 1e-13 * diagonal)
                        : min(least, 1e30);
    }
}

void HostPreconditioner::removeMean(std::vector<Real>& values) const
{
    if (matrix_.anchoredDirection())
    {
        return;
    }
    std::array<Real, 2> sums{};
    for (std::size_t row = 0; row < cells_.size(); ++row)
    {
        sums[0] += coupled_[row] ? values[row] : 0;
        sums[1] += coupled_[row] ? 1 : 0;
    }
    parallel::sumInPlace(sums);
    for (std::size_t row = 0; row < cells_.size(); ++row)
    {
        values[row] -= coupled_[row] ? sums[0] / sums[1] : 0;
    }
}

void HostPreconditioner::apply(Singles& residual, Singles& correction)
{
    std::vector<float> values = residual.download();
    for (std::size_t row = 0; row < cells_.size(); ++row)
    {
        rightSide_[row] = values[cells_[row]];
    }
    removeMean(rightSide_);
    solve(rightSide_, solution_);
    for (std::size_t row = 0; row < cells_.size(); ++row)
    {
        values[cells_[row]] = coupled_[row] ? static_cast<float>(solution_[row]) : 0;
    }
    correction.upload(values);
}

} // namespace spindrift
