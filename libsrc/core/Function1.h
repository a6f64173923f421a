// A value that may vary in time, in the forms of OpenFOAM's Function1:
//     rate 2;        rate table ((0 0) (1 2));        rate { type sine; ... }
// In the second form, further entries are in `rateCoeffs` or beside it.
#pragma once

#include "core/Selection.h"

namespace spindrift
{

template<class T>
class Function1;

// A vector, or the scalar that is its first component.
template<class T>
T asKind(const Vector& value)
{
    if constexpr (std::is_same_v<T, Vector>)
    {
        return value;
    }
    else
    {
        return value[0];
    }
}

// One of the forms. A scalar is the first component of its vector.
class TimeFunction
{
public:
    struct Settings
    {
        const Dictionary& coefficients;
        const Entry& entry;
        const Item* argument; // what follows the form's name in the entry, if anything does
        bool isVector;

        // That argument, or else the entry of this keyword among the coefficients.
        const Item& argumentOr(const std::string& name) const;

        Vector valueOf(const Item& item) const;

        // A coefficient that is a function with values of the same kind.
        Function1<Vector> functionAt(const std::string& name) const;
    };

    static constexpr const char* keyword = "function1";
    using Choices = Selection<TimeFunction, const Settings&>;

    virtual ~TimeFunction() = default;
    virtual Vector operator()(Real time) const = 0;
    virtual bool varies() const { return true; }
};

// T is Real or Vector.
template<class T>
class Function1
{
public:
    explicit Function1(const T& constant = {});
    Function1(const Dictionary& owner, const std::string& keyword);

    // The constant `fallback` where the dictionary has no such entry.
    Function1(const Dictionary& owner, const std::string& keyword, const T& fallback);

    T operator()(Real time) const;
    bool varies() const { return function_->varies(); }

private:
    friend struct TimeFunction::Settings;

    std::shared_ptr<const TimeFunction> function_;
};

} // namespace spindrift
