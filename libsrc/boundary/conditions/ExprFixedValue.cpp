#include "boundary/PatchCondition.h"
#include "core/FieldFormula.h"

namespace spindrift
{
namespace
{

template<class Condition, class T>
class ExprFixedValue : public Condition
{
public:
    explicit ExprFixedValue(const PatchSettings& settings)
        : formula_(settings.dictionary, "valueExpr", std::is_same_v<T, Vector>)
    {
    }

    T value(const PatchFace& face, Real time) const override
    {
        return asKind<T>(formula_(face.centre, time));
    }

private:
    FieldFormula formula_;
};

const bool added = addForEachField<ExprFixedValue>("exprFixedValue", "a formula of place and time");

} // namespace
} // namespace spindrift
