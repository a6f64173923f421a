// HYPRE's structured multigrid, called directly: PETSc's wrapper is 3D only and slow to fill.
#include "pressure/HostPreconditioner.h"

#include <HYPRE_struct_ls.h>

#include <numeric>

namespace spindrift
{
namespace
{

class PFMG : public HostPreconditioner
{
public:
    explicit PFMG(const PressureMatrix& matrix) : HostPreconditioner(matrix)
    {
        HYPRE_Init();
        const auto dimensions = static_cast<HYPRE_Int>(grid().directions().size());
        std::array<HYPRE_Int, 3> periods{};
        HYPRE_StructStencilCreate(dimensions, rowLength(), &stencil_);
        std::array<HYPRE_Int, 3> offset{};
        HYPRE_StructStencilSetElement(stencil_, 0, offset.data());
        for (int place = 0; place < dimensions; ++place)
        {
            const int d = grid().directions()[place];
            const int cells = grid().mesh().cells()[d];
            low_[place] = grid().owned().low[d];
            high_[place] = grid().owned().high[d] - 1;
            periods[place] = grid().mesh().periodic[d] && cells > 1 ? cells : 0;
            for (int side = 0; side < 2; ++side)
            {
                offset = {};
                offset[place] = 2 * side - 1;
                HYPRE_StructStencilSetElement(stencil_, 1 + 2 * place + side, offset.data());
            }
        }
        HYPRE_StructGridCreate(MPI_COMM_WORLD, dimensions, &grid_);
        HYPRE_StructGridSetExtents(grid_, low_.data(), high_.data());
        HYPRE_StructGridSetPeriodic(grid_, periods.data());
        HYPRE_StructGridAssemble(grid_);
        HYPRE_StructMatrixCreate(MPI_COMM_WORLD, grid_, stencil_, &matrix_);
        HYPRE_StructMatrixInitialize(matrix_);
        for (HYPRE_StructVector* vector : {&b_, &x_})
        {
            HYPRE_StructVectorCreate(MPI_COMM_WORLD, grid_, vector);
            HYPRE_StructVectorInitialize(*vector);
            HYPRE_StructVectorAssemble(*vector);
        }
    }

    PFMG(const PFMG&) = delete;
    PFMG& operator=(const PFMG&) = delete;

    ~PFMG() override
    {
        HYPRE_StructPFMGDestroy(solver_);
        HYPRE_StructVectorDestroy(x_);
        HYPRE_StructVectorDestroy(b_);
        HYPRE_StructMatrixDestroy(matrix_);
        HYPRE_StructStencilDestroy(stencil_);
        HYPRE_StructGridDestroy(grid_);
    }

private:
    void factorise(std::vector<Real>& rows) override
    {
        std::array<HYPRE_Int, 7> entries{};
        std::iota(entries.begin(), entries.end(), 0);
        HYPRE_StructMatrixSetBoxValues(matrix_, low_.data(), high_.data(), rowLength(),
                                       entries.data(), rows.data());
        HYPRE_StructMatrixAssemble(matrix_);

        // A second set-up of the same solver would leak.
        HYPRE_StructPFMGDestroy(solver_);
        HYPRE_StructPFMGCreate(MPI_COMM_WORLD, &solver_);
        // The cheaper coarse operators lead through solids, and then may not converge.
        const bool isGalerkin = grid().hasSolids();
        constexpr HYPRE_Int weightedJacobi = 1;
        constexpr HYPRE_Int symmetricRedBlack = 2;
        HYPRE_StructPFMGSetRAPType(solver_, isGalerkin ? 0 : 1);
        HYPRE_StructPFMGSetRelaxType(solver_, isGalerkin ? weightedJacobi : symmetricRedBlack);
        HYPRE_StructPFMGSetSkipRelax(solver_, 0);
        HYPRE_StructPFMGSetMaxIter(solver_, 1);
        HYPRE_StructPFMGSetTol(solver_, 0);
        HYPRE_StructPFMGSetZeroGuess(solver_);
        // Stopping short of a single cell keeps a closed box's coarsest level from being singular.
        HYPRE_StructPFMGSetMaxLevels(
            solver_, max(1, static_cast<int>(std::log2(grid().globalCellCount())) - 1));
        if (HYPRE_StructPFMGSetup(solver_, matrix_, b_, x_) != 0)
        {
            throw RunError("HYPRE could not set up PFMG. Try 'preconditioner multigrid'.");
        }
    }

    void solve(std::vector<Real>& rightSide, std::vector<Real>& solution) override
    {
        HYPRE_StructVectorSetBoxValues(b_, low_.data(), high_.data(), rightSide.data());
        HYPRE_StructVectorSetConstantValues(x_, 0);
        HYPRE_StructPFMGSolve(solver_, matrix_, b_, x_);
        HYPRE_StructVectorGetBoxValues(x_, low_.data(), high_.data(), solution.data());
    }

    std::array<HYPRE_Int, 3> low_{};
    std::array<HYPRE_Int, 3> high_{};
    HYPRE_StructGrid grid_ = nullptr;
    HYPRE_StructStencil stencil_ = nullptr;
    HYPRE_StructMatrix matrix_ = nullptr;
    HYPRE_StructVector b_ = nullptr;
    HYPRE_StructVector x_ = nullptr;
    HYPRE_StructSolver solver_ = nullptr;
};

const bool added = Preconditioner::Choices::add<PFMG>("PFMG", "HYPRE's structured multigrid");

} // namespace
} // namespace spindrift
