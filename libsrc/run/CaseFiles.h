#pragma once

#include "core/Dictionary.h"

#include <optional>

namespace spindrift
{

// Finds and reads the dictionaries of a case, each once. It never changes them.
class CaseFiles
{
public:
    explicit CaseFiles(std::filesystem::path directory);

    const std::filesystem::path& directory() const { return directory_; }

    // `name` is relative to the case. Failing the file itself, its .gz, its .orig and, for 0/,
    // the same in 0.orig/ will do.
    std::optional<std::filesystem::path> find(const std::string& name) const;
    bool has(const std::string& name) const { return find(name).has_value(); }

    const Dictionary& required(const std::string& name);
    const Dictionary& optional(const std::string& name);

    // Frees a field file's values once they are used.
    void forget(const std::string& name) { read_.erase(name); }

private:
    std::filesystem::path directory_;
    std::map<std::string, Dictionary> read_;
};

} // namespace spindrift
