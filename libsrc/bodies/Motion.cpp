#include "bodies/Motion.h"

namespace spindrift
{

std::unique_ptr<Motion> Motion::read(const Dictionary& owner)
{
    const std::string coefficients = chosenName(keyword, owner) + "Coeffs";
    return Choices::create(owner, owner.has(coefficients) ? owner.sub(coefficients) : owner);
}

} // namespace spindrift
