#include "waves/WaveTheory.h"

namespace spindrift
{
namespace
{

std::unique_ptr<WaveTheory> calm(const Dictionary& /*settings*/, Real /*depth*/, Real /*gravity*/)
{
    auto theory = std::make_unique<WaveTheory>();
    theory->alwaysAbsorbs = true;
    return theory;
}

const bool added = WaveTheory::Choices::add("shallowWaterAbsorption",
                                            "makes no wave, and absorbs long ones", calm);

} // namespace
} // namespace spindrift
