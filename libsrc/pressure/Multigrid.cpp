// A matrix-free multigrid cycle in single precision. The smoother is Jacobi's with Chebyshev
// weights: it has no order, so it vectorises, suits a GPU and ignores the decomposition.
#include "core/ForAll.h"
#include "core/Parallel.h"
#include "pressure/Preconditioner.h"
#include "pressure/Replication.h"
#include "pressure/SevenPoint.h"
#include "pressure/Transfer.h"

#include <cstdlib>
#include <deque>

namespace spindrift
{
namespace
{

double knob(const char* n, double d)
{
    const char* v = std::getenv(n);
    return v ? std::atof(v) : d;
}

// A level of at most this many cells is cheaper to repeat on each rank than to share.
constexpr Index replicatedCells = 1024;

// The inverse roots of the Chebyshev polynomial that is least on the upper part of the spectrum.
std::vector<float> chebyshevWeights(int count, Real lowest)
{
    std::vector<float> weights;
    for (int root = 0; root < count; ++root)
    {
        const int i = root % 2 == 0 ? root / 2 : count - 1 - root / 2;
        weights.push_back(
            static_cast<float>(2 / (2 + lowest + (2 - lowest) * std::cos(pi * (i + 0.5) / count))));
    }
    return weights;
}

// The result of one sweep from zero, which is cheaper to recompute than to store.
struct FirstSweep
{
    View<const float> b;
    View<const float> inverseDiagonal;

    SPINDRIFT_KERNEL float operator[](Index n) const { return inverseDiagonal[n] * b[n]; }
};

template<class Operator>
void invertDiagonal(const Range& cells, Operator a, View<float> inverse)
{
    forAll(cells,
           [=] SPINDRIFT_DEVICE(Index n)
           {
               const float diagonal = a.diagonal(n);
               inverse[n] = (diagonal > 0 ? 1.0F : 0.0F) / max(diagonal, 1e-30F);
           });
}

template<class Operator>
void smoothTwiceFromZero(const Range& cells, Operator a, FirstSweep first, float weight1,
                         float weight2, View<float> result)
{
    forAll(cells,
           [=] SPINDRIFT_DEVICE(Index n)
           {
               result[n] = (weight1 + weight2) * first[n] -
                           weight1 * weight2 * first.inverseDiagonal[n] * a.times(first, n);
           });
}

template<class Operator>
void smoothOnce(const Range& cells, Operator a, View<const float> inverseDiagonal,
                View<const float> b, View<const float> x, float weight, View<float> result)
{
    forAll(cells, [=] SPINDRIFT_DEVICE(Index n)
           { result[n] = x[n] + weight * inverseDiagonal[n] * (b[n] - a.times(x, n)); });
}

template<class Operator>
void findResidual(const Range& cells, Operator a, View<const float> b, View<const float> x,
                  View<float> residual)
{
    forAll(cells, [=] SPINDRIFT_DEVICE(Index n) { residual[n] = b[n] - a.times(x, n); });
}

class Level
{
public:
    // The finest level works on the matrix itself and on the Krylov solver's vectors.
    Level(const Coefficients* finest, const Layout& layout, bool anchored,
          const Halo::Neighbours& neighbours, std::vector<float> weights)
        : halo_(layout, neighbours), weights_(std::move(weights)),
          inverseDiagonal_(Singles::zeros(layout.size)), scratch_(Singles::zeros(layout.size))
    {
        if (finest == nullptr)
        {
            coarse = std::make_unique<Coefficients>(layout, anchored);
            b = Singles::zeros(layout.size);
            x = Singles::zeros(layout.size);
        }
        coefficients = finest != nullptr ? finest : coarse.get();
    }

    void setUp()
    {
        withSevenPoint(*coefficients, [&](auto a)
                       { invertDiagonal(coefficients->cells(), a, inverseDiagonal_.write()); });
        halo_.fillSides(inverseDiagonal_);
    }

    void smoothFromZero(Singles& rightSide, Singles& solution)
    {
        halo_.fillSides(rightSide);
        withSevenPoint(*coefficients,
                       [&](auto a)
                       {
                           smoothTwiceFromZero(coefficients->cells(), a,
                                               {rightSide.read(), inverseDiagonal_.read()},
                                               weights_[0], weights_[1], solution.write());
                       });
        smooth(rightSide, solution, 2);
    }

    void smooth(const Singles& rightSide, Singles& solution, std::size_t firstWeight = 0)
    {
        for (std::size_t sweep = firstWeight; sweep < weights_.size(); ++sweep)
        {
            halo_.fillSides(solution);
            withSevenPoint(*coefficients,
                           [&](auto a)
                           {
                               smoothOnce(coefficients->cells(), a, inverseDiagonal_.read(),
                                          rightSide.read(), solution.read(), weights_[sweep],
                                          scratch_.write());
                           });
            std::swap(solution, scratch_);
        }
    }

    const Singles& residual(const Singles& rightSide, Singles& solution)
    {
        halo_.fillSides(solution);
        withSevenPoint(*coefficients,
                       [&](auto a) {
                           findResidual(coefficients->cells(), a, rightSide.read(), solution.read(),
                                        scratch_.write());
                       });
        return scratch_;
    }

    const Coefficients* coefficients;
    std::unique_ptr<Coefficients> coarse;
    Singles b;
    Singles x;

    // The way to the next level: one of these, or neither on the last.
    std::optional<Transfer> transfer;
    std::optional<Replication> replication;

private:
    Halo halo_;
    std::vector<float> weights_;
    Singles inverseDiagonal_;
    Singles scratch_;
};

class Multigrid : public Preconditioner
{
public:
    explicit Multigrid(const PressureMatrix& matrix)
        : matrix_(matrix), neighbours_(matrix.grid().halo().neighbours()),
          place_(matrix.grid().decomposition().placeOf(parallel::rank()))
    {
        LevelAxes axes = finestAxes(matrix.grid());
        levels_.emplace_back(&matrix.coefficients(), matrix.grid().layout(), false, neighbours_,
                             chebyshevWeights(knob("N0", 2), knob("L0", 0.4)));
        for (bool shared = parallel::size() > 1;;)
        {
            const std::optional<LevelAxes> next = coarsened(axes, static_cast<int>(levels_.size()));
            if (shared && (!next || (levels_.size() > 1 && cellCount(axes) <= replicatedCells)))
            {
                replicate(axes);
                shared = false;
            }
            else if (next && (shared || cellCount(*next) > 1 || matrix.anchoredDirection()))
            {
                levels_.back().transfer.emplace(axes, levels_.back().coefficients->layout, *next,
                                                layoutOf(*next), place_);
                addLevel(axes = *next);
            }
            else
            {
                break;
            }
        }
    }

    void setUp() override
    {
        for (std::size_t depth = 0; depth < levels_.size(); ++depth)
        {
            Level& level = levels_[depth];
            level.setUp();
            if (level.transfer)
            {
                level.transfer->coarsen(*level.coefficients, *levels_[depth + 1].coarse,
                                        matrix_.anchoredDirection().value_or(0));
            }
            if (level.replication)
            {
                level.replication->gather(*level.coefficients, *levels_[depth + 1].coarse);
            }
        }
    }

    void apply(Singles& residual, Singles& correction) override { cycle(0, residual, correction); }

private:
    Layout layoutOf(const LevelAxes& axes) const
    {
        Triple cells{};
        Triple halo{};
        for (int d = 0; d < 3; ++d)
        {
            cells[d] = axes[d].cuts[place_[d] + 1] - axes[d].cuts[place_[d]];
            halo[d] = min(1, matrix_.grid().layout().halo[d]);
        }
        return {cells, halo};
    }

    void addLevel(const LevelAxes& axes)
    {
        levels_.emplace_back(
            nullptr, layoutOf(axes), matrix_.anchoredDirection().has_value(), neighbours_,
            levels_.size() == 1 ? chebyshevWeights(knob("N1", 2), knob("L1", 0.4))
                                : chebyshevWeights(knob("N2", 2), knob("L2", 0.4)));
    }

    void replicate(LevelAxes& axes)
    {
        Triple offset{};
        for (int d = 0; d < 3; ++d)
        {
            offset[d] = axes[d].cuts[place_[d]];
            axes[d].cuts = {0, axes[d].size()};
            neighbours_[d].fill(axes[d].periodic ? parallel::rank() : Decomposition::noRank);
        }
        place_ = {};
        levels_.back().replication.emplace(levels_.back().coefficients->layout, layoutOf(axes),
                                           offset);
        addLevel(axes);
    }

    void cycle(std::size_t depth, Singles& b, Singles& x)
    {
        Level& level = levels_[depth];
        if (level.replication)
        {
            Level& whole = levels_[depth + 1];
            level.replication->gather(b, whole.b);
            cycle(depth + 1, whole.b, whole.x);
            level.replication->takeOwnPart(whole.x, x);
            return;
        }
        level.smoothFromZero(b, x);
        if (level.transfer)
        {
            Level& next = levels_[depth + 1];
            level.transfer->sumChildren(level.residual(b, x), next.b);
            cycle(depth + 1, next.b, next.x);
            level.transfer->addParents(next.x, x);
        }
        level.smooth(b, x);
    }

    const PressureMatrix& matrix_;
    Halo::Neighbours neighbours_;
    Triple place_;
    std::deque<Level> levels_;
};

const bool added = Preconditioner::Choices::add<Multigrid>(
    "multigrid", "matrix-free, on the device; the fastest", Default::yes);

} // namespace
} // namespace spindrift
