#include "core/Expression.h"
#include "core/Log.h"
#include "core/TextFile.h"
#include "core/reader/Calc.h"
#include "core/reader/Parser.h"

#include <algorithm>

namespace spindrift
{
namespace
{

namespace fs = std::filesystem;

constexpr std::size_t deepestInclude = 32;
constexpr int mostIncludes = 1000;

[[noreturn]] void refuse(const Token& directive)
{
    directive.where.fail(
        directive.text == "#codeStream"
            ? "#codeStream is refused: reading a case compiles nothing and runs no command. Use "
              "#eval for arithmetic, or 'expressions' in setFieldsDict for a field."
            : fmt::format("the directive {} is not supported here. Write its result out instead.",
                          directive.text));
}

// Some versions of OpenFOAM paste a macro of 9.0 into the formula as 9.
Real calculate(const std::string& formula, const Location& where)
{
    const std::string asWritten = fromCpp(formula, where).text;
    const std::string asPasted = fromCpp(formula, where, true).text;
    const Real value = Expression::constant(asWritten, where.text());
    if (asPasted != asWritten && Expression::constant(asPasted, where.text()) != value)
    {
        warning("{}: #calc gives {:g} here. A version of OpenFOAM that drops a macro's decimal "
                "point divides integers, and finds {:g}.",
                where.text(), value, Expression::constant(asPasted, where.text()));
    }
    return value;
}

} // namespace

void Parser::evaluate(const Token& directive, Lexer& lexer, Item& item)
{
    if (directive.text != "#eval" && directive.text != "#calc" && directive.text != "#neg")
    {
        refuse(directive);
    }
    const Token argument = lexer.next();
    item.kind = Item::Kind::number;
    if (directive.text == "#neg")
    {
        Entry operand{directive.text, false, directive.where, {}};
        readItem(argument, lexer, item.owner, operand.items);
        item.value = -operand.real();
        item.text = negatedText(operand.single().text);
        return;
    }
    if (!argument.is('{') && argument.kind != Token::Kind::string)
    {
        item.fail(directive.text + " needs a formula in quotes or braces.");
    }
    const std::string formula = macros_.substituted(
        argument.is('{') ? lexer.textUpTo('}') : argument.text, item.where, true);
    const bool isCpp = directive.text == "#calc";
    item.value =
        isCpp ? calculate(formula, item.where) : Expression::constant(formula, item.where.text());
    // A real result that is whole stays real in a later #calc.
    const bool isInteger = isCpp && fromCpp(formula, item.where).isInteger;
    item.text = fmt::format("{}", item.value);
    item.text +=
        isCpp && !isInteger && item.text.find_first_of(".e") == std::string::npos ? ".0" : "";
}

void Parser::obey(const Token& directive, Lexer& lexer, Dictionary& into)
{
    const std::map<std::string, InputMode> modes{{"merge", InputMode::merge},
                                                 {"overwrite", InputMode::overwrite},
                                                 {"protect", InputMode::protect},
                                                 {"warn", InputMode::warn},
                                                 {"error", InputMode::error}};
    const std::string name = directive.text.substr(1);
    const auto withArgument = [&]
    {
        Entry entry{directive.text, false, directive.where, {}};
        readItem(lexer.next(), lexer, directive.text, entry.items);
        return entry;
    };
    if (name == "inputMode")
    {
        const std::string mode =
            withArgument().oneOf({"merge", "overwrite", "protect", "warn", "error", "default"});
        mode_ = modes.at(mode == "default" ? "merge" : mode);
    }
    else if (name == "default" || modes.contains(name))
    {
        place(readEntry(lexer.next(), lexer), modes.at(name == "default" ? "protect" : name), into);
    }
    else if (name == "remove")
    {
        remove(withArgument(), into);
    }
    else if (name == "include" || name == "sinclude" || name == "includeIfPresent")
    {
        include(withArgument(), name != "include", into);
    }
    else if (name == "includeEtc" || name == "sincludeEtc")
    {
        includeEtc(withArgument(), into);
    }
    else if (name == "includeFunc")
    {
        // Left for the reader of the function objects, as the name and then its arguments.
        const auto [function, arguments] = lexer.call();
        Entry entry = wordEntry(fmt::format("#includeFunc {}{}", function,
                                            arguments.empty() ? "" : "(" + arguments + ")"),
                                function, directive.where);
        entry.items.push_back(entry.items[0]);
        entry.items[1].text = expandedIfPossible({.text = arguments, .where = directive.where});
        into.add(entry);
    }
    else
    {
        refuse(directive);
    }
}

void Parser::remove(const Entry& directive, Dictionary& from) const
{
    for (const Item& keyword :
         directive.single().is(Item::Kind::list) ? directive.list() : directive.items)
    {
        if (keyword.is(Item::Kind::string) &&
            keyword.text.find_first_of(".*+?|([") != std::string::npos)
        {
            from.removeIf(
                [&](const Entry& entry)
                {
                    return entry.keyword == keyword.text ||
                           matchesPattern(entry.keyword, keyword.text, keyword.where);
                });
            continue;
        }
        follow(keyword.word(), keyword.where, from,
               [](Dictionary& scope, const std::string& last) { scope.remove(last); });
    }
}

void Parser::include(const Entry& directive, bool optional, Dictionary& into)
{
    const std::string name = expandFolderTag(directive.word(), context_.caseDirectory);
    fs::path file = files_.back().parent_path() / name;
    std::error_code error;
    file += fs::exists(file, error) ? "" : ".gz";
    if (!fs::is_regular_file(file, error))
    {
        if (optional)
        {
            return;
        }
        directive.where.fail(fmt::format("the included file \"{}\" does not exist.", name));
    }
    if (std::ranges::any_of(files_, [&](const fs::path& open)
                            { return fs::equivalent(open, file, error); }))
    {
        directive.where.fail(fmt::format("\"{}\" includes itself, in a cycle.", name));
    }
    if (files_.size() > deepestInclude || ++includes_ > mostIncludes)
    {
        directive.where.fail(fmt::format("includes are limited to a depth of {}, and {} in all.",
                                         deepestInclude, mostIncludes));
    }
    readFile(readBytes(file, shown(file)), file, into);
}

// OpenFOAM's own files are not at hand. One that nothing stands for is left as an entry, and the
// reader of this dictionary decides its fate.
void Parser::includeEtc(const Entry& directive, Dictionary& into)
{
    const std::optional<std::string> entries =
        context_.etcEntries ? context_.etcEntries(directive.word()) : std::nullopt;
    if (!entries)
    {
        into.add(
            {directive.keyword + " " + directive.word(), false, directive.where, directive.items});
        return;
    }
    Lexer lexer(*entries, *directive.where.file, directive.where.line);
    readEntries(lexer, into, nullptr);
}

} // namespace spindrift
