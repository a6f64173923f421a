// The grammar of a dictionary file, and its directives.
#include "core/Dictionary.h"
#include "core/Expression.h"
#include "core/Lexer.h"
#include "core/Macros.h"
#include "core/TextFile.h"

#include <algorithm>
#include <utility>

namespace spindrift
{
namespace
{

namespace fs = std::filesystem;

constexpr std::size_t deepestInclude = 32;
constexpr int mostIncludes = 1000;

bool isMacro(const Token& token)
{
    return token.kind == Token::Kind::word &&
           (token.text.starts_with('$') || token.text.starts_with("-$"));
}

bool isDirective(const Token& token)
{
    return token.kind == Token::Kind::word && token.text.starts_with('#');
}

[[noreturn]] void refuseDirective(const Token& token)
{
    token.where.fail(
        token.text == "#codeStream"
            ? "#codeStream is refused: reading a case compiles nothing and runs no command. Use "
              "#eval for arithmetic, or 'expressions' in setFieldsDict for a field."
            : fmt::format("the directive {} is not supported here. Write its result out instead.",
                          token.text));
}

class Parser
{
public:
    explicit Parser(const fs::path& caseDirectory)
        : caseDirectory_(caseDirectory), macros_(caseDirectory)
    {
    }

    Dictionary parse(std::string text, const fs::path& file)
    {
        Dictionary dictionary("", {std::make_shared<const std::string>(shown(file)), 0});
        macros_.enter(dictionary);
        readFile(std::move(text), file, dictionary);
        return dictionary;
    }

    std::string shown(const fs::path& file) const
    {
        const fs::path relative =
            file.lexically_normal().lexically_relative(caseDirectory_.lexically_normal());
        return (relative.empty() ? file : relative).string();
    }

private:
    void readFile(std::string text, const fs::path& file, Dictionary& into)
    {
        Lexer lexer(std::move(text), shown(file));
        files_.push_back(file);
        readEntries(lexer, into, nullptr);
        files_.pop_back();
    }

    void readEntries(Lexer& lexer, Dictionary& into, const Token* opening)
    {
        for (Token token = lexer.next(); opening == nullptr || !token.is('}'); token = lexer.next())
        {
            if (token.kind == Token::Kind::end)
            {
                if (opening != nullptr)
                {
                    opening->where.fail("the brace that opens here is never closed.");
                }
                return;
            }
            if (token.is(';'))
            {
                continue;
            }
            if (token.kind == Token::Kind::punctuation)
            {
                token.where.fail(fmt::format("expected a keyword, found {}.", token.shown()));
            }
            if (isDirective(token))
            {
                obey(token, lexer, into);
            }
            else if (isMacro(token) && !lexer.peek().is('{'))
            {
                mergeMacro(token, into);
            }
            else
            {
                into.add(readEntry(token, lexer));
            }
        }
    }

    void mergeMacro(const Token& token, Dictionary& into)
    {
        for (Item& item : macros_.values(token.text, token.where))
        {
            item.where = token.where;
            for (const Entry& entry : item.dictionary().entries())
            {
                into.add(entry);
            }
        }
    }

    Entry readEntry(const Token& key, Lexer& lexer)
    {
        const bool isPattern = key.kind == Token::Kind::string &&
                               key.text.find_first_of(".*+?|([") != std::string::npos;
        Entry entry{isMacro(key) ? macros_.substituted(key.text, key.where, false) : key.text,
                    isPattern,
                    key.where,
                    {}};
        if (lexer.peek().is('{'))
        {
            readItem(lexer.next(), lexer, entry.keyword, entry.items);
            noteFormat(entry);
            return entry;
        }
        for (Token token = lexer.next(); !token.is(';'); token = lexer.next())
        {
            // A value may run over several lines, but a word lined up with the keyword is a
            // keyword.
            const bool nextKeyword = token.kind == Token::Kind::word && token.startsLine &&
                                     token.column <= key.column && !entry.items.empty() &&
                                     !token.text.starts_with("List<");
            if (token.kind == Token::Kind::end || token.is('}') || nextKeyword)
            {
                entry.fail(fmt::format("a semicolon (;) is missing before {}.", token.shown()));
            }
            readItem(token, lexer, entry.keyword, entry.items);
        }
        return entry;
    }

    void noteFormat(const Entry& entry)
    {
        if (entry.keyword == "FoamFile")
        {
            const std::string architecture = entry.dictionary().wordOr("arch", "LSB");
            const bool binary = entry.dictionary().wordOr("format", "ascii") == "binary";
            if (binary && architecture.starts_with("MSB"))
            {
                entry.fail("big-endian files are not supported. Write the field as ASCII.");
            }
            const std::size_t size = architecture.find("scalar=32") == std::string::npos
                                         ? sizeof(double)
                                         : sizeof(float);
            binarySize_ = binary ? size : 0;
        }
    }

    void readItem(const Token& token, Lexer& lexer, const std::string& owner,
                  std::vector<Item>& into)
    {
        if (isMacro(token))
        {
            for (Item& item : macros_.values(token.text, token.where))
            {
                into.push_back(std::move(item));
            }
            return;
        }
        if (++depth_ > deepestNesting)
        {
            token.where.fail(fmt::format("nesting is limited to {} levels.", deepestNesting));
        }
        Item item;
        item.where = token.where;
        item.owner = owner;
        if (token.is('{'))
        {
            readDictionary(token, lexer, item);
        }
        else if (token.is('(') || token.is('['))
        {
            readList(token, lexer, item);
        }
        else if (token.kind == Token::Kind::punctuation || token.kind == Token::Kind::end)
        {
            item.fail(fmt::format("found {} where a value should be. Do the brackets match?",
                                  token.shown()));
        }
        else if (isDirective(token))
        {
            evaluate(token, lexer, item);
        }
        else if (token.text == "List<scalar>" || token.text == "List<vector>")
        {
            readNumbers(token, lexer, item);
        }
        else if (startsCountedList(token, lexer, into))
        {
            readList(lexer.next(), lexer, item);
            item.list(static_cast<std::size_t>(token.value));
        }
        else if (!token.text.starts_with("List<"))
        {
            const Item::Kind textKind =
                token.kind == Token::Kind::word ? Item::Kind::word : Item::Kind::string;
            item.kind = token.kind == Token::Kind::number ? Item::Kind::number : textKind;
            item.value = token.value;
            item.text = item.is(Item::Kind::string) ? expandedIfPossible(token) : token.text;
        }
        if (!item.isWord(""))
        {
            into.push_back(std::move(item));
        }
        --depth_;
    }

    // Inside a list, as in the table row (0 (1 0 0)), a number before a bracket is a value.
    bool startsCountedList(const Token& token, Lexer& lexer, const std::vector<Item>& before) const
    {
        const bool isCount = token.kind == Token::Kind::number && token.value >= 0 &&
                             token.value < 1e9 && token.value == std::floor(token.value);
        return isCount && !insideList_ && (before.empty() || before.back().is(Item::Kind::word)) &&
               lexer.peek().is('(');
    }

    // In a pattern, $ is the end of the name.
    std::string expandedIfPossible(const Token& token)
    {
        try
        {
            return macros_.substituted(token.text, token.where, false);
        }
        catch (const InputError&)
        {
            return token.text;
        }
    }

    void readDictionary(const Token& opening, Lexer& lexer, Item& item)
    {
        const bool wasInsideList = std::exchange(insideList_, false);
        item.kind = Item::Kind::dictionary;
        item.nested = std::make_shared<Dictionary>(item.owner, opening.where);
        macros_.enter(*item.nested);
        readEntries(lexer, *item.nested, &opening);
        macros_.leave();
        insideList_ = wasInsideList;
    }

    void readList(const Token& opening, Lexer& lexer, Item& item)
    {
        const bool wasInsideList = std::exchange(insideList_, true);
        const char closing = opening.is('(') ? ')' : ']';
        item.kind = opening.is('(') ? Item::Kind::list : Item::Kind::dimensions;
        for (Token token = lexer.next(); !token.is(closing); token = lexer.next())
        {
            if (token.kind == Token::Kind::end || token.is(';') || token.is('}'))
            {
                item.fail(
                    fmt::format("the bracket that opens here is not closed before {} on line {}.",
                                token.shown(), token.where.line));
            }
            const bool named =
                token.is('{') && !item.items.empty() && item.items.back().is(Item::Kind::word);
            readItem(token, lexer, std::string(named ? item.items.back().text : item.owner),
                     item.items);
        }
        insideList_ = wasInsideList;
    }

    void readNumbers(const Token& type, Lexer& lexer, Item& item) const
    {
        const int width = type.text == "List<vector>" ? 3 : 1;
        const Real declared = lexer.peek().kind == Token::Kind::number ? lexer.next().value : -1;
        std::vector<Real> numbers;
        if (declared != 0 || !lexer.peek().is(';'))
        {
            if (declared > 1e10 || !lexer.next().is('('))
            {
                item.fail("expected the list's length, then its values in round brackets.");
            }
            numbers =
                binarySize_ > 0 && declared >= 0
                    ? lexer.binaryNumbers(static_cast<std::size_t>(declared) * width, binarySize_)
                    : lexer.textNumbers(width, item.owner);
        }
        const std::size_t count = numbers.size() / width;
        if (declared >= 0 && declared != static_cast<Real>(count))
        {
            item.fail(fmt::format("the list says it has {} values, but has {}.", declared, count));
        }
        item.kind = Item::Kind::numbers;
        item.text = type.text;
        item.numbers = std::make_shared<const std::vector<Real>>(std::move(numbers));
    }

    void evaluate(const Token& directive, Lexer& lexer, Item& item)
    {
        if (directive.text != "#eval" && directive.text != "#calc")
        {
            refuseDirective(directive);
        }
        const Token argument = lexer.next();
        if (!argument.is('{') && argument.kind != Token::Kind::string)
        {
            item.fail(directive.text + " needs a formula in quotes or braces.");
        }
        const std::string formula = argument.is('{') ? lexer.textInBraces() : argument.text;
        item.kind = Item::Kind::number;
        item.value =
            Expression::constant(macros_.substituted(formula, item.where, true), item.where.text());
        item.text = fmt::format("{}", item.value);
    }

    void obey(const Token& directive, Lexer& lexer, Dictionary& into)
    {
        const std::string& name = directive.text;
        const bool optional = name == "#sinclude" || name == "#includeIfPresent";
        const bool fromOpenFoam =
            name == "#includeEtc" || name == "#sincludeEtc" || name == "#includeFunc";
        if (name != "#include" && name != "#remove" && name != "#inputMode" && !optional &&
            !fromOpenFoam)
        {
            refuseDirective(directive);
        }
        std::vector<Item> arguments;
        readItem(lexer.next(), lexer, name, arguments);
        const Entry entry{name, false, directive.where, arguments};
        if (name == "#inputMode")
        {
            entry.oneOf({"merge"});
        }
        else if (name == "#remove")
        {
            for (const Item& keyword :
                 entry.single().is(Item::Kind::list) ? entry.list() : arguments)
            {
                into.remove(keyword.word());
            }
        }
        else if (fromOpenFoam)
        {
            // OpenFOAM's own files are not at hand: the reader of this dictionary decides its fate.
            if (name == "#includeFunc" && lexer.peek().is('('))
            {
                readItem(lexer.next(), lexer, name, arguments);
            }
            into.add({name + " " + entry.word(), false, directive.where, entry.items});
        }
        else
        {
            include(entry, optional, into);
        }
    }

    void include(const Entry& directive, bool optional, Dictionary& into)
    {
        const std::string name = expandFolderTag(directive.word(), caseDirectory_);
        const fs::path file = files_.back().parent_path() / name;
        std::error_code error;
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
            directive.where.fail(
                fmt::format("includes are limited to a depth of {}, and {} in all.", deepestInclude,
                            mostIncludes));
        }
        readFile(readBytes(file, shown(file)), file, into);
    }

    fs::path caseDirectory_;
    Macros macros_;
    std::vector<fs::path> files_;
    std::size_t binarySize_ = 0; // bytes a number, or 0 in a text file
    int depth_ = 0;
    int includes_ = 0;
    bool insideList_ = false;
};

} // namespace

Dictionary Dictionary::read(const fs::path& file, const fs::path& caseDirectory)
{
    Parser parser(caseDirectory);
    return parser.parse(readBytes(file, parser.shown(file)), file);
}

Dictionary Dictionary::parse(const std::string& text, const std::string& name)
{
    return Parser(".").parse(text, name);
}

} // namespace spindrift
