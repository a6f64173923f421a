// The account of a case: nothing in it is dropped without a word.
#include "core/Log.h"
#include "core/TextFile.h"
#include "foamCase/CaseFiles.h"
#include "foamCase/FunctionTemplates.h"

#include <algorithm>

namespace spindrift
{
namespace
{

// What is not an input of the solver in any version, or is a copy of one.
constexpr std::array idleFiles{
    R"(\..*|.*~|README.*|.*\.(md|txt|png|jpg|pdf|log|py|sh|m4|orig|org|old|bak|backup|save|swp|foam))",
    "polyMesh|triSurface|geometry|extendedFeatureEdgeMesh",
    "(decomposePar|sample|probes|postProcess|renumberMesh|meshQuality|surfaceFeature|foamData).*"
    "Dict.*"};

// A file of definitions is included for the few that a macro takes.
bool isSpareDefinition(const Entry& entry, const Dictionary& file)
{
    const auto isTaken = [&](const Entry& other)
    { return other.where.file == entry.where.file && other.expanded && !other.used; };
    return file.name().empty() && file.where().file && entry.where.file &&
           *entry.where.file != *file.where().file && std::ranges::any_of(file.entries(), isTaken);
}

void findUnread(const Dictionary& dictionary, std::vector<std::string>& messages);

void findUnread(const std::vector<Item>& items, std::vector<std::string>& messages)
{
    for (const Item& item : items)
    {
        if (item.nested)
        {
            findUnread(*item.nested, messages);
        }
        findUnread(item.items, messages);
    }
}

void findUnread(const Dictionary& dictionary, std::vector<std::string>& messages)
{
    std::vector<std::string> keywords;
    Location first;
    for (const Entry& entry : dictionary.entries())
    {
        if (entry.keyword == "FoamFile")
        {
            continue;
        }
        if (entry.used)
        {
            findUnread(entry.items, messages);
        }
        else if (!entry.expanded && !isConstraintTypes(entry) &&
                 !isSpareDefinition(entry, dictionary))
        {
            first = keywords.empty() ? entry.where : first;
            keywords.push_back(fmt::format("'{}'", entry.keyword));
        }
    }
    const std::string message = fmt::format(
        "{}: nothing reads {}{}, so the run goes ahead without {}.", first.text(), joined(keywords),
        dictionary.name().empty() ? "" : fmt::format(" in '{}'", dictionary.name()),
        keywords.size() > 1 ? "them" : "it");
    if (!keywords.empty() && std::ranges::count(messages, message) == 0)
    {
        messages.push_back(message);
    }
}

} // namespace

void CaseFiles::reportUnread() const
{
    noteHarmless();
    std::vector<std::string> messages;
    for (const auto& [name, dictionary] : read_)
    {
        findUnread(dictionary, messages);
    }
    for (const auto& dictionary : respelt_)
    {
        findUnread(*dictionary, messages);
    }
    for (const std::string& message : messages)
    {
        warning("{}", message);
    }
    warnOfFiles();
}

void CaseFiles::noteHarmless() const
{
    std::map<std::string, std::vector<std::string>> byLabel;
    for (const auto& [label, entry] : labelled_)
    {
        if (!entry->used)
        {
            byLabel[label].push_back(entry->keyword);
        }
    }
    std::vector<std::string> parts;
    parts.reserve(byLabel.size());
    for (const auto& [label, keywords] : byLabel)
    {
        parts.push_back(fmt::format("{} ({})", label, joined(keywords)));
    }
    parts.insert(parts.end(), passedOver_.begin(), passedOver_.end());
    if (!parts.empty())
    {
        note("passed over, as they cannot change the physics: {}.", joined(parts, "; "));
    }
}

void CaseFiles::warnOfFiles() const
{
    std::vector<std::string> unread;
    for (const std::string folder : {"system", "constant"})
    {
        for (const std::string& file : list(folder))
        {
            const std::string name = file.substr(0, file.size() - (file.ends_with(".gz") ? 3 : 0));
            const auto matches = [&](const std::string& pattern)
            { return matchesPattern(name, pattern, {}); };
            std::error_code error;
            if (!filesRead().contains(
                    std::filesystem::canonical(directory_ / folder / file, error)) &&
                std::ranges::none_of(idleFiles, matches) &&
                std::ranges::none_of(harmlessFiles_, matches))
            {
                unread.push_back(fmt::format("{}/{}", folder, file));
            }
        }
    }
    if (!unread.empty())
    {
        warning("nothing reads {}, so the run goes ahead without {}.", joined(unread),
                unread.size() > 1 ? "them" : "it");
    }
}

} // namespace spindrift
