// HYPRE's BoomerAMG and PETSc's GAMG, both through a PETSc PC.
#include "core/Parallel.h"
#include "pressure/HostPreconditioner.h"
#include "pressure/Petsc.h"

#include <petscpc.h>

#include <numeric>

namespace spindrift
{
namespace
{

using petsc::check;
using Options = std::vector<std::pair<std::string, std::string>>;

class AlgebraicMultigrid : public HostPreconditioner
{
public:
    AlgebraicMultigrid(const PressureMatrix& matrix, const char* type, const Options& defaults)
        : HostPreconditioner(matrix)
    {
        for (const auto& [option, value] : defaults)
        {
            petsc::setDefault(option, value);
        }
        const auto count = static_cast<PetscInt>(grid().owned().size());
        check(MatCreate(PETSC_COMM_WORLD, matrix_.fresh()));
        check(MatSetSizes(matrix_.get(), count, count, PETSC_DETERMINE, PETSC_DETERMINE));
        check(MatSetType(matrix_.get(), MATAIJ));
        setPattern();
        check(MatSetOption(matrix_.get(), MAT_SPD, PETSC_TRUE));
        check(MatCreateVecs(matrix_.get(), x_.fresh(), b_.fresh()));
        // One for the whole run: each new GAMG would lengthen a table in every PETSc object.
        check(PCCreate(PETSC_COMM_WORLD, pc_.fresh()));
        check(PCSetOperators(pc_.get(), matrix_.get(), matrix_.get()));
        check(PCSetType(pc_.get(), type));
        check(PCSetFromOptions(pc_.get()));
    }

private:
    // Each cell's row number, with the halo's; negative beyond the grid, which PETSc skips.
    std::vector<Real> rowNumbers() const
    {
        const Layout& layout = grid().layout();
        const std::vector<Real> counts =
            parallel::concatenate({static_cast<Real>(grid().owned().size())});
        Real next = std::accumulate(counts.begin(), counts.begin() + parallel::rank(), 0.0);
        std::vector<Real> numbers(layout.size, -1);
        layout.interior().forEach([&](const Triple& cell)
                                  { numbers[layout.index(cell)] = next++; });
        Field shared(numbers);
        grid().halo().fillLayer(shared);
        return shared.download();
    }

    void setPattern()
    {
        const std::vector<Real> numbers = rowNumbers();
        std::vector<PetscInt> rows;
        std::vector<PetscInt> columns;
        grid().layout().interior().forEach(
            [&](const Triple& cell)
            {
                const Index n = grid().layout().index(cell);
                columns.push_back(static_cast<PetscInt>(numbers[n]));
                rows.insert(rows.end(), rowLength(), columns.back());
                for (const int d : grid().directions())
                {
                    columns.push_back(static_cast<PetscInt>(numbers[n - grid().stride(d)]));
                    columns.push_back(static_cast<PetscInt>(numbers[n + grid().stride(d)]));
                }
            });
        check(MatSetPreallocationCOO(matrix_.get(), static_cast<PetscCount>(rows.size()),
                                     rows.data(), columns.data()));
    }

    void factorise(std::vector<Real>& rows) override
    {
        check(MatSetValuesCOO(matrix_.get(), rows.data(), INSERT_VALUES));
        check(PCSetUp(pc_.get()));
    }

    void solve(std::vector<Real>& rightSide, std::vector<Real>& solution) override
    {
        check(VecPlaceArray(b_.get(), rightSide.data()));
        check(VecPlaceArray(x_.get(), solution.data()));
        check(PCApply(pc_.get(), b_.get(), x_.get()));
        check(VecResetArray(b_.get()));
        check(VecResetArray(x_.get()));
    }

    petsc::Handle<Mat, MatDestroy> matrix_;
    petsc::Handle<Vec, VecDestroy> b_;
    petsc::Handle<Vec, VecDestroy> x_;
    petsc::Handle<PC, PCDestroy> pc_;
};

std::unique_ptr<Preconditioner> makeBoomerAMG(const PressureMatrix& matrix)
{
    return std::make_unique<AlgebraicMultigrid>(
        matrix, PCHYPRE,
        Options{{"-pc_hypre_type", "boomeramg"},
                {"-pc_hypre_boomeramg_coarsen_type", "HMIS"},
                {"-pc_hypre_boomeramg_interp_type", "ext+i"},
                {"-pc_hypre_boomeramg_P_max", "4"},
                {"-pc_hypre_boomeramg_agg_nl", "1"},
                {"-pc_hypre_boomeramg_relax_type_coarse", "symmetric-SOR/Jacobi"}});
}

// SOR needs no estimate of the spectrum, which density jumps make unreliable. Aggregates are
// built afresh, as the interface moves on.
std::unique_ptr<Preconditioner> makeGAMG(const PressureMatrix& matrix)
{
    return std::make_unique<AlgebraicMultigrid>(matrix, PCGAMG,
                                                Options{{"-pc_gamg_threshold", "0.02"},
                                                        {"-pc_gamg_reuse_interpolation", "false"},
                                                        {"-mg_levels_ksp_type", "richardson"},
                                                        {"-mg_levels_ksp_max_it", "1"},
                                                        {"-mg_levels_pc_type", "sor"}});
}

const bool added =
    Preconditioner::Choices::add("BoomerAMG", "HYPRE's algebraic multigrid", makeBoomerAMG) &&
    Preconditioner::Choices::add("GAMG", "PETSc's smoothed aggregation", makeGAMG);

} // namespace
} // namespace spindrift
