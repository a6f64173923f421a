// Typed access to the values of a dictionary.
#include "core/Dictionary.h"

#include "core/reader/Units.h"

#include <algorithm>

namespace spindrift
{
namespace
{

std::string describe(const Item& item)
{
    switch (item.kind)
    {
    case Item::Kind::list:
        return fmt::format("a list of {}", item.items.size());
    case Item::Kind::numbers:
        return "a list";
    case Item::Kind::dimensions:
        return "dimensions";
    case Item::Kind::dictionary:
        return "a dictionary";
    default:
        return fmt::format("'{}'", item.text);
    }
}

} // namespace

std::string Location::text() const
{
    const std::string name = file ? *file : "the case";
    return line > 0 ? fmt::format("{}:{}", name, line) : name;
}

void Location::fail(const std::string& message) const
{
    throw InputError(fmt::format("{}: {}", text(), message));
}

void Item::fail(const std::string& message) const
{
    where.fail(fmt::format("entry '{}': {}", owner, message));
}

void Item::failAsNot(const std::string& expected) const
{
    const bool comma = is(Kind::word) && text.find(',') != std::string::npos;
    fail(fmt::format(
        "expected {}, found {}.{}", expected, describe(*this),
        comma ? " Write decimals with a point, not a comma, and separate values with spaces."
              : ""));
}

const std::string& Item::word() const
{
    if (!is(Kind::word) && !is(Kind::string))
    {
        failAsNot("a name");
    }
    return text;
}

Real Item::real() const
{
    if (!is(Kind::number))
    {
        failAsNot("a number");
    }
    return value;
}

int Item::integer() const
{
    if (real() != std::floor(value) || abs(value) > 2e9)
    {
        failAsNot("a whole number of at most 2e9");
    }
    return static_cast<int>(value);
}

Vector Item::vector() const
{
    if (!is(Kind::list) || items.size() != 3)
    {
        failAsNot("a vector such as (0 0 1)");
    }
    return {items[0].real(), items[1].real(), items[2].real()};
}

const std::vector<Item>& Item::list() const
{
    if (!is(Kind::list))
    {
        failAsNot("a list in round brackets");
    }
    return items;
}

const std::vector<Item>& Item::list(std::size_t size) const
{
    if (list().size() != size)
    {
        failAsNot(fmt::format("a list of {}", size));
    }
    return items;
}

const Dictionary& Item::dictionary() const
{
    if (!is(Kind::dictionary))
    {
        failAsNot("a dictionary in braces");
    }
    return *nested;
}

void Entry::fail(const std::string& message) const
{
    where.fail(fmt::format("entry '{}': {}", keyword, message));
}

const Item& Entry::single() const
{
    if (items.empty())
    {
        fail("it has no value.");
    }
    if (items.size() > 1)
    {
        fail(fmt::format("expected one value, found {} followed by {}. Is a semicolon (;) missing?",
                         describe(items[0]), describe(items[1])));
    }
    return items[0];
}

const std::string& Entry::oneOf(const std::vector<std::string>& choices) const
{
    if (std::ranges::count(choices, word()) == 0)
    {
        fail(fmt::format("'{}' is not available. {}", word(), adviceOnName(word(), choices)));
    }
    return word();
}

Real Entry::positive() const
{
    if (real() <= 0)
    {
        single().failAsNot("a positive number");
    }
    return real();
}

Real Entry::within(Real low, Real high) const
{
    if (real() < low || real() > high)
    {
        single().failAsNot(high == huge ? fmt::format("a number of at least {}", low)
                                        : fmt::format("a number from {} to {}", low, high));
    }
    return real();
}

int Entry::integer(int least) const
{
    within(least, huge);
    return single().integer();
}

bool Entry::flag() const
{
    const std::string& text = single().text;
    const auto among = [&](std::initializer_list<const char*> words)
    { return std::ranges::count(words, text) > 0; };
    const bool on = among({"yes", "on", "true", "y", "t", "1"});
    if (!on && !among({"no", "off", "false", "none", "n", "f", "0"}))
    {
        single().failAsNot("yes or no");
    }
    return on;
}

std::vector<std::pair<std::string, const Dictionary*>> Entry::namedDictionaries() const
{
    std::vector<std::pair<std::string, const Dictionary*>> members;
    if (isDictionary())
    {
        for (const Entry& member : dictionary().entries())
        {
            member.used = true;
            members.emplace_back(member.keyword, &member.dictionary());
        }
        return members;
    }
    if (list().size() % 2 != 0)
    {
        fail("expected a list of names, each followed by a dictionary in braces.");
    }
    for (auto item = list().begin(); item != list().end(); item += 2)
    {
        members.emplace_back(item[0].word(), &item[1].dictionary());
    }
    return members;
}

void checkDimensions(const Item& given, const Dimensions& expected)
{
    bool same = given.is(Item::Kind::dimensions);
    if (same && hasUnitNames(given))
    {
        given.fail(
            fmt::format("these units are not known. Use SI, or some of: {}.", joined(unitNames())));
    }
    if (same && given.value != 1)
    {
        given.fail("a field's units must be SI. Convert its values.");
    }
    for (std::size_t unit = 0; same && unit < max<std::size_t>(3, given.items.size()); ++unit)
    {
        same = (unit < given.items.size() ? given.items[unit].value : 0) ==
               (unit < 3 ? expected[unit] : 0);
    }
    if (!same)
    {
        given.fail(fmt::format("the dimensions should be [{} {} {} 0 0 0 0].", expected[0],
                               expected[1], expected[2]));
    }
}

const Item& Entry::dimensioned(const Dimensions& expected) const
{
    std::size_t next = items.size() > 1 && items[0].is(Item::Kind::word) ? 1 : 0;
    if (next + 1 < items.size() && items[next].is(Item::Kind::dimensions))
    {
        checkDimensions(items[next++], expected);
    }
    return next + 1 == items.size() ? items[next] : single();
}

const Item& Entry::uniform() const
{
    if (!items.empty() && items[0].isWord("nonuniform"))
    {
        fail("only a uniform value is supported here.");
    }
    const bool isTagged =
        !items.empty() && (items[0].isWord("uniform") || items[0].isWord("constant"));
    const std::size_t first = isTagged ? 1 : 0;
    const bool hasUnits = items.size() == first + 2 && items[first].is(Item::Kind::dimensions) &&
                          !hasUnitNames(items[first]);
    return hasUnits || (isTagged && items.size() == 2) ? items.back() : single();
}

} // namespace spindrift
