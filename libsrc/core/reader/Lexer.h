// Splits a dictionary file into tokens.
#pragma once

#include "core/Dictionary.h"

#include <optional>
#include <string_view>

namespace spindrift
{

struct Token
{
    enum class Kind
    {
        end,
        punctuation,
        word,
        string,
        number
    };

    Kind kind = Kind::end;
    std::string text{};
    Real value = 0;
    Location where{};
    std::size_t column = 0;
    bool startsLine = false;
    bool isVerbatim = false; // between #{ and #}, which hold formulas

    bool is(char punctuation) const { return kind == Kind::punctuation && text[0] == punctuation; }
    std::string shown() const
    {
        return kind == Kind::end ? "the end of the file" : "'" + text + "'";
    }
};

class Lexer
{
public:
    Lexer(std::string text, const std::string& fileName, int firstLine = 1);

    Token next();
    const Token& peek();

    // The text up to the bracket that closes the one just read.
    std::string textUpTo(char closing);

    // What follows #includeFunc: a name, and the text in the brackets after it.
    std::pair<std::string, std::string> call();

    // The rest of a list of `width` numbers an element, after its opening bracket.
    std::vector<Real> textNumbers(int width, const std::string& owner);
    std::vector<Real> binaryNumbers(std::size_t count, std::size_t bytesEach);
    std::vector<Real> binaryLabels(std::size_t count, std::size_t bytesEach);

    Location here() const { return {file_, line_}; }

private:
    std::string_view binaryList(std::size_t bytes);
    bool atEnd() const { return at_ >= text_.size(); }
    bool lookingAt(std::string_view start) const
    {
        return text_.compare(at_, start.size(), start) == 0;
    }
    std::size_t spaceLength() const;
    void advance();
    void skipPast(std::string_view end, const char* what);
    void skipSpaceAndComments();
    std::string quoted();
    bool closesBeforeSpace();
    std::string_view word();

    std::string text_;
    std::shared_ptr<const std::string> file_;
    std::size_t at_ = 0;
    std::size_t lineStart_ = 0;
    std::size_t searchedTo_ = 0;
    int line_;
    int lastTokenLine_ = 0;
    std::optional<Token> peeked_;
};

} // namespace spindrift
