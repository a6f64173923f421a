// Linear waves by rows of heights, periods, phases, and directions in degrees.
#include "waves/WaveTheory.h"

namespace spindrift
{
namespace
{

std::vector<Real> allOf(const Entry& rows)
{
    std::vector<Real> values;
    for (const Item& row : rows.list())
    {
        // A row may have its length before it.
        for (const Item& value : row.is(Item::Kind::number) ? row.items : row.list())
        {
            values.push_back(value.real());
        }
    }
    return values;
}

std::unique_ptr<WaveTheory> multiDirectional(const Dictionary& settings, Real depth, Real gravity)
{
    const std::vector<Real> heights = allOf(settings.at("waveHeights"));
    const std::vector<Real> periods = allOf(settings.at("wavePeriods"));
    const std::vector<Real> phases = allOf(settings.at("wavePhases"));
    const std::vector<Real> angles = allOf(settings.at("waveDirs"));
    if (periods.size() != heights.size() || phases.size() != heights.size() ||
        angles.size() != heights.size())
    {
        settings.fail("waveHeights, wavePeriods, wavePhases and waveDirs must be equally long.");
    }
    auto theory = std::make_unique<WaveTheory>();
    Real highest = 0;
    for (std::size_t i = 0; i < heights.size(); ++i)
    {
        if (periods[i] <= 0)
        {
            settings.at("wavePeriods").fail("a period must be positive.");
        }
        theory->addLinear(heights[i] / 2, 2 * pi / periods[i], phases[i], depth, gravity);
        theory->harmonics.back().along = std::cos(angles[i] * pi / 180);
        theory->harmonics.back().across = std::sin(angles[i] * pi / 180);
        theory->frequency = heights[i] > highest ? 2 * pi / periods[i] : theory->frequency;
        highest = max(highest, heights[i]);
    }
    theory->stretches = true;
    theory->current = 0;
    return theory;
}

const bool added = WaveTheory::Choices::add(
    "irregularMultiDirectional", "irregular sea from given components", multiDirectional);

} // namespace
} // namespace spindrift
