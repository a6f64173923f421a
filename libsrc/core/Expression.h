#pragma once

#include "core/Types.h"

#include <memory>
#include <string>

namespace spindrift
{

// A formula in x, y, z and t, evaluated by muParser. Errors begin with `origin`.
class Expression
{
public:
    static constexpr std::size_t longest = 10000; // characters

    Expression(const std::string& formula, const std::string& origin);

    Real operator()(const Vector& point, Real time = 0) const;

    // With OpenFOAM's sign, which is 1 at 0.
    static Expression asInOpenFoam(const std::string& formula, const std::string& origin);

    // The value of such a formula that may use no variable.
    static Real constant(const std::string& formula, const std::string& origin);

private:
    struct Parser;
    std::shared_ptr<Parser> parser_;
};

} // namespace spindrift
