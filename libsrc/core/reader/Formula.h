// OpenFOAM's formulas, with their vectors and their types, as the plain ones that Expression reads.
#pragma once

#include "core/Dictionary.h"

namespace spindrift
{

struct Formula
{
    std::vector<std::string> components; // one, or a vector's three
    bool isInteger = false;

    bool isVector() const { return components.size() == 3; }
};

enum class Arithmetic
{
    real,
    cpp,                         // as in #calc, where a quotient of two integers is an integer
    cppWithWholeMacrosAsIntegers // a number alone in brackets is taken for a macro's
};

// pos() and time() become x, y, z and t.
Formula translate(const std::string& text, const Location& where, Arithmetic arithmetic,
                  const std::map<std::string, Formula>& variables = {});

} // namespace spindrift
