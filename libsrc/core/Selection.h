// Run-time selection: a keyword of the case names the class that does a job.
#pragma once

#include "core/Dictionary.h"

#include <any>
#include <functional>

namespace spindrift
{

struct Choice
{
    std::string description;
    std::any factory;
};

struct Menu
{
    std::string defaultName; // empty where the case must choose
    std::map<std::string, Choice> choices;

    std::vector<std::string> names() const;
};

// Everything selectable, by keyword. It lives in this library alone, so that plug-ins share it.
std::map<std::string, Menu>& menus();

// The choice that `settings` makes under `keyword`, or the default. A wrong name lists the rest.
const Choice& chosen(const std::string& keyword, const Dictionary& settings);
std::string chosenName(const std::string& keyword, const Dictionary& settings);

// Loads the plug-ins listed under `libs`, whose classes then add themselves. A note names the other
// libraries, which are left alone.
void loadLibraries(const Dictionary& settings, const std::filesystem::path& caseDirectory);

enum class Default
{
    no,
    yes
};

// The choices for a Base that declares `static constexpr const char* keyword`.
template<class Base, class... Arguments>
struct Selection
{
    using Factory = std::function<std::unique_ptr<Base>(Arguments...)>;

    static bool add(const std::string& name, const std::string& description, Factory factory,
                    Default isDefault = Default::no)
    {
        Menu& menu = menus()[Base::keyword];
        menu.defaultName = isDefault == Default::yes ? name : menu.defaultName;
        return menu.choices.emplace(name, Choice{description, std::move(factory)}).second;
    }

    template<class Derived>
    static bool add(const std::string& name, const std::string& description,
                    Default isDefault = Default::no)
    {
        return add(
            name, description,
            [](Arguments... arguments) { return std::make_unique<Derived>(arguments...); },
            isDefault);
    }

    static std::unique_ptr<Base> create(const Dictionary& settings, Arguments... arguments)
    {
        return std::any_cast<const Factory&>(chosen(Base::keyword, settings).factory)(arguments...);
    }

    // For a choice that is made under another keyword, such as `type`.
    static std::unique_ptr<Base> createFrom(const Entry& choice, Arguments... arguments)
    {
        return createNamed(choice.oneOf(menus()[Base::keyword].names()), arguments...);
    }

    static std::unique_ptr<Base> createNamed(const std::string& name, Arguments... arguments)
    {
        return std::any_cast<const Factory&>(menus()[Base::keyword].choices.at(name).factory)(
            arguments...);
    }
};

// For choices among the pure functions that kernels are specialised on. Each declares its `name`
// and `description`; the first is the default.
template<class First, class... Others>
struct Policies
{
    static bool addTo(const std::string& keyword)
    {
        menus()[keyword] = {First::name,
                            {{First::name, {First::description, {}}},
                             {Others::name, {Others::description, {}}}...}};
        return true;
    }

    template<class Visitor>
    static void visit(const std::string& name, Visitor visitor)
    {
        if (!((name == Others::name && (visitor(Others{}), true)) || ...))
        {
            visitor(First{});
        }
    }
};

// Lists plain options, given as name and description, under a keyword. The first is the default.
bool addOptions(const std::string& keyword,
                const std::vector<std::pair<std::string, std::string>>& options);

} // namespace spindrift
