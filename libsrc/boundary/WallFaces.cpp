#include "boundary/WallFaces.h"

#include <algorithm>

namespace spindrift
{

// With no normal, a condition gives the wall's whole motion.
void WallFaces::setVelocity(const std::function<Vector(const PatchFace&)>& value)
{
    const auto at = [&](const Vector& x) { return value({x, {}, 0, {}, direction, 0})[direction]; };
    std::vector<WallSpeeds> values(sticks ? hostLinks.size() : 0);
    for (std::size_t i = 0; i < values.size(); ++i)
    {
        values[i] = {at(hostLinks[i].place), at(hostLinks[i].amidNeighbours)};
    }
    if (speeds.size() > 0)
    {
        speeds.upload(values);
    }
    else if (std::ranges::count(values, WallSpeeds{}) < std::ssize(values))
    {
        speeds = Array<WallSpeeds>(values);
    }
}

std::vector<WallFaces> findWallFaces(const Grid& grid,
                                     const std::vector<PatchConditions>& conditions)
{
    std::vector<WallFaces> all;
    for (const int d : grid.directions())
    {
        std::map<int, std::vector<PlacedLink>> byPatch;
        for (const PlacedLink& placed : findWallLinks(grid, d))
        {
            byPatch[placed.patch].push_back(placed);
        }
        for (auto& [patch, placed] : byPatch)
        {
            // What is left of an opening at its rim is a slip wall.
            WallFaces faces{patch, d, conditions[patch].sticks() && !grid.isOpening(patch)};
            std::vector<WallLink> links;
            for (const PlacedLink& own : placed)
            {
                links.push_back(own.link);
                links.back().grip *= faces.sticks ? 1 : 0;
                faces.ownedCount +=
                    grid.layout().cellAt(own.link.face)[d] < grid.layout().cells[d] ? 1 : 0;
            }
            faces.links = Array<WallLink>(links);
            faces.hostLinks = std::move(placed);
            all.push_back(std::move(faces));
        }
    }
    return all;
}

} // namespace spindrift
