#include "run/Start.h"

#include "core/Log.h"
#include "io/Checkpoint.h"
#include "io/TimeName.h"

namespace spindrift
{

Start chooseStart(CaseFiles& files, Real endTime)
{
    const Dictionary& control = files.required("system/controlDict");
    const std::string from = control.choice("startFrom", {"latestTime", "startTime", "firstTime"});
    const bool isGiven = control.has("startTime") || from == "startTime";
    const Real given = isGiven ? control.at("startTime").real() : 0;
    const Real time = from == "startTime" ? given : 0;
    const Real margin = 1e-9 * abs(time);
    const auto folders = timeFolders(files.directory());
    const auto checkpoints = Checkpoints::find(files.directory());
    if (from == "latestTime")
    {
        if (!folders.empty() && folders.rbegin()->first > 0 &&
            files.has(folders.rbegin()->second.filename().string() + "/U"))
        {
            info("Note: latestTime means the latest checkpoint. To start from the fields in {0}/, "
                 "set 'startFrom startTime; startTime {0};'.",
                 folders.rbegin()->second.filename().string());
        }
        return {.resumesUpTo = huge};
    }
    if (endTime < time)
    {
        control.at("endTime").fail(fmt::format("the end is before the start, at {:g}.", time));
    }
    if (time == 0)
    {
        return {};
    }
    const auto folder = folders.lower_bound(time - margin);
    if (folder == folders.end() || folder->first > time + margin)
    {
        std::vector<std::string> names{"0"};
        for (const auto& [when, file] : checkpoints)
        {
            names.push_back(file.parent_path().filename().string());
        }
        control.at("startTime")
            .fail(fmt::format(
                "there is no checkpoint and no field for this time. The run can start from: {}.",
                joined(names)));
    }
    const std::string name = folder->second.filename().string();
    if (!checkpoints.contains(folder->first))
    {
        return {name, time};
    }
    return files.has("0/U") ? Start{.resumesUpTo = folder->first}
                            : Start{name, time, folder->first};
}

} // namespace spindrift
