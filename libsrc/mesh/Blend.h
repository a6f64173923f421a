// Sets some places of a field to weighted means of others.
#pragma once

#include "core/Array.h"

#include <map>

namespace spindrift
{

class Blend
{
public:
    // By place: the weights of its sources. No source is itself set.
    using Recipe = std::map<Index, std::map<Index, Real>>;

    Blend() = default;
    explicit Blend(const Recipe& recipe);

    void apply(Array<Real>& field) const;

    const Array<Index>& places() const { return places_; }

private:
    Array<Index> places_;
    Array<Index> starts_;
    Array<Index> sources_;
    Array<Real> weights_;
};

} // namespace spindrift
