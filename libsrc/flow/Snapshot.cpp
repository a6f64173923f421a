#include "flow/Snapshot.h"

#include "core/Parallel.h"

namespace spindrift
{

Snapshot::Snapshot(const FlowState& flow)
    : flow_(flow), grid_(flow.grid),
      alpha_(flow.alpha), velocity_{HostValues(flow.velocity[0]), HostValues(flow.velocity[1]),
                                    HostValues(flow.velocity[2])},
      pressure_(flow.pressure)
{
}

Vector Snapshot::velocity(const Triple& cell) const
{
    const Index n = grid_.layout().index(cell);
    Vector u{};
    for (const int d : grid_.directions())
    {
        u[d] = grid_.isSolid(cell) ? 0 : (velocity_[d][n] + velocity_[d][n + grid_.stride(d)]) / 2;
    }
    return u;
}

Real Snapshot::reducedPressure(const Triple& cell) const
{
    return grid_.isSolid(cell) ? 0
                               : pressure(cell) - flow_.mixture.density(alpha(cell)) *
                                                      flow_.hydrostatics.head(grid_.centre(cell));
}

std::string Snapshot::describeTrouble() const
{
    std::vector<Real> worst{-1, 0, 0, 0, 0}; // speed, place, alpha
    grid_.layout().interior().forEach(
        [&](const Triple& cell)
        {
            const Real speed = length(velocity(cell));
            if (const Real rank = speed < huge ? speed : huge; rank > worst[0])
            {
                const Vector x = grid_.centre(cell);
                worst = {rank, x[0], x[1], x[2], alpha(cell)};
            }
        });
    const std::vector<Real> all = parallel::concatenate(worst);
    auto at = all.begin();
    for (auto other = all.begin(); other != all.end(); other += std::ssize(worst))
    {
        at = *other > *at ? other : at;
    }
    return fmt::format("{} at ({:.4g} {:.4g} {:.4g}), where {} is {:.3g}",
                       at[0] < huge ? fmt::format("The speed is highest, {:.4g},", at[0])
                                    : "The velocity is not finite",
                       at[1], at[2], at[3], flow_.alphaName, at[4]);
}

} // namespace spindrift
