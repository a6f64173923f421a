// The budget of a passive scalar. The scalar itself travels with the flow's own sweeps.
#include "core/Parallel.h"
#include "core/Reduce.h"
#include "functionObjects/Table.h"

#include <algorithm>

namespace spindrift
{
namespace
{

template<class Metric>
std::vector<Real> measureScalar(const FlowState& flow, Metric metric, View<const Real> values)
{
    const Mixture mixture = flow.mixture;
    const auto f = flow.alpha.read();
    const Real amount = sumOver(
        flow.grid.cells(), [=] SPINDRIFT_DEVICE(Index n)
        { return metric.openness(n) * mixture.density(f[n]) * metric.volume(n) * values[n]; });
    Reals<2> extremes = maximaOver<2>(flow.grid.cells(),
                                      [=] SPINDRIFT_DEVICE(Index n) {
                                          return metric.openness(n) > 0
                                                     ? Reals<2>{-values[n], values[n]}
                                                     : Reals<2>{-huge, -huge};
                                      });
    parallel::maxInPlace(extremes);
    return {parallel::sum(amount), 0 - extremes[0], extremes[1]};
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
        const Field& values = std::ranges::find(flow.scalars, name_, &PassiveScalar::name)->values;
        table_.addRow(flow.time,
                      flow.grid.withMetric([&](auto metric)
                                           { return measureScalar(flow, metric, values.read()); }));
    }

private:
    std::string name_;
    Table table_;
};

const bool added = FunctionObject::Choices::add<ScalarTransport>(
    "scalarTransport", "carries a passive scalar, and records its budget");

} // namespace
} // namespace spindrift
