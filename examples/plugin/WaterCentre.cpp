// A function object of your own. Choose it with
//     functions { centre { type waterCentre; } }         in controlDict.
#include "core/Parallel.h"
#include "core/Reduce.h"
#include "functionObjects/Table.h"

using namespace spindrift;

namespace
{

// The water's volume and its first moments, over this rank's cells.
template<class Metric>
Reals<4> sumMoments(const Grid& grid, Metric metric, View<const Real> alpha)
{
    const LinearInSpace x = grid.linear({1, 0, 0});
    const LinearInSpace y = grid.linear({0, 1, 0});
    const LinearInSpace z = grid.linear({0, 0, 1});
    return sumsOverSites<4>(
        grid.cells(),
        [=] SPINDRIFT_DEVICE(Site site)
        {
            const Real water = alpha[site.n] * metric.volume(site.n);
            return Reals<4>{water, water * x(site), water * y(site), water * z(site)};
        });
}

class WaterCentre : public FunctionObject
{
public:
    explicit WaterCentre(const FunctionContext& context)
        : table_(context, "centre.dat", {"x", "y", "z"})
    {
    }

    void write(const FlowState& flow, const std::string& /*timeName*/) override
    {
        Reals<4> sums = flow.grid.withMetric(
            [&](auto metric) { return sumMoments(flow.grid, metric, flow.alpha.read()); });
        parallel::sumInPlace(sums);
        table_.addRow(flow.time,
                      std::vector{sums[1] / sums[0], sums[2] / sums[0], sums[3] / sums[0]});
    }

private:
    Table table_;
};

const bool added = FunctionObject::Choices::add<WaterCentre>(
    "waterCentre", "an example: the water's centre of mass");

} // namespace
