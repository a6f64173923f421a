#include "core/reader/Macros.h"

#include <cstdlib>

namespace spindrift
{
namespace
{

constexpr std::size_t mostExpandedValues = 1000000;

// A keyword may itself hold dots, as alpha.water does, so every split is tried.
const Entry* findBelow(const Dictionary& scope, const std::string& path)
{
    const Entry* entry = scope.peekExact(path);
    for (std::size_t split = path.find_first_of("./");
         entry == nullptr && split != std::string::npos;
         split = path.find_first_of("./", split + 1))
    {
        const Entry* outer = scope.peekExact(path.substr(0, split));
        if (outer != nullptr && outer->isDictionary())
        {
            entry = findBelow(outer->dictionary(), path.substr(split + 1));
            outer->expanded = outer->expanded || entry != nullptr;
        }
    }
    return entry;
}

// The macro that begins at `start`, and where it ends. It may be written $a, ${a}, $<type>a or
// $[(type) a]. A slash belongs to it only if it has a type or a scope, and a dot not before x().
std::pair<std::string, std::size_t> macroAt(const std::string& text, std::size_t start,
                                            bool inFormula)
{
    const auto after = [&](char closing)
    { return min(text.find(closing, start), text.size() - 1) + 1; };
    if (text.compare(start, 2, "$[") == 0)
    {
        std::string name = text.substr(start + 2, after(']') - start - 3);
        name.erase(0, name.find(')') + 1);
        std::erase(name, ' ');
        return {fmt::format("${}", name), after(']')};
    }
    const std::size_t first = text.compare(start, 2, "$<") == 0 ? after('>') : start + 1;
    if (text.compare(first, 1, "{") == 0)
    {
        return {fmt::format("${}", text.substr(first, after('}') - first)), after('}')};
    }
    const bool takesPaths = first > start + 1 || text.compare(first, 1, "!") == 0;
    const auto isLetter = [&](std::size_t at)
    {
        return at < text.size() &&
               (std::isalnum(static_cast<unsigned char>(text[at])) != 0 || text[at] == '_');
    };
    const auto belongs = [&](std::size_t at)
    {
        const bool scopes =
            text[at] == ':' || (text[at] == '!' && at == first) ||
            (text[at] == '.' && text.compare(min(at + 2, text.size()), 1, "(") != 0) ||
            (text[at] == '/' && takesPaths && isLetter(at + 1) &&
             std::isdigit(static_cast<unsigned char>(text[at + 1])) == 0);
        return isLetter(at) || (inFormula && scopes);
    };
    std::size_t end = first;
    while (end < text.size() && belongs(end))
    {
        ++end;
    }
    return {fmt::format("${}", text.substr(first, end - first)), end};
}

} // namespace

// A number keeps its form, as #calc tells 9 from 9.0.
std::string negatedText(const std::string& number)
{
    return number.starts_with('-')
               ? number.substr(1)
               : fmt::format("-{}", number.substr(number.starts_with('+') ? 1 : 0));
}

const Entry* Macros::find(std::string name) const
{
    if (name.find_first_of(":/!") == 0)
    {
        return findBelow(*scopes_.front(), name.substr(1));
    }
    auto scope = std::ssize(scopes_) - 1;
    for (; name.starts_with(".."); --scope)
    {
        name.erase(0, name.starts_with("../") ? 3 : 1);
    }
    name.erase(0, name.find_first_not_of("./"));
    const Entry* byPattern = nullptr;
    for (; scope >= 0; --scope)
    {
        if (const Entry* entry = findBelow(*scopes_[scope], name))
        {
            return entry;
        }
        byPattern = byPattern != nullptr ? byPattern : scopes_[scope]->peek(name);
    }
    return byPattern;
}

void Macros::charge(const std::vector<Item>& items, const Location& where, int depth)
{
    if (depth > deepestNesting)
    {
        where.fail(fmt::format("nesting is limited to {} levels.", deepestNesting));
    }
    for (const Item& item : items)
    {
        expanded_ += 1 + item.text.size() / 100;
        if (expanded_ > mostExpandedValues)
        {
            where.fail(fmt::format("the macros of a file are limited to {} values in all.",
                                   mostExpandedValues));
        }
        charge(item.items, where, depth + 1);
        if (item.nested)
        {
            for (const Entry& entry : item.nested->entries())
            {
                charge(entry.items, where, depth + 1);
            }
        }
    }
}

std::vector<Item> Macros::values(const std::string& macro, const Location& where)
{
    const bool negated = macro.starts_with('-');
    std::string name = macro.substr(negated ? 2 : 1);
    if (name.starts_with('{') && name.ends_with('}'))
    {
        name = name.substr(1, name.size() - 2);
    }
    std::vector<Item> items(1);
    items[0].where = where;
    if (const Entry* entry = find(name))
    {
        charge(entry->items, where, static_cast<int>(scopes_.size()));
        items = entry->items;
        entry->expanded = true;
    }
    else if (name == "FOAM_CASE")
    {
        items[0].text = std::filesystem::absolute(caseDirectory_).string();
    }
    else if (const char* variable = std::getenv(name.c_str()))
    {
        char* end = nullptr;
        items[0].text = variable;
        items[0].value = std::strtod(variable, &end);
        items[0].kind = end != variable && *end == 0 && std::isfinite(items[0].value)
                            ? Item::Kind::number
                            : Item::Kind::word;
    }
    else
    {
        where.fail(
            fmt::format("the macro ${} names no earlier entry and no environment variable.", name));
    }
    if (negated)
    {
        if (items.size() != 1)
        {
            where.fail(fmt::format("{} needs a single number.", macro));
        }
        items[0].value = -items[0].real();
        items[0].text = negatedText(items[0].text);
    }
    return items;
}

std::string Macros::substituted(const std::string& text, const Location& where, bool asFormula)
{
    std::string result;
    for (std::size_t at = 0; at < text.size();)
    {
        if (text[at] != '$')
        {
            result += text[at++];
            continue;
        }
        const auto [macro, end] = macroAt(text, at, asFormula);
        const std::vector<Item> items = values(macro, where);
        if (asFormula && !items.empty() && items.back().items.size() == 3)
        {
            const Vector v = items.back().vector();
            result += fmt::format("vector({:.17e}, {:.17e}, {:.17e})", v[0], v[1], v[2]);
        }
        else if (items.empty() || items.back().text.empty())
        {
            where.fail(fmt::format("{} is not a number or a name.", macro));
        }
        else
        {
            result += text.compare(at, 9, "$<scalar>") == 0 ? "scalar" : "";
            result += fmt::format(fmt::runtime(asFormula ? "({})" : "{}"), items.back().text);
        }
        at = end;
    }
    return result;
}

} // namespace spindrift
