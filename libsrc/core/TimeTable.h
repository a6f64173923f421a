#pragma once

#include "core/Dictionary.h"

namespace spindrift
{

// A scalar or vector that is constant, or linear between the rows of a table and level beyond its
// ends. A scalar is the first component.
class TimeTable
{
public:
    explicit TimeTable(const Vector& constant = {}) : times_{0}, values_{constant} {}

    // OpenFOAM's `constant`, `uniform` and inline `table` forms.
    static TimeTable ofScalars(const Entry& entry) { return {entry, false}; }
    static TimeTable ofVectors(const Entry& entry) { return {entry, true}; }

    Vector operator()(Real time) const;
    const std::vector<Real>& times() const { return times_; }

private:
    TimeTable(const Entry& entry, bool ofVectors);

    std::vector<Real> times_;
    std::vector<Vector> values_;
};

} // namespace spindrift
