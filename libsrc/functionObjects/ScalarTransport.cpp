// The budget of a passive scalar. The scalar itself travels with the flow's own sweeps.
#include "core/Parallel.h"
#include "core/ReduceList.h"
#include "flow/ScalarBounds.h"
#include "functionObjects/Table.h"
#include "mesh/CutCells.h"

#include <algorithm>

namespace spindrift
{
namespace
{

// In the open parts of the cut cells, and in what waits for room beside them.
template<class Metric>
Real amountByCutWalls(const FlowState& flow, Metric metric, const PassiveScalar& scalar)
{
    const CutView cut = flow.grid.cutCells()->view();
    const auto list = flow.grid.cutCells()->nearCells().read();
    const Mixture mixture = flow.mixture;
    const auto f = flow.alpha.read();
    const auto waterSurplus = flow.surplus.read();
    const auto values = scalar.values.read();
    const auto surplus = scalar.surplus.read();
    return sumsOverList<1>(
        list.size,
        [=] SPINDRIFT_DEVICE(Index i)
        {
            const Index n = list[i];
            const Real volume = cut.isCut(n) ? cut[n].openShare * metric.volume(n) : 0;
            return mixture.mass(volume, f[n] * volume + waterSurplus[n]) * values[n] + surplus[n];
        })[0];
}

template<class Metric>
std::vector<Real> measureScalar(const FlowState& flow, Metric metric, const PassiveScalar& scalar)
{
    const Mixture mixture = flow.mixture;
    const auto f = flow.alpha.read();
    const auto values = scalar.values.read();
    Real amount = sumOver(
        flow.grid.cells(), [=] SPINDRIFT_DEVICE(Index n)
        { return metric.wholeness(n) * mixture.density(f[n]) * metric.volume(n) * values[n]; });
    if (flow.grid.cutCells() != nullptr)
    {
        amount += amountByCutWalls(flow, metric, scalar);
    }
    const auto [least, most] = rangeOf(flow.grid, scalar.values);
    return {parallel::sum(amount), least, most};
}

class ScalarTransport : public FunctionObject
{
public:
    explicit ScalarTransport(const FunctionContext& context)
        : name_(context.settings.wordOr("field", "s")),
          table_(context, "scalar.dat", {"amount", "min", "max"},
                 {"amount : the integral of rho " + name_})
    {
    }

    void write(const FlowState& flow, const std::string& /*timeName*/) override
    {
        const PassiveScalar& scalar = *std::ranges::find(flow.scalars, name_, &PassiveScalar::name);
        table_.addRow(
            flow.time,
            flow.grid.withMetric([&](auto metric) { return measureScalar(flow, metric, scalar); }));
    }

private:
    std::string name_;
    Table table_;
};

const bool added = FunctionObject::Choices::add<ScalarTransport>(
    "scalarTransport", "carries a passive scalar, and records its budget");

} // namespace
} // namespace spindrift
