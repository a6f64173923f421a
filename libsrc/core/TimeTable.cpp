#include "core/TimeTable.h"

#include <algorithm>

namespace spindrift
{

TimeTable::TimeTable(const Entry& entry, bool ofVectors)
{
    const auto append = [&](Real time, const Item& value)
    {
        if (!times_.empty() && time <= times_.back())
        {
            value.fail("the table's times must increase.");
        }
        times_.push_back(time);
        values_.push_back(ofVectors ? value.vector() : Vector{value.real(), 0, 0});
    };
    const Item* rows =
        entry.items.size() == 2 && entry.items[0].isWord("table") ? &entry.items[1] : nullptr;
    if (entry.isDictionary())
    {
        const Dictionary& settings = entry.dictionary();
        settings.allowOnly({"type", "value", "values", "outOfBounds", "interpolationScheme"});
        settings.choice("outOfBounds", {"clamp"});
        settings.choice("interpolationScheme", {"linear"});
        if (settings.at("type").oneOf({"constant", "table"}) == "constant")
        {
            append(0, settings.at("value").uniform());
            return;
        }
        rows = &settings.at("values").single();
    }
    if (rows == nullptr)
    {
        if (!entry.items.empty() && entry.items[0].is(Item::Kind::word))
        {
            Entry{entry.keyword, false, entry.where, {entry.items[0]}}.oneOf(
                {"constant", "uniform", "table"});
        }
        append(0, entry.uniform());
        return;
    }
    for (const Item& row : rows->list())
    {
        append(row.list(2)[0].real(), row.items[1]);
    }
    if (times_.empty())
    {
        entry.fail("the table is empty.");
    }
}

Vector TimeTable::operator()(Real time) const
{
    const auto after = std::ranges::upper_bound(times_, time) - times_.begin();
    if (after == 0 || after == std::ssize(times_))
    {
        return after == 0 ? values_.front() : values_.back();
    }
    const Real share = (time - times_[after - 1]) / (times_[after] - times_[after - 1]);
    return (1 - share) * values_[after - 1] + share * values_[after];
}

} // namespace spindrift
