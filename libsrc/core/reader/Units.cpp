#include "core/reader/Units.h"

#include <algorithm>
#include <charconv>
#include <span>

namespace spindrift
{
namespace
{

struct Unit
{
    Vector powers{}; // of kg, m and s
    Real factor = 1;
};

const std::map<std::string, Unit>& knownUnits()
{
    constexpr Vector mass{1, 0, 0};
    constexpr Vector distance{0, 1, 0};
    constexpr Vector time{0, 0, 1};
    constexpr Vector volume{0, 3, 0};
    constexpr Vector pressure{1, -1, -2};
    constexpr Vector viscosity{0, 2, -1};
    static const std::map<std::string, Unit> units{{"kg", {mass}},
                                                   {"g", {mass, 1e-3}},
                                                   {"m", {distance}},
                                                   {"um", {distance, 1e-6}},
                                                   {"mm", {distance, 1e-3}},
                                                   {"cm", {distance, 1e-2}},
                                                   {"km", {distance, 1e3}},
                                                   {"s", {time}},
                                                   {"us", {time, 1e-6}},
                                                   {"ms", {time, 1e-3}},
                                                   {"min", {time, 60}},
                                                   {"hr", {time, 3600}},
                                                   {"rad", {}},
                                                   {"deg", {{}, pi / 180}},
                                                   {"rot", {{}, 2 * pi}},
                                                   {"rpm", {{0, 0, -1}, pi / 30}},
                                                   {"Hz", {{0, 0, -1}}},
                                                   {"l", {volume, 1e-3}},
                                                   {"ml", {volume, 1e-6}},
                                                   {"N", {{1, 1, -2}}},
                                                   {"J", {{1, 2, -2}}},
                                                   {"Pa", {pressure}},
                                                   {"kPa", {pressure, 1e3}},
                                                   {"MPa", {pressure, 1e6}},
                                                   {"bar", {pressure, 1e5}},
                                                   {"atm", {pressure, 101325}},
                                                   {"cSt", {viscosity, 1e-6}},
                                                   {"cP", {{1, -1, -1}, 1e-3}},
                                                   {"mass", {mass}},
                                                   {"length", {distance}},
                                                   {"time", {time}},
                                                   {"area", {{0, 2, 0}}},
                                                   {"volume", {volume}},
                                                   {"velocity", {{0, 1, -1}}},
                                                   {"acceleration", {{0, 1, -2}}},
                                                   {"density", {{1, -3, 0}}},
                                                   {"force", {{1, 1, -2}}},
                                                   {"pressure", {pressure}},
                                                   {"kinematicViscosity", {viscosity}},
                                                   {"dimless", {}}};
    return units;
}

// Names with optional powers, side by side or joined by * or /.
std::optional<Unit> unitIn(const std::string& text)
{
    Unit whole;
    Real sign = 1;
    for (std::size_t at = 0; at < text.size();)
    {
        const std::size_t end = min(text.find_first_of(" */", at), text.size());
        if (end == at)
        {
            sign = text[at++] == '/' ? -1 : sign;
            continue;
        }
        const std::size_t caret = min(text.find('^', at), end);
        const std::string name = text.substr(at, caret - at);
        const auto unit = knownUnits().find(name == "1" ? "dimless" : name);
        Real power = 1;
        if (unit == knownUnits().end() ||
            (caret < end && std::from_chars(&text[caret + 1], &text[end], power).ptr != &text[end]))
        {
            return std::nullopt;
        }
        whole = {whole.powers + (sign * power) * unit->second.powers,
                 whole.factor * std::pow(unit->second.factor, sign * power)};
        sign = 1;
        at = end;
    }
    return whole;
}

void setNumber(Item& item, Real value)
{
    item.kind = Item::Kind::number;
    item.value = value;
    item.text = fmt::format("{}", value);
}

bool isNumber(const Item& item)
{
    return item.is(Item::Kind::number);
}

} // namespace

bool hasUnitNames(const Item& dimensions)
{
    return !std::ranges::all_of(dimensions.items, isNumber);
}

std::vector<std::string> unitNames()
{
    std::vector<std::string> names;
    for (const auto& [name, unit] : knownUnits())
    {
        names.push_back(name);
    }
    return names;
}

void resolveUnits(Item& dimensions)
{
    dimensions.value = 1;
    std::string text;
    for (const Item& part : dimensions.items)
    {
        text += (part.text.empty() ? "?" : part.text) + ' ';
    }
    if (const std::optional<Unit> unit = hasUnitNames(dimensions) ? unitIn(text) : std::nullopt)
    {
        dimensions.value = unit->factor;
        dimensions.items.assign(7, Item(dimensions.items.front()));
        for (std::size_t place = 0; place < dimensions.items.size(); ++place)
        {
            setNumber(dimensions.items[place], place < 3 ? unit->powers[place] : 0);
        }
    }
}

void convertToSI(Entry& entry)
{
    if (entry.items.size() < 2)
    {
        return;
    }
    Item& dimensions = entry.items.end()[-2];
    Item& value = entry.items.back();
    if (value.is(Item::Kind::dimensions) &&
        (isNumber(dimensions) || dimensions.is(Item::Kind::list)))
    {
        std::swap(dimensions, value);
    }
    if (!dimensions.is(Item::Kind::dimensions) || dimensions.value == 1 ||
        !(isNumber(value) || (value.is(Item::Kind::list) && !hasUnitNames(value))))
    {
        return;
    }
    for (Item& number : isNumber(value) ? std::span(&value, 1) : std::span(value.items))
    {
        setNumber(number, number.value * dimensions.value);
    }
    dimensions.value = 1;
}

} // namespace spindrift
