#include "functionObjects/Operation.h"

#include "core/Log.h"
#include "core/Parallel.h"

namespace spindrift
{

std::vector<std::string> Operation::names(const std::string& measure)
{
    const std::string capitalised = measure == "area" ? "Area" : "Vol";
    return {"sum",
            "sumMag",
            "average",
            "min",
            "max",
            "weightedSum",
            "weightedAverage",
            measure + "Average",
            measure + "Integrate",
            fmt::format("weighted{}Average", capitalised),
            fmt::format("weighted{}Integrate", capitalised)};
}

Operation::Operation(const Dictionary& settings, const std::string& measure)
    : name_(settings.at("operation").oneOf(names(measure))),
      weightField_(settings.wordOr("weightField", "none")),
      usesMeasure_(name_.ends_with("Integrate") ||
                   (name_.ends_with("Average") && name_ != "weightedAverage")),
      isMean_(name_.ends_with("verage")),
      extremeSign_(name_ == "max" ? 1 : (name_ == "min" ? -1 : 0))
{
    weightField_ = weightField_ == "none" ? "" : weightField_;
}

std::vector<std::string> Operation::columns(std::vector<std::string> fields) const
{
    for (std::string& field : fields)
    {
        field = fmt::format("{}({})", name_, field);
    }
    return fields;
}

void Operation::Tally::add(const Vector& value, Real measure, Real weight)
{
    weight *= operation_.usesMeasure_ ? measure : 1;
    const bool dropsSigns = operation_.name_ == "sumMag";
    for (int c = 0; c < 3; ++c)
    {
        sums_[c] += weight * (dropsSigns ? abs(value[c]) : value[c]);
        extremes_[c] = max(extremes_[c], operation_.extremeSign_ * value[c]);
    }
    sums_[3] += weight;
}

std::string Operation::Tally::result(bool isVector)
{
    parallel::sumInPlace(sums_);
    parallel::maxInPlace(extremes_);
    const Real scale = !operation_.isMean_ ? 1 : (sums_[3] != 0 ? 1 / sums_[3] : 0);
    const Vector value = operation_.extremeSign_ != 0
                             ? operation_.extremeSign_ * extremes_
                             : scale * Vector{sums_[0], sums_[1], sums_[2]};
    return isVector ? vectorText(value) : fmt::format("{}", value[0]);
}

} // namespace spindrift
