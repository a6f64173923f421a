// A steady wave by the coefficients that Fenton's program prints, in units of g and the wavenumber.
#include "waves/WaveTheory.h"

namespace spindrift
{
namespace
{

std::unique_ptr<WaveTheory> streamFunction(const Dictionary& settings, Real /*depth*/, Real gravity)
{
    const Real k = 2 * pi / settings.at("waveLength").positive();
    const std::vector<Item>& stream = settings.at("Bjs").list();
    const std::vector<Item>& surface = settings.at("Ejs").list();
    auto theory = std::make_unique<WaveTheory>();
    theory->frequency = 2 * pi / settings.at("wavePeriod").positive();
    theory->current = theory->frequency / k - settings.at("uMean").real();
    for (std::size_t i = 0; i < max(stream.size(), surface.size()); ++i)
    {
        const auto j = static_cast<Real>(i + 1);
        theory->harmonics.push_back(
            {j * k, j * theory->frequency, j * phaseOf(settings),
             i < surface.size() ? surface[i].real() / k : 0,
             i < stream.size() ? j * stream[i].real() * sqrt(gravity / k) : 0});
    }
    return theory;
}

const bool added = WaveTheory::Choices::add("streamFunction", "steady wave from given coefficients",
                                            streamFunction);

} // namespace
} // namespace spindrift
