#include "core/reader/Calc.h"

#include "core/Expression.h"
#include "core/reader/Macros.h"

#include <algorithm>
#include <charconv>
#include <regex>

namespace spindrift
{
namespace
{

bool isAmong(const std::string& word, std::initializer_list<const char*> words)
{
    return std::ranges::count(words, word) > 0;
}

bool isIntegerType(const std::string& name)
{
    return isAmong(name, {"int", "label", "long"});
}

bool isType(const std::string& name)
{
    return isIntegerType(name) || isAmong(name, {"scalar", "double", "float"});
}

std::vector<std::string> tokensOf(const std::string& formula)
{
    static const std::regex qualifier(R"(\b(Foam|std|constant|mathematical)::)");
    static const std::regex cast(R"(\bstatic_cast\s*<\s*(\w{1,9})\s*>)");
    static const std::regex token(
        R"((\d{1,99}\.?\d{0,99}|\.\d{1,99})([eE][-+]?\d{1,9})?|\w{1,99}|[<>=!]=|&&|\|\||\S)");
    const std::string plain =
        std::regex_replace(std::regex_replace(formula, qualifier, ""), cast, "$1");
    return {std::sregex_token_iterator(plain.begin(), plain.end(), token), {}};
}

// Follows the grammar only as far as it decides types. Expression finds the mistakes.
class Translator
{
public:
    Translator(const std::string& formula, Location where, bool wholeMacrosAreIntegers)
        : tokens_(tokensOf(formula)), where_(std::move(where)),
          wholeMacrosAreIntegers_(wholeMacrosAreIntegers)
    {
    }

    TypedFormula whole()
    {
        TypedFormula formula = choice();
        while (at_ < tokens_.size())
        {
            formula.text += fmt::format(" {}", take());
        }
        return formula;
    }

private:
    std::string ahead(std::size_t by = 0) const
    {
        return at_ + by < tokens_.size() ? tokens_[at_ + by] : "";
    }
    std::string take() { return at_ < tokens_.size() ? tokens_[at_++] : ""; }

    TypedFormula choice()
    {
        TypedFormula formula = sum();
        while (isAmong(ahead(), {"<", ">", "<=", ">=", "==", "!=", "&&", "||"}))
        {
            formula.text += take();
            formula = {formula.text + sum().text, true};
        }
        if (ahead() == "?")
        {
            formula.text += take();
            const TypedFormula yes = deeper(&Translator::choice);
            formula.text += yes.text + take();
            const TypedFormula no = deeper(&Translator::choice);
            formula = {formula.text + no.text, yes.isInteger && no.isInteger};
        }
        return formula;
    }

    TypedFormula sum()
    {
        TypedFormula formula = product();
        while (isAmong(ahead(), {"+", "-"}))
        {
            formula.text += take();
            const TypedFormula term = product();
            formula = {formula.text + term.text, formula.isInteger && term.isInteger};
        }
        return formula;
    }

    TypedFormula product()
    {
        TypedFormula formula = factor();
        while (isAmong(ahead(), {"*", "/", "%"}))
        {
            const std::string operation = take();
            const TypedFormula next = factor();
            formula.isInteger = formula.isInteger && next.isInteger;
            const char* form = operation == "*" ? "{}*{}" : "{}/{}";
            form = operation == "/" && formula.isInteger ? "label({}/{})" : form;
            form = operation == "%" ? "fmod({},{})" : form;
            formula.text = fmt::format(fmt::runtime(form), formula.text, next.text);
        }
        return formula;
    }

    TypedFormula factor()
    {
        if (isAmong(ahead(), {"+", "-"}))
        {
            const std::string sign = take();
            const TypedFormula inner = deeper(&Translator::factor);
            return {fmt::format("({}{})", sign, inner.text), inner.isInteger};
        }
        if (ahead() == "(" && isType(ahead(1)) && ahead(2) == ")")
        {
            const std::string type = ahead(1);
            at_ += 3;
            return converted(type, fmt::format("({})", deeper(&Translator::factor).text));
        }
        TypedFormula formula = ahead() == "(" ? bracketed() : nameOrNumber();
        if (ahead() == "^")
        {
            formula.text += take();
            formula = {formula.text + deeper(&Translator::factor).text, false};
        }
        return formula;
    }

    TypedFormula bracketed()
    {
        const std::size_t start = at_;
        TypedFormula formula{"", true};
        do
        {
            formula.text += take();
            const TypedFormula part = ahead() == ")" ? TypedFormula{} : deeper(&Translator::choice);
            formula = {formula.text + part.text, formula.isInteger && part.isInteger};
        } while (ahead() == ",");
        if (wholeMacrosAreIntegers_ && at_ == start + (tokens_[start + 1] == "-" ? 3 : 2))
        {
            const std::string& number = tokens_[at_ - 1];
            Real value = 0.5;
            std::from_chars(number.data(), number.data() + number.size(), value);
            formula.isInteger = value == std::floor(value) && value < 1e6;
        }
        formula.text += take();
        return formula;
    }

    TypedFormula nameOrNumber()
    {
        const std::string name = take();
        if (ahead() != "(")
        {
            return {name, name.find_first_not_of("0123456789") == std::string::npos};
        }
        const TypedFormula arguments = bracketed();
        if (isType(name))
        {
            return converted(name, arguments.text);
        }
        return {(name == "fabs" ? "abs" : name) + arguments.text,
                arguments.isInteger && isAmong(name, {"abs", "mag", "min", "max", "sign"})};
    }

    static TypedFormula converted(const std::string& type, const std::string& inBrackets)
    {
        return {(isIntegerType(type) ? "label" : "") + inBrackets, isIntegerType(type)};
    }

    TypedFormula deeper(TypedFormula (Translator::*rule)())
    {
        if (++depth_ > deepestNesting)
        {
            where_.fail(fmt::format("nesting is limited to {} levels.", deepestNesting));
        }
        TypedFormula formula = (this->*rule)();
        --depth_;
        return formula;
    }

    std::vector<std::string> tokens_;
    Location where_;
    bool wholeMacrosAreIntegers_;
    std::size_t at_ = 0;
    int depth_ = 0;
};

} // namespace

TypedFormula fromCpp(const std::string& formula, const Location& where, bool wholeMacrosAreIntegers)
{
    if (formula.size() > Expression::longest)
    {
        return {formula};
    }
    return Translator(formula, where, wholeMacrosAreIntegers).whole();
}

} // namespace spindrift
