#include "geometry/Contour.h"

#include <algorithm>
#include <bit>

namespace spindrift
{
namespace
{

// The cosine of the angle between two normals beyond which a wall is creased, not curved.
constexpr Real creased = 0.85;

// A parabola encloses this share of the triangle between its chord and its tangents.
constexpr Real parabolic = 2.0 / 3;

Vector cornerAt(int corner)
{
    return {static_cast<Real>(corner & 1), static_cast<Real>(corner >> 1 & 1),
            static_cast<Real>(corner >> 2)};
}

Vector withinCube(const Vector& x)
{
    return {clamp(x[0], 0.0, 1.0), clamp(x[1], 0.0, 1.0), clamp(x[2], 0.0, 1.0)};
}

// Where the wall crosses an edge.
struct Mark
{
    const CellEdge* edge;
    Vector at;
    Vector slopes; // of the wall's plane, in cell units
};

// The wall's trace on one side of the cell.
struct Trace
{
    Mark from;
    Mark to;
    std::optional<Vector> bend;
    bool isCreased = false;
};

Mark markBetween(const CellOutline& cell, int corner, int other)
{
    const int d = std::countr_zero(static_cast<unsigned>(corner ^ other));
    const CellEdge& edge = cell.edges[d][corner & other];
    Mark mark{&edge, cornerAt(corner & other), normalised(scaled(edge.normal, cell.widths))};
    mark.at[d] = edge.at;
    return mark;
}

// The trace bends toward the point where the tangents at its two ends meet.
void findBend(Trace& trace, int d)
{
    const int a = (d + 1) % 3;
    const int b = (d + 2) % 3;
    const Mark& p = trace.from;
    const Mark& q = trace.to;
    const Real determinant = p.slopes[a] * q.slopes[b] - p.slopes[b] * q.slopes[a];
    if (abs(determinant) < 1e-5)
    {
        return;
    }
    const Vector chord = q.at - p.at;
    const Vector middle = 0.5 * (p.at + q.at);
    const Real offP = -dot(p.slopes, chord) / 2;
    const Real offQ = dot(q.slopes, chord) / 2;
    Vector away{};
    away[a] = (offP * q.slopes[b] - offQ * p.slopes[b]) / determinant;
    away[b] = (offQ * p.slopes[a] - offP * q.slopes[a]) / determinant;
    trace.isCreased = dot(p.edge->normal, q.edge->normal) < creased;
    // Tangents that meet beyond the chord's ends belong to a wall that bends both ways.
    if (trace.isCreased || abs(dot(away, chord)) < dot(chord, chord) / 2)
    {
        trace.bend = withinCube(middle + (trace.isCreased ? 1 : parabolic) * away);
    }
}

void addFan(const std::vector<Vector>& points, int side, std::vector<Facet>& facets)
{
    for (std::size_t i = 2; i < points.size(); ++i)
    {
        facets.push_back({{points[0], points[i - 1], points[i]}, side, noPatch});
    }
}

// Each run of fluid corners makes a polygon, so two that meet only across a diagonal stay apart.
void cutSide(const CellOutline& cell, int side, std::vector<Facet>& facets,
             std::vector<Trace>& traces)
{
    const int d = side / 2;
    const int base = (side % 2) << d;
    const int first = 1 << (d + 2 - side % 2) % 3;
    const int second = 1 << (d + 1 + side % 2) % 3;
    const std::array corners{base, base | first, base | first | second, base | second};
    const auto corner = [&](int i) { return corners[i % 4]; };
    const auto fluid = std::ranges::count_if(corners, [&](int c) { return cell.isFluid(c); });
    if (fluid == 4)
    {
        addFan({cornerAt(corner(0)), cornerAt(corner(1)), cornerAt(corner(2)), cornerAt(corner(3))},
               side, facets);
    }
    for (int start = 0; start < 4; ++start)
    {
        if (cell.isFluid(corner(start)) || !cell.isFluid(corner(start + 1)))
        {
            continue;
        }
        const Mark entry = markBetween(cell, corner(start), corner(start + 1));
        std::vector<Vector> points{entry.at};
        int i = start + 1;
        for (; cell.isFluid(corner(i)); ++i)
        {
            points.push_back(cornerAt(corner(i)));
        }
        Trace& trace =
            traces.emplace_back(Trace{entry, markBetween(cell, corner(i - 1), corner(i)), {}});
        points.push_back(trace.to.at);
        // Two bent traces on one side could cross.
        if (fluid == i - start - 1)
        {
            findBend(trace, d);
        }
        if (trace.bend)
        {
            points.insert(points.begin(), *trace.bend);
        }
        addFan(points, side, facets);
    }
}

// The point nearest to all the tangent planes; of several, the one nearest to `guess`.
Vector meetingOfPlanes(const std::vector<Trace>& loop, const Vector& guess)
{
    constexpr Real pull = 1e-7;
    std::array<Vector, 3> rows{{{pull, 0, 0}, {0, pull, 0}, {0, 0, pull}}};
    Vector right{};
    for (const Trace& trace : loop)
    {
        const Vector& n = trace.from.slopes;
        rows = {rows[0] + n[0] * n, rows[1] + n[1] * n, rows[2] + n[2] * n};
        right = right + dot(n, trace.from.at - guess) * n;
    }
    const Vector adjugate = right[0] * cross(rows[1], rows[2]) +
                            right[1] * cross(rows[2], rows[0]) + right[2] * cross(rows[0], rows[1]);
    return guess + (1 / dot(rows[0], cross(rows[1], rows[2]))) * adjugate;
}

// The point from which the wall spreads to the loop's traces.
Vector apexOf(const std::vector<Trace>& loop)
{
    Moments marks;
    Moments bends;
    Moments creases;
    Vector normal{};
    for (const Trace& trace : loop)
    {
        marks.add(1, trace.from.at);
        normal = normal + trace.from.slopes;
        if (trace.bend)
        {
            (trace.isCreased ? creases : bends).add(1, *trace.bend);
        }
    }
    const Vector middle = marks.centreOr({});
    if (creases.amount > 2)
    {
        return withinCube(meetingOfPlanes(loop, creases.centreOr({})));
    }
    // A wall that is drawn out along a line bends on just two sides.
    if (creases.amount > 0 || bends.amount == 2)
    {
        return (creases.amount > 0 ? creases : bends).centreOr({});
    }
    Real rise = 0;
    for (const Trace& trace : loop)
    {
        rise += dot(trace.from.slopes, trace.from.at - middle);
    }
    return withinCube(middle + (parabolic * rise / max(dot(normal, normal), 1.0)) * normal);
}

void addWall(const std::vector<Trace>& loop, std::vector<Facet>& facets)
{
    const Vector apex = apexOf(loop);
    for (const auto& [from, to, bend, isCreased] : loop)
    {
        if (bend || from.edge->patch != to.edge->patch)
        {
            const Vector middle = bend.value_or(0.5 * (from.at + to.at));
            facets.push_back({{apex, from.at, middle}, noSide, from.edge->patch});
            facets.push_back({{apex, middle, to.at}, noSide, to.edge->patch});
        }
        else
        {
            facets.push_back({{apex, from.at, to.at}, noSide, from.edge->patch});
        }
    }
}

} // namespace

std::vector<Facet> contour(const CellOutline& cell)
{
    std::vector<Facet> facets;
    std::vector<Trace> traces;
    for (int side = 0; side < 6; ++side)
    {
        cutSide(cell, side, facets, traces);
    }
    while (!traces.empty())
    {
        std::vector<Trace> loop;
        for (auto next = traces.begin(); next != traces.end();)
        {
            loop.push_back(*next);
            traces.erase(next);
            next = std::ranges::find(traces, loop.back().to.edge,
                                     [](const Trace& trace) { return trace.from.edge; });
        }
        addWall(loop, facets);
    }
    std::erase_if(facets,
                  [](const Facet& facet) { return length(areaVector(facet.corners)) < 1e-15; });
    return facets;
}

unsigned cornersKept(const CellOutline& cell)
{
    std::pair<Real, unsigned> best{-1, 0};
    for (int seed = 0; seed < 8; ++seed)
    {
        std::vector<int> group(cell.isFluid(seed) ? 1 : 0, seed);
        unsigned members = cell.isFluid(seed) ? 1U << seed : 0;
        Real reach = 0; // along the edges
        for (std::size_t i = 0; i < group.size(); ++i)
        {
            for (int d = 0; d < 3; ++d)
            {
                const int other = group[i] ^ 1 << d;
                const CellEdge& edge = cell.edges[d][group[i] & other];
                const bool isFree = cell.isFluid(other) && edge.patch == noPatch;
                reach += isFree ? 0.5 : (other > group[i] ? edge.at : 1 - edge.at);
                if (isFree && (members >> other & 1) == 0)
                {
                    members |= 1U << other;
                    group.push_back(other);
                }
            }
        }
        // Rounded, so that neighbours break a tie alike.
        best = std::max(best, std::pair(std::round(1e6 * reach), members));
    }
    return best.second;
}

} // namespace spindrift
