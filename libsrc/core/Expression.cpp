#include "core/Expression.h"

#include "core/Error.h"

#include <muParser.h>

#include <regex>

namespace spindrift
{

struct Expression::Parser
{
    mu::Parser formula;
    Vector point{};
    Real time = 0;
    std::string description;
};

namespace
{

// OpenFOAM's #calc is C++ and its #eval writes pi as a function.
std::string inPlainSpelling(const std::string& formula)
{
    static const std::regex qualifier(R"(\b(Foam|std|constant|mathematical)::)");
    static const std::regex piCall(R"(\bpi\s*\(\s*\)|\bM_PI\b)");
    return std::regex_replace(std::regex_replace(formula, qualifier, ""), piCall, "pi");
}

void defineFunctions(mu::Parser& parser)
{
    parser.DefineConst("pi", pi);
    parser.DefineFun(
        "pow", +[](Real a, Real b) { return std::pow(a, b); });
    parser.DefineFun(
        "sqr", +[](Real a) { return a * a; });
    parser.DefineFun(
        "mag", +[](Real a) { return abs(a); });
    parser.DefineFun(
        "cbrt", +[](Real a) { return std::cbrt(a); });
    parser.DefineFun(
        "hypot", +[](Real a, Real b) { return std::hypot(a, b); });
    parser.DefineFun(
        "floor", +[](Real a) { return std::floor(a); });
    parser.DefineFun(
        "ceil", +[](Real a) { return std::ceil(a); });
    parser.DefineFun(
        "round", +[](Real a) { return std::round(a); });
    parser.DefineFun(
        "label", +[](Real a) { return std::trunc(a); });
    parser.DefineFun(
        "scalar", +[](Real a) { return a; });
    parser.DefineFun(
        "fmod", +[](Real a, Real b) { return std::fmod(a, b); });
    parser.DefineFun(
        "pos", +[](Real a) { return a > 0 ? 1.0 : 0.0; });
    parser.DefineFun(
        "pos0", +[](Real a) { return a >= 0 ? 1.0 : 0.0; });
    parser.DefineFun(
        "neg", +[](Real a) { return a < 0 ? 1.0 : 0.0; });
    parser.DefineFun(
        "neg0", +[](Real a) { return a <= 0 ? 1.0 : 0.0; });
    parser.DefineFun(
        "degToRad", +[](Real a) { return a * pi / 180; });
    parser.DefineFun(
        "radToDeg", +[](Real a) { return a * 180 / pi; });
}

} // namespace

Expression::Expression(const std::string& formula, const std::string& origin)
    : parser_(std::make_shared<Parser>())
{
    if (formula.size() > longest)
    {
        throw InputError(
            fmt::format("{}: an expression is limited to {} characters.", origin, longest));
    }
    parser_->description = fmt::format("{}: the expression \"{}\"", origin, formula);
    mu::Parser& parser = parser_->formula;
    try
    {
        defineFunctions(parser);
        for (int d = 0; d < 3; ++d)
        {
            parser.DefineVar(std::string(1, axisName(d)), &parser_->point[d]);
        }
        parser.DefineVar("t", &parser_->time);
        parser.SetExpr(inPlainSpelling(formula));
        parser.Eval();
    }
    catch (const mu::ParserError& error)
    {
        throw InputError(fmt::format("{} is not valid: {}", parser_->description, error.GetMsg()));
    }
    if (parser.GetNumResults() != 1)
    {
        throw InputError(parser_->description +
                         " has a comma outside a function. Write decimals with a point.");
    }
}

Real Expression::operator()(const Vector& point, Real time) const
{
    parser_->point = point;
    parser_->time = time;
    const Real value = parser_->formula.Eval();
    if (!std::isfinite(value))
    {
        throw InputError(fmt::format("{} is not finite at ({:g} {:g} {:g}), t = {:g}.",
                                     parser_->description, point[0], point[1], point[2], time));
    }
    return value;
}

Expression Expression::asInOpenFoam(const std::string& formula, const std::string& origin)
{
    Expression expression(formula, origin);
    expression.parser_->formula.DefineFun(
        "sign", +[](Real a) { return a >= 0 ? 1.0 : -1.0; });
    return expression;
}

Real Expression::constant(const std::string& formula, const std::string& origin)
{
    const Expression expression = asInOpenFoam(formula, origin);
    const Real value = expression({});
    if (!expression.parser_->formula.GetUsedVar().empty())
    {
        throw InputError(expression.parser_->description +
                         " must be a constant. Refer to an entry as $name.");
    }
    return value;
}

} // namespace spindrift
