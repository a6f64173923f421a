#include "mesh/FieldAlgebra.h"

#include "core/ForAll.h"

namespace spindrift
{

void combine(Field& result, Real a, const Field& x, Real b, const Field& y)
{
    const auto first = x.read();
    const auto second = y.read();
    const auto sum = result.write();
    forAll(result.size(), [=] SPINDRIFT_DEVICE(Index n) { sum[n] = a * first[n] + b * second[n]; });
}

void combine(FaceField& result, Real a, const FaceField& x, Real b, const FaceField& y)
{
    for (int d = 0; d < 3; ++d)
    {
        combine(result[d], a, x[d], b, y[d]);
    }
}

void copy(FaceField& to, const FaceField& from)
{
    for (int d = 0; d < 3; ++d)
    {
        to[d].copyFrom(from[d]);
    }
}

void addConstant(Field& field, Real value)
{
    const auto values = field.write();
    forAll(field.size(), [=] SPINDRIFT_DEVICE(Index n) { values[n] += value; });
}

void setValuesAt(Field& field, const Array<Index>& places, const Array<Real>& values)
{
    const auto to = field.write();
    const auto at = places.read();
    const auto from = values.read();
    forAll(at.size, [=] SPINDRIFT_DEVICE(Index i) { to[at[i]] = from[i]; });
}

std::vector<Real> valuesAt(const Field& field, const Array<Index>& places, Array<Real>& scratch,
                           Index offset)
{
    scratch.reserve(places.size());
    const auto values = field.read();
    const auto where = places.read();
    const auto picked = scratch.write();
    forAll(places.size(), [=] SPINDRIFT_DEVICE(Index i) { picked[i] = values[where[i] + offset]; });
    return scratch.download(places.size());
}

} // namespace spindrift
