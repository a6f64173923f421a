// Where a formula in x, y and z is positive. Near zero it should be about the distance to there.
#include "core/Expression.h"
#include "geometry/Shape.h"

namespace spindrift
{
namespace
{

class FormulaShape : public Shape
{
public:
    explicit FormulaShape(const Dictionary& settings)
        : inside_(settings.at("inside").word(), settings.at("inside").where.text())
    {
    }

    Real depth(const Vector& point) const override { return inside_(point, 0); }

private:
    Expression inside_;
};

const bool added = Shape::Choices::add<FormulaShape>("formula", "where a formula is positive");

} // namespace
} // namespace spindrift
