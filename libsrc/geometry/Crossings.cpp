#include "geometry/Crossings.h"

#include <algorithm>

namespace spindrift
{
namespace
{

// A triangle seen along a line, which is the origin. Its corners' third values lie along the line.
Vector nearestPoint(const Triangle& t)
{
    const auto turn = [&](int a, int b) { return t[a][0] * t[b][1] - t[a][1] * t[b][0]; };
    const Vector weights{turn(1, 2), turn(2, 0), turn(0, 1)};
    const Real sum = weights[0] + weights[1] + weights[2];
    if (const auto [least, most] = std::ranges::minmax(weights);
        sum != 0 && (least >= 0 || most <= 0))
    {
        return {0, 0, dot(weights, {t[0][2], t[1][2], t[2][2]}) / sum};
    }
    std::pair<Real, Vector> nearest{huge, {}};
    for (int edge = 0; edge < 3; ++edge)
    {
        const Vector span = t[(edge + 1) % 3] - t[edge];
        const Real share = -(t[edge][0] * span[0] + t[edge][1] * span[1]) /
                           max(sqr(span[0]) + sqr(span[1]), 1 / huge);
        const Vector x = t[edge] + clamp(share, 0.0, 1.0) * span;
        nearest = std::min(nearest, {sqr(x[0]) + sqr(x[1]), x});
    }
    return nearest.second;
}

// Whether the line slips between the triangle of `own` and another near it, and meets none there.
bool isInCrack(const Crossing& own, std::span<const Crossing> near)
{
    const auto isOpposite = [&](const Crossing& other)
    {
        return own.aside[0] * other.aside[0] + own.aside[1] * other.aside[1] <
               -0.3 * own.miss * other.miss;
    };
    return std::ranges::min(near, {}, &Crossing::miss).miss == own.miss &&
           std::ranges::any_of(near, isOpposite);
}

} // namespace

Crossings::Crossings(const Lattice& lattice) : lattice_(lattice)
{
    for (int d = 0; d < 3; ++d)
    {
        const std::vector<Real>& nodes = lattice[d];
        widths_[d].assign(nodes.size(), huge);
        for (std::size_t i = 1; i < nodes.size(); ++i)
        {
            widths_[d][i] = nodes[i] - nodes[i - 1];
            widths_[d][i - 1] = min(widths_[d][i - 1], widths_[d][i]);
        }
        lines_[d].resize(
            nodes.size() > 1 ? lattice[(d + 1) % 3].size() * lattice[(d + 2) % 3].size() : 0);
    }
}

std::pair<int, int> Crossings::nodesNear(int d, Real low, Real high) const
{
    const std::vector<Real>& nodes = lattice_[d];
    const auto count = static_cast<int>(nodes.size());
    const auto reach = [&](int i) { return count > 1 ? widestGap * widths_[d][i] : 0; };
    auto first = static_cast<int>(std::ranges::lower_bound(nodes, low) - nodes.begin());
    first -= first > 0 && nodes[first - 1] + reach(first - 1) >= low ? 1 : 0;
    int end = first;
    while (end < count && nodes[end] - reach(end) <= high)
    {
        ++end;
    }
    return {first, end};
}

void Crossings::add(const Surface& surface, const std::vector<int>& patches)
{
    for (int d = 0; d < 3; ++d)
    {
        for (std::size_t i = 0; !lines_[d].empty() && i < surface.triangles.size(); ++i)
        {
            if (const int patch = patches[surface.regions[i]]; patch >= 0)
            {
                add(surface.triangles[i], patch, d);
            }
        }
    }
}

void Crossings::add(const Triangle& triangle, int patch, int d)
{
    const int a = (d + 1) % 3;
    const int b = (d + 2) % 3;
    const Bounds bounds = boundsOf(triangle);
    const auto [firstA, endA] = nodesNear(a, bounds.low[a], bounds.high[a]);
    if (firstA == endA)
    {
        return;
    }
    const auto [firstB, endB] = nodesNear(b, bounds.low[b], bounds.high[b]);
    const Vector normal = normalised(areaVector(triangle));
    const bool isEdgeOn = abs(normal[d]) < touching;
    Triple node{};
    for (node[b] = firstB; node[b] < endB; ++node[b])
    {
        for (node[a] = firstA; node[a] < endA; ++node[a])
        {
            const Real widthA = widths_[a][node[a]];
            const Real widthB = widths_[b][node[b]];
            const auto seen = [&](const Vector& corner)
            {
                return Vector{
                    (corner[a] - lattice_[a][node[a]]) / (widthA < huge ? widthA : widthB),
                    (corner[b] - lattice_[b][node[b]]) / (widthB < huge ? widthB : widthA),
                    corner[d]};
            };
            const Vector x =
                nearestPoint({seen(triangle[0]), seen(triangle[1]), seen(triangle[2])});
            const Real miss = sqrt(sqr(x[0]) + sqr(x[1]));
            // A line that runs in a triangle's plane does not cross it.
            if (miss <= widestGap && (!isEdgeOn || (miss == 0 && abs(normal[d]) > 1e-6)))
            {
                lines_[d][lineOf(d, node)].push_back(
                    {x[2],
                     miss < 1e-9 ? 0 : miss,
                     normal,
                     patch,
                     {static_cast<float>(x[0]), static_cast<float>(x[1])}});
            }
        }
    }
}

void Crossings::add(const Shape& shape, int patch)
{
    forEachLine([&](int d, const Triple& node) { trace(shape, patch, d, node); });
}

// The depth is about the distance to the surface, so a step of that length misses nothing.
void Crossings::trace(const Shape& shape, int patch, int d, const Triple& node)
{
    const std::vector<Real>& nodes = lattice_[d];
    Vector x = point(node);
    const Real scale = widthAcross(d, node);
    // A line along a face is inside, whatever the round-off.
    const auto depthAt = [&](Real along)
    {
        x[d] = along;
        return shape.depth(x) + 1e-2 * touching * scale;
    };
    Real here = nodes.front() - touching * widths_[d].front();
    Real depth = depthAt(here);
    for (std::size_t next = 0; next <= nodes.size();)
    {
        const Real width = widths_[d][min(next, nodes.size() - 1)];
        const Real stop = next < nodes.size() ? nodes[next] : nodes.back() + touching * width;
        const Real there = min(stop, here + max(abs(depth), width / 256));
        const Real nextDepth = depthAt(there);
        if ((depth >= 0) != (nextDepth >= 0))
        {
            Real inside = depth >= 0 ? here : there;
            Real outside = depth >= 0 ? there : here;
            for (int halving = 0; halving < 40; ++halving)
            {
                const Real middle = (inside + outside) / 2;
                (depthAt(middle) >= 0 ? inside : outside) = middle;
            }
            const Vector normal = outwardNormal(shape, x, 1e-3 * touching * scale);
            const Real onSurface =
                abs(normal[d]) > 0.1 ? inside + shape.depth(x) / normal[d] : inside;
            lines_[d][lineOf(d, node)].push_back({onSurface, 0, normal, patch});
        }
        next += there == stop ? 1 : 0;
        here = there;
        depth = nextDepth;
    }
}

void Crossings::add(const Crossings& others)
{
    forEachLine(
        [&](int d, const Triple& node) {
            std::ranges::copy(others.onLine(d, node),
                              std::back_inserter(lines_[d][lineOf(d, node)]));
        });
}

Real Crossings::widthAcross(int d, const Triple& node) const
{
    return min(widths_[(d + 1) % 3][node[(d + 1) % 3]], widths_[(d + 2) % 3][node[(d + 2) % 3]]);
}

void Crossings::sort()
{
    forEachLine(
        [&](int d, const Triple& node)
        {
            std::vector<Crossing>& line = lines_[d][lineOf(d, node)];
            std::ranges::stable_sort(line, {}, &Crossing::at);
            const Real reach = widthAcross(d, node) / 2;
            for (Crossing& own : line)
            {
                const auto first =
                    std::ranges::lower_bound(line, own.at - reach, {}, &Crossing::at);
                const auto end = std::ranges::upper_bound(line, own.at + reach, {}, &Crossing::at);
                own.miss = own.miss > 0 && isInCrack(own, {first, end}) ? 0 : own.miss;
            }
            std::erase_if(line, [](const Crossing& crossing) { return crossing.miss > touching; });
        });
}

void Crossings::cancel(int patch, int other)
{
    forEachLine(
        [&](int d, const Triple& node)
        {
            const std::vector<Crossing> line = onLine(d, node);
            const Real reach = widestGap * widthAcross(d, node);
            const auto isCovered = [&](const Crossing& own)
            {
                const auto covers = [&](const Crossing& next)
                {
                    return std::minmax(own.patch, next.patch) == std::minmax(patch, other) &&
                           next.miss <= touching && abs(next.at - own.at) < reach;
                };
                return std::ranges::any_of(line, covers);
            };
            std::erase_if(lines_[d][lineOf(d, node)], isCovered);
        });
}

std::span<const Crossing> Crossings::onEdge(int d, const Triple& node) const
{
    const std::vector<Crossing>& line = onLine(d, node);
    const int i = node[d];
    return {std::ranges::lower_bound(line, lattice_[d][i] - touching * widths_[d][i], {},
                                     &Crossing::at),
            std::ranges::upper_bound(line, lattice_[d][i + 1] + touching * widths_[d][i + 1], {},
                                     &Crossing::at)};
}

} // namespace spindrift
