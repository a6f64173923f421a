// A sum, mean or extreme of values over cells or faces, on all ranks.
#pragma once

#include "core/Dictionary.h"

namespace spindrift
{

class Operation
{
public:
    // `measure` is "area" or "vol", as the names of the operations have it.
    static std::vector<std::string> names(const std::string& measure);

    // From `operation`, and `weightField` if there is one.
    Operation(const Dictionary& settings, const std::string& measure);

    std::vector<std::string> columns(std::vector<std::string> fields) const;

    // The field that weighs the values, or an empty string.
    const std::string& weightField() const { return weightField_; }

    class Tally
    {
    public:
        explicit Tally(const Operation& operation) : operation_(operation) {}

        void add(const Vector& value, Real measure, Real weight);

        // All ranks call it. The text is a number, or a vector in brackets.
        std::string result(bool isVector);

    private:
        const Operation& operation_;
        std::array<Real, 4> sums_{}; // and that of the weights
        Vector extremes_{-huge, -huge, -huge};
    };

private:
    std::string name_;
    std::string weightField_;
    bool usesMeasure_;
    bool isMean_;
    Real extremeSign_; // 0 for a sum
};

} // namespace spindrift
