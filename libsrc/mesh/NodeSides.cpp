// Nodes that are joined by edges which no surface crosses make a room, and a room is fluid or solid
// as a whole. So triangles may be flipped or doubled, and solids may overlap.
#include "mesh/NodeSides.h"

#include "core/Log.h"
#include "core/Parallel.h"
#include "mesh/Rooms.h"

#include <algorithm>

namespace spindrift
{
namespace
{

// What the lines through a node meet on their ways out to either side.
struct Outlook
{
    std::int8_t enclosed = 0; // directions with an odd number of crossings both ways
    bool hasOddWay = false;
    bool seesSky = false;
    bool touches = false;
};

// The sums over a room.
enum Tally : std::size_t
{
    nodeCount,
    underSky,
    withOddWay,
    enclosedEveryWay,
    beforeNormals,
    behindNormals,
    seedCount,
    tallyCount
};

class Survey
{
public:
    Survey(const Barrier& barrier, const NodeBlock& nodes)
        : barrier_(barrier), nodes_(nodes), crossings_(nodes.lattice), outlooks_(nodes.size())
    {
        for (const Barrier::Part& part : barrier.parts)
        {
            if (part.surface)
            {
                crossings_.add(*part.surface, part.patches);
            }
        }
        for (const auto& [patch, other] : barrier.mergedPatches)
        {
            crossings_.cancel(patch, other);
        }
        crossings_.sort();
        crossings_.forEachLine([&](int d, const Triple& node) { lookAlong(d, node); });
        for (const Barrier::Part& part : barrier.parts)
        {
            if (!part.surface)
            {
                crossings_.add(*part.shape, part.patches.front());
            }
        }
        crossings_.sort();
        crossings_.forEachLine([&](int d, const Triple& node) { findTouches(d, node); });
        dimensions_ = static_cast<int>(
            std::ranges::count_if(nodes.total, [](int count) { return count > 1; }));
    }

    const Crossings& crossings() const { return crossings_; }

    void markSolids(std::vector<bool>& isFluid) const
    {
        if (barrier_.fluid == Barrier::Fluid::outside && !barrier_.parts.front().surface)
        {
            markInside(*barrier_.parts.front().shape, isFluid);
            return;
        }
        Rooms rooms(nodes_, tallyCount,
                    [&](int d, const Triple& node) { return isJoined(d, node); });
        rooms.forEachOwnNode([&](const Triple& node, std::span<Real> sums) { count(node, sums); });
        for (const Vector& seed : barrier_.seeds)
        {
            plant(seed, rooms);
        }
        rooms.joinRanks();
        const auto holdsFluid = chooseRule(rooms.all());
        nodes_.own.forEach(
            [&](const Triple& node)
            {
                if (outlook(node).touches || !holdsFluid(rooms.sumsAt(node)))
                {
                    isFluid[nodes_.index(node)] = false;
                }
            });
        if (barrier_.fluid != Barrier::Fluid::behindNormals)
        {
            refuseLeak(rooms);
        }
    }

private:
    using Sums = std::span<const Real>;

    const Outlook& outlook(const Triple& node) const { return outlooks_[nodes_.index(node)]; }

    void lookAlong(int d, Triple node)
    {
        std::vector<Real> places;
        for (const Crossing& crossing : crossings_.onLine(d, node))
        {
            const Real apart =
                1e-9 * (abs(crossing.at) + (places.empty() ? 0 : abs(places.front())));
            if (crossing.miss == 0 && (places.empty() || crossing.at - places.back() > apart))
            {
                places.push_back(crossing.at);
            }
        }
        for (std::size_t before = 0; node[d] < nodes_.count(d); ++node[d])
        {
            while (before < places.size() && places[before] < nodes_.lattice[d][node[d]])
            {
                ++before;
            }
            const std::size_t after = places.size() - before;
            Outlook& own = outlooks_[nodes_.index(node)];
            own.enclosed = static_cast<std::int8_t>(own.enclosed + before * after % 2);
            own.hasOddWay = own.hasOddWay || before % 2 + after % 2 > 0;
            own.seesSky = own.seesSky || before * after == 0;
        }
    }

    void findTouches(int d, Triple node)
    {
        const std::vector<Real>& along = nodes_.lattice[d];
        for (const Crossing& crossing : crossings_.onLine(d, node))
        {
            const auto next =
                static_cast<int>(std::ranges::lower_bound(along, crossing.at) - along.begin());
            for (node[d] = max(next - 1, 0); node[d] <= min(next, nodes_.count(d) - 1); ++node[d])
            {
                if (abs(crossing.at - along[node[d]]) <= touching * crossings_.width(d, node[d]))
                {
                    outlooks_[nodes_.index(node)].touches = true;
                }
            }
        }
    }

    // Only the line through a hole misses it, so the node inside is enclosed in all other ways.
    bool leadsInside(int d, const Triple& node) const
    {
        const auto [least, most] =
            std::minmax(outlook(node).enclosed, outlook(shifted(node, d, 1)).enclosed);
        return least == 0 && most >= dimensions_ - 1;
    }

    bool isJoined(int d, const Triple& node) const
    {
        if (outlook(node).touches || outlook(shifted(node, d, 1)).touches)
        {
            return false;
        }
        return crossings_.onEdge(d, node).empty();
    }

    void count(const Triple& node, std::span<Real> sums) const
    {
        const Outlook& own = outlook(node);
        if (own.touches)
        {
            return;
        }
        sums[nodeCount] += 1;
        sums[underSky] += own.seesSky ? 1 : 0;
        sums[withOddWay] += own.hasOddWay ? 1 : 0;
        sums[enclosedEveryWay] += own.enclosed == dimensions_ ? 1 : 0;
        for (int side = 0; side < 6; ++side)
        {
            const int d = side / 2;
            const Triple low = shifted(node, d, side % 2 - 1);
            if (low[d] >= 0 && low[d] + 1 < nodes_.count(d))
            {
                vote(crossings_.onEdge(d, low), d, side % 2 == 0 ? -1 : 1, sums);
            }
        }
    }

    // The nearest triangles along an edge say which of their sides the node is on.
    static void vote(std::span<const Crossing> met, int d, int outward, std::span<Real> sums)
    {
        Real nearest = huge;
        for (const Crossing& crossing : met)
        {
            nearest = min(nearest, outward * crossing.at);
        }
        for (const Crossing& crossing : met)
        {
            if (outward * crossing.at <= nearest + 1e-9 * abs(nearest))
            {
                sums[outward * crossing.normal[d] > 0 ? behindNormals : beforeNormals] += 1;
            }
        }
    }

    bool parts(const Vector& from, const Vector& to) const
    {
        return std::ranges::any_of(barrier_.parts,
                                   [&](const Barrier::Part& part)
                                   {
                                       return part.surface ? part.surface->parts(from, to)
                                                           : part.shape->contains(from) !=
                                                                 part.shape->contains(to);
                                   });
    }

    // In the corners of its cell that it can see.
    void plant(Vector seed, Rooms& rooms) const
    {
        Box corners;
        for (int d = 0; d < 3; ++d)
        {
            const std::vector<Real>& along = nodes_.lattice[d];
            seed[d] = along.size() == 1 ? along.front() : seed[d];
            const auto next =
                static_cast<int>(std::ranges::upper_bound(along, seed[d]) - along.begin());
            const bool isWithin = seed[d] >= along.front() && seed[d] <= along.back();
            corners = corners.along(d, next - 1, isWithin ? next + 1 : next - 1);
        }
        bool isPlanted = false;
        corners.overlap(nodes_.own)
            .forEach(
                [&](const Triple& node)
                {
                    if (!outlook(node).touches && !parts(seed, crossings_.point(node)))
                    {
                        rooms.sumsAt(node)[seedCount] += 1;
                        isPlanted = true;
                    }
                });
        if (!parallel::any(isPlanted))
        {
            barrier_.where.fail(fmt::format("the point {} is outside the grid, or in a gap "
                                            "narrower than a cell. Move it into the open fluid.",
                                            vectorText(seed)));
        }
    }

    // An open sheet leaves rooms under the sky on both sides. A closed room is a solid's inside,
    // unless an even number of walls surround it and face it.
    static bool isOutside(Sums sums)
    {
        if (sums[underSky] > 0.01 * sums[nodeCount])
        {
            return 2 * sums[withOddWay] <= sums[nodeCount] ||
                   sums[behindNormals] <= 2 * sums[beforeNormals];
        }
        return 2 * sums[enclosedEveryWay] < sums[nodeCount] &&
               sums[beforeNormals] > sums[behindNormals];
    }

    std::function<bool(Sums)> chooseRule(const std::vector<Sums>& rooms) const
    {
        if (barrier_.fluid == Barrier::Fluid::aroundSeeds)
        {
            return [](Sums sums) { return sums[seedCount] > 0; };
        }
        if (barrier_.fluid == Barrier::Fluid::behindNormals)
        {
            return [](Sums sums) { return sums[behindNormals] >= sums[beforeNormals]; };
        }
        if (std::ranges::any_of(rooms, isOutside))
        {
            return isOutside;
        }
        return [](Sums sums) { return 2 * sums[enclosedEveryWay] < sums[nodeCount]; };
    }

    void markInside(const Shape& shape, std::vector<bool>& isFluid) const
    {
        nodes_.own.forEach(
            [&](const Triple& node)
            {
                if (outlook(node).touches || shape.contains(crossings_.point(node)))
                {
                    isFluid[nodes_.index(node)] = false;
                }
            });
    }

    // A room that is partly enclosed and partly not has a hole where one turns into the other.
    void refuseLeak(const Rooms& rooms) const
    {
        std::vector<Real> hole{-huge, 0, 0, 0};
        nodes_.own.forEach(
            [&](const Triple& node)
            {
                for (int d = 0; d < 3; ++d)
                {
                    const Triple next = shifted(node, d, 1);
                    if (next[d] < nodes_.own.high[d] && leadsInside(d, node) && isJoined(d, node) &&
                        rooms.sumsAt(node)[enclosedEveryWay] > 0)
                    {
                        const Vector x = 0.5 * (crossings_.point(node) + crossings_.point(next));
                        hole = std::max(hole, {x[0] + x[1] + x[2], x[0], x[1], x[2]});
                    }
                }
            });
        hole = parallel::recordWithGreatestFirst(hole);
        if (hole[0] > -huge)
        {
            barrier_.where.fail(fmt::format(
                "the surface of {} is open: it leaks near ({:.4g} {:.4g} {:.4g}), "
                "where the fluid would pass from one side to the other. Close it there.",
                barrier_.name, hole[1], hole[2], hole[3]));
        }
    }

    const Barrier& barrier_;
    const NodeBlock& nodes_;
    Crossings crossings_;
    std::vector<Outlook> outlooks_;
    int dimensions_ = 3;
};

} // namespace

void markSolidNodes(const Barrier& barrier, const NodeBlock& nodes, std::vector<bool>& isFluid,
                    Crossings& all)
{
    const Survey survey(barrier, nodes);
    survey.markSolids(isFluid);
    all.add(survey.crossings());
}

} // namespace spindrift
