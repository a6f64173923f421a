// Resolves $macros against the dictionaries that enclose the place being read.
#pragma once

#include "core/Dictionary.h"

namespace spindrift
{

class Macros
{
public:
    explicit Macros(std::filesystem::path caseDirectory) : caseDirectory_(std::move(caseDirectory))
    {
    }

    void enter(Dictionary& scope) { scopes_.push_back(&scope); }
    void leave() { scopes_.pop_back(); }

    // The dictionaries that are open, from the file's own inward.
    const std::vector<Dictionary*>& scopes() const { return scopes_; }

    // The values that `$name`, `${name}` or `-$name` stands for.
    std::vector<Item> values(const std::string& macro, const Location& where);

    // `text` with each macro in it replaced by its value; numbers are bracketed if `asFormula`.
    std::string substituted(const std::string& text, const Location& where, bool asFormula);

private:
    const Entry* find(std::string name) const;
    void charge(const std::vector<Item>& items, const Location& where, int depth);

    std::filesystem::path caseDirectory_;
    std::vector<Dictionary*> scopes_;
    std::size_t expanded_ = 0;
};

std::string negatedText(const std::string& number);

inline constexpr int deepestNesting = 100;

} // namespace spindrift
