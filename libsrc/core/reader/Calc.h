// #calc is C++, where a quotient of two integers is an integer.
#pragma once

#include "core/Dictionary.h"

namespace spindrift
{

struct TypedFormula
{
    std::string text; // as Expression reads it
    bool isInteger = false;
};

// Spells out the truncations that C++ makes in `formula`. With `wholeMacrosAreIntegers`, a number
// alone in brackets, as a macro leaves it, is an integer if its value is whole.
TypedFormula fromCpp(const std::string& formula, const Location& where,
                     bool wholeMacrosAreIntegers = false);

} // namespace spindrift
