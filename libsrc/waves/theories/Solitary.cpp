#include "waves/WaveTheory.h"

namespace spindrift
{
namespace
{

// The crest starts far enough outside for the water to be nearly still.
std::unique_ptr<WaveTheory> solitary(const Dictionary& settings, Real depth, Real gravity)
{
    const Real height = settings.at("waveHeight").positive();
    if (height > 0.83 * depth)
    {
        settings.at("waveHeight")
            .fail("a solitary wave higher than 0.83 of the depth would break.");
    }
    auto theory = std::make_unique<WaveTheory>();
    theory->solitary = {height, sqrt(0.75 * height / depth) / depth,
                        sqrt(gravity * (depth + height)), 3.5 * depth * sqrt(depth / height)};
    theory->isRamped = false;
    return theory;
}

const bool added = WaveTheory::Choices::add("Boussinesq", "solitary wave", solitary);

} // namespace
} // namespace spindrift
