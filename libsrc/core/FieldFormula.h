#pragma once

#include "core/Dictionary.h"
#include "core/Expression.h"

namespace spindrift
{

// A formula of place and time in OpenFOAM's manner, such as "vector(0.1*pos().y(), 0, 0)", with the
// `variables` of its dictionary. A scalar is the first component.
class FieldFormula
{
public:
    FieldFormula(const Dictionary& owner, const std::string& keyword, bool isVector);

    Vector operator()(const Vector& point, Real time) const;

private:
    std::vector<Expression> components_;
};

} // namespace spindrift
