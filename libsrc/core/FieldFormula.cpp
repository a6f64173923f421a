#include "core/FieldFormula.h"

#include "core/reader/Formula.h"

#include <sstream>

namespace spindrift
{
namespace
{

// A list of "name = formula", or one text of them with semicolons between.
std::map<std::string, Formula> variablesIn(const Dictionary& owner)
{
    std::map<std::string, Formula> variables{{"true", {{"1"}}}, {"false", {{"0"}}}};
    const Entry* entry = owner.find("variables");
    if (entry == nullptr)
    {
        return variables;
    }
    for (const Item& item : entry->single().is(Item::Kind::list) ? entry->list() : entry->items)
    {
        std::istringstream definitions(item.word());
        for (std::string name, text; std::getline(definitions >> std::ws, name, '=');)
        {
            std::getline(definitions, text, ';');
            name.erase(name.find_last_not_of(" \t") + 1);
            variables[name] = translate(text, item.where, Arithmetic::real, variables);
        }
    }
    return variables;
}

} // namespace

FieldFormula::FieldFormula(const Dictionary& owner, const std::string& keyword, bool isVector)
{
    const Item& item = owner.at(keyword).single();
    const Formula formula = translate(item.is(Item::Kind::number) ? item.text : item.word(),
                                      item.where, Arithmetic::real, variablesIn(owner));
    if (formula.isVector() != isVector)
    {
        item.fail(isVector ? "the formula must give a vector." : "the formula must give a number.");
    }
    for (const std::string& component : formula.components)
    {
        components_.push_back(Expression::asInOpenFoam(component, item.where.text()));
    }
}

Vector FieldFormula::operator()(const Vector& point, Real time) const
{
    Vector value{};
    for (std::size_t c = 0; c < components_.size(); ++c)
    {
        value[c] = components_[c](point, time);
    }
    return value;
}

} // namespace spindrift
