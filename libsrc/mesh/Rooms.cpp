#include "mesh/Rooms.h"

#include "core/Parallel.h"

#include <algorithm>

namespace spindrift
{
namespace
{

// Union-find, in which the least member stands for its set.
template<class Parents, class Key>
Key rootOf(Parents& parents, Key key)
{
    while (parents[key] != key)
    {
        parents[key] = parents[parents[key]];
        key = parents[key];
    }
    return key;
}

template<class Parents, class Key>
void unite(Parents& parents, Key one, Key other)
{
    const Key first = rootOf(parents, one);
    const Key second = rootOf(parents, other);
    parents[max(first, second)] = min(first, second);
}

} // namespace

Rooms::Rooms(const NodeBlock& nodes, std::size_t sumCount,
             const std::function<bool(int, const Triple&)>& isJoined)
    : nodes_(nodes), sumCount_(sumCount), rooms_(nodes.size())
{
    std::vector<Index> parents(nodes.size());
    nodes.own.forEach(
        [&](const Triple& node)
        {
            parents[nodes.index(node)] = nodes.index(node);
            for (int d = 0; d < 3; ++d)
            {
                if (const Triple before = shifted(node, d, -1);
                    node[d] > nodes.own.low[d] && isJoined(d, before))
                {
                    unite(parents, nodes.index(node), nodes.index(before));
                }
            }
        });
    nodes.own.forEach(
        [&](const Triple& node)
        {
            const Index root = rootOf(parents, nodes.index(node));
            if (root == nodes.index(node))
            {
                rooms_[root] = static_cast<int>(names_.size());
                names_.push_back(globalNumber(node));
            }
            rooms_[nodes.index(node)] = rooms_[root];
        });
    sums_.assign(names_.size(), std::vector<Real>(sumCount));
    for (int d = 0; d < 3; ++d)
    {
        for (const int layer : {nodes.own.low[d], nodes.own.high[d] - 1})
        {
            if (const int global = nodes.offset[d] + layer;
                global > 0 && global + 1 < nodes.total[d])
            {
                findLinks(d, layer, isJoined);
            }
        }
    }
}

Real Rooms::globalNumber(const Triple& node) const
{
    Real number = 0;
    for (int d = 2; d >= 0; --d)
    {
        number = number * nodes_.total[d] + nodes_.offset[d] + node[d];
    }
    return number;
}

// Both ranks see the same joins within the layer, so the nodes that start a run there are enough.
void Rooms::findLinks(int d, int layer, const std::function<bool(int, const Triple&)>& isJoined)
{
    nodes_.own.along(d, layer, layer + 1)
        .forEach(
            [&](const Triple& node)
            {
                const auto follows = [&](int c)
                { return node[c] > nodes_.own.low[c] && isJoined(c, shifted(node, c, -1)); };
                if (!follows((d + 1) % 3) && !follows((d + 2) % 3))
                {
                    links_.insert(links_.end(),
                                  {globalNumber(node), names_[rooms_[nodes_.index(node)]]});
                }
            });
}

void Rooms::forEachOwnNode(const std::function<void(const Triple&, std::span<Real>)>& visit)
{
    Box counted = nodes_.own;
    for (int d = 0; d < 3; ++d)
    {
        counted.high[d] -= nodes_.offset[d] + counted.high[d] < nodes_.total[d] ? 1 : 0;
    }
    counted.forEach([&](const Triple& node) { visit(node, sumsAt(node)); });
}

void Rooms::joinRanks()
{
    std::map<Real, Real> parents;
    const auto known = [&](Real name) { return parents.try_emplace(name, name).first->first; };
    const std::vector<Real> links = parallel::concatenate(links_);
    for (std::size_t i = 0; i < links.size(); i += 2)
    {
        unite(parents, known(links[i]), known(links[i + 1]));
    }

    std::vector<Real> own;
    for (std::size_t room = 0; room < names_.size(); ++room)
    {
        if (std::ranges::any_of(sums_[room], [](Real sum) { return sum != 0; }))
        {
            own.push_back(rootOf(parents, known(names_[room])));
            own.insert(own.end(), sums_[room].begin(), sums_[room].end());
        }
    }
    const std::vector<Real> records = parallel::concatenate(own);
    for (std::size_t i = 0; i < records.size(); i += sumCount_ + 1)
    {
        std::vector<Real>& sums = whole_.try_emplace(records[i], sumCount_).first->second;
        std::transform(sums.begin(), sums.end(), &records[i + 1], sums.begin(), std::plus{});
    }
    for (std::size_t room = 0; room < names_.size(); ++room)
    {
        if (const auto found = whole_.find(rootOf(parents, known(names_[room])));
            found != whole_.end())
        {
            sums_[room] = found->second;
        }
    }
}

std::vector<std::span<const Real>> Rooms::all() const
{
    std::vector<std::span<const Real>> sums;
    sums.reserve(whole_.size());
    for (const auto& room : whole_)
    {
        sums.emplace_back(room.second);
    }
    return sums;
}

} // namespace spindrift
