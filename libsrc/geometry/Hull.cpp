#include "geometry/Hull.h"

#include "core/Log.h"
#include "geometry/Bins.h"
#include "geometry/OpenPart.h"
#include "geometry/Union.h"

#include <algorithm>
#include <set>
#include <utility>

namespace spindrift
{
namespace
{

using Edge = std::pair<int, int>;

Edge edgeOf(const Hull::Face& face, int corner)
{
    return {face.corners[corner], face.corners[(corner + 1) % 3]};
}

void flip(Hull::Face& face)
{
    std::swap(face.corners[1], face.corners[2]);
}

// Corners that are meant to be one may have been written with different last digits.
// `sides` gets two bits for each face: the ways in which the triangles there turn.
Hull welded(const Surface& surface, Real tolerance, std::vector<unsigned>* sides = nullptr)
{
    Hull hull;
    std::map<Vector, int> numbers;
    std::map<Triple, std::size_t> seen;
    for (std::size_t i = 0; i < surface.triangles.size(); ++i)
    {
        Triple corners{};
        for (int corner = 0; corner < 3; ++corner)
        {
            const Vector& x = surface.triangles[i][corner];
            const auto rounded = [&](int d) { return std::floor(x[d] / tolerance + 0.4321); };
            const auto [place, isNew] =
                numbers.emplace(Vector{rounded(0), rounded(1), rounded(2)}, numbers.size());
            hull.points.resize(numbers.size(), x);
            corners[corner] = place->second;
        }
        const Hull::Face face{{corners[0], corners[1], corners[2], -1}, surface.regions[i]};
        std::ranges::rotate(corners, std::ranges::min_element(corners));
        const unsigned way = corners[1] < corners[2] ? 1 : 2;
        std::ranges::sort(corners);
        if (corners[0] == corners[1] || corners[1] == corners[2])
        {
            continue;
        }
        const std::size_t number = seen.emplace(corners, seen.size()).first->second;
        hull.faces.resize(seen.size(), face);
        if (sides != nullptr)
        {
            sides->resize(seen.size());
            (*sides)[number] |= way;
        }
    }
    return hull;
}

// Turns each face as most of its connected sheet turns. Returns the faces of each sheet.
std::vector<std::vector<int>> orientSheets(Hull& hull)
{
    std::map<Edge, std::vector<int>> users;
    for (int face = 0; face < std::ssize(hull.faces); ++face)
    {
        for (int corner = 0; corner < 3; ++corner)
        {
            const auto [from, to] = edgeOf(hull.faces[face], corner);
            users[std::minmax(from, to)].push_back(face);
        }
    }
    std::vector<std::vector<int>> sheets;
    std::vector<bool> isReached(hull.faces.size());
    std::size_t flips = 0; // in this sheet
    const auto reach = [&](int face, const Edge& shared)
    {
        Hull::Face& own = hull.faces[face];
        if (edgeOf(own, 0) == shared || edgeOf(own, 1) == shared || edgeOf(own, 2) == shared)
        {
            flip(own);
            ++flips;
        }
        isReached[face] = true;
        sheets.back().push_back(face);
    };
    for (int seed = 0; seed < std::ssize(hull.faces); ++seed)
    {
        if (isReached[seed])
        {
            continue;
        }
        const std::vector<int>& sheet = sheets.emplace_back();
        reach(seed, {});
        for (std::size_t next = 0; next < 3 * sheet.size(); ++next)
        {
            const Edge edge = edgeOf(hull.faces[sheet[next / 3]], static_cast<int>(next % 3));
            const std::vector<int>& both = users[std::minmax(edge.first, edge.second)];
            if (both.size() == 2 && isReached[both[0]] != isReached[both[1]])
            {
                reach(both[isReached[both[0]] ? 1 : 0], edge);
            }
        }
        if (2 * std::exchange(flips, 0) > sheet.size())
        {
            std::ranges::for_each(sheet, [&](int face) { flip(hull.faces[face]); });
        }
    }
    return sheets;
}

// The closed chains of a sheet's edges that have no partner.
std::vector<std::vector<int>> rimsOf(const Hull& hull, const std::vector<int>& sheet)
{
    std::multiset<Edge> open;
    for (std::size_t i = 0; i < 3 * sheet.size(); ++i)
    {
        const auto [from, to] = edgeOf(hull.faces[sheet[i / 3]], static_cast<int>(i % 3));
        if (const auto partner = open.find({to, from}); partner != open.end())
        {
            open.erase(partner);
        }
        else
        {
            open.insert({from, to});
        }
    }
    std::vector<std::vector<int>> rims;
    while (!open.empty())
    {
        std::vector<int>& rim = rims.emplace_back();
        for (auto edge = open.begin(); rim.empty() || edge != open.end();)
        {
            const auto [from, to] = *edge;
            rim.push_back(from);
            open.erase(edge);
            edge = to == rim.front() ? open.end() : open.lower_bound({to, -1});
        }
    }
    return rims;
}

class Closer
{
public:
    Closer(Hull& hull, const Bounds& domain, Real gap) : hull_(hull), domain_(domain), gap_(gap) {}

    // A fan closes any rim, and where two sheets meet along one, their fans cancel.
    void cap(const std::vector<int>& rim, std::vector<int>& sheet)
    {
        const int patch = hull_.faces[sheet.front()].patch;
        const auto add = [&](int a, int b, int c)
        {
            if (a != b && b != c && a != c)
            {
                sheet.push_back(static_cast<int>(hull_.faces.size()));
                hull_.faces.push_back({{a, b, c, -1}, patch});
            }
        };
        std::vector<int> outer;
        Moments middle;
        Bounds ways{};
        for (const int point : rim)
        {
            const Vector x = hull_.points[point];
            const Vector way = wayOut(x);
            outer.push_back(length(way) > 0 ? addPoint(x + way) : point);
            middle.add(1, x);
            ways = boundsOf(std::array<Vector, 1>{way}, ways);
        }
        const int apex = addPoint(middle.centreOr({}) + ways.low + ways.high);
        Vector area{};
        Real around = 0;
        for (std::size_t i = 0, last = rim.size() - 1; i < rim.size(); last = i++)
        {
            add(rim[i], rim[last], outer[last]);
            add(rim[i], outer[last], outer[i]);
            add(outer[i], outer[last], apex);
            area = area + areaVector(hull_.triangle({{rim[i], rim[last], apex, -1}, patch}));
            around += length(hull_.points[rim[i]] - hull_.points[rim[last]]);
        }
        if (length(ways.high - ways.low) == 0 && 4 * length(area) > gap_ * around)
        {
            holes_.push_back({middle.centreOr({}), length(area)});
        }
    }

    // One that no other sheet's rim matches.
    std::optional<Vector> hole() const
    {
        for (const auto& [place, area] : holes_)
        {
            const auto isAlike = [own = place, size = area](const auto& other) {
                return abs(other.second - size) < 0.05 * size &&
                       length(other.first - own) < 0.5 * sqrt(size);
            };
            if (std::ranges::count_if(holes_, isAlike) == 1)
            {
                return place;
            }
        }
        return std::nullopt;
    }

    Vector wayOut(const Vector& x) const
    {
        Vector way{};
        for (int d = 0; d < 3; ++d)
        {
            const Real near = min(gap_, 0.1 * (domain_.high[d] - domain_.low[d]));
            way[d] = x[d] < domain_.low[d] + near ? -1 : (x[d] > domain_.high[d] - near ? 1 : 0);
        }
        return length(domain_.high - domain_.low) * way;
    }

private:
    int addPoint(const Vector& x)
    {
        hull_.points.push_back(x);
        return static_cast<int>(hull_.points.size()) - 1;
    }

    Hull& hull_;
    Bounds domain_;
    Real gap_;
    std::vector<std::pair<Vector, Real>> holes_; // with their areas
};

// By the solid angle that the sheet fills.
bool encloses(const Hull& hull, const std::vector<int>& sheet, const Vector& x)
{
    Real angle = 0;
    for (const int face : sheet)
    {
        Triangle t = hull.triangle(hull.faces[face]);
        std::ranges::for_each(t, [&](Vector& corner) { corner = normalised(corner - x); });
        angle += 2 * std::atan2(dot(t[0], cross(t[1], t[2])),
                                1 + dot(t[0], t[1]) + dot(t[1], t[2]) + dot(t[2], t[0]));
    }
    return abs(angle) > 3 * pi;
}

// A closed sheet. Its volume is positive if it faces outward.
struct Enclosure
{
    const std::vector<int>* faces;
    Bounds bounds = noBounds;
    Real volume = 0;
};

Enclosure enclosureOf(const Hull& hull, const std::vector<int>& sheet)
{
    Enclosure own{&sheet};
    const Vector apex = hull.points[hull.faces[sheet.front()].corners[0]];
    for (const int face : sheet)
    {
        own.bounds = boundsOf(hull.triangle(hull.faces[face]), own.bounds);
        own.volume += coneVolume(hull.triangle(hull.faces[face]), apex);
    }
    return own;
}

// By some points just inside it. What is beyond the domain, as the ends of a prism are, may stick
// out.
bool liesWithin(const Hull& hull, const Enclosure& inner, const Enclosure& outer,
                const Bounds& domain, Real gap)
{
    const std::vector<int>& faces = *inner.faces;
    bool isWithin = &inner != &outer && meet(inner.bounds, outer.bounds);
    for (std::size_t i = 0; isWithin && i < faces.size(); i += 1 + faces.size() / 16)
    {
        const Triangle t = hull.triangle(hull.faces[faces[i]]);
        const Vector x =
            centroid(t) - std::copysign(1e-3 * gap, inner.volume) * normalised(areaVector(t));
        const Vector nearest = nearestIn(grown(domain, -1e-3 * (domain.high - domain.low)), x);
        isWithin = encloses(hull, *outer.faces, x) ||
                   (nearest != x && encloses(hull, *inner.faces, nearest) &&
                    encloses(hull, *outer.faces, nearest));
    }
    return isWithin;
}

// Turns each sheet to face into the solid.
std::vector<Shell> shellsOf(Hull& hull, const std::vector<std::vector<int>>& sheets,
                            const Bounds& domain, Real gap)
{
    std::vector<Enclosure> all;
    std::ranges::transform(sheets, std::back_inserter(all),
                           [&](const std::vector<int>& sheet) { return enclosureOf(hull, sheet); });
    std::vector<Shell> shells;
    bool anyIsSwallowed = false;
    for (const Enclosure& own : all)
    {
        Real outermost = 0; // the volume of the largest round it
        for (const Enclosure& other : all)
        {
            if (abs(other.volume) > abs(outermost) && liesWithin(hull, own, other, domain, gap))
            {
                outermost = other.volume;
            }
        }
        shells.push_back({*own.faces, outermost * own.volume < 0});
        anyIsSwallowed =
            anyIsSwallowed || (outermost * own.volume > 0 && abs(own.volume) > gap * gap * gap);
    }
    for (std::size_t i = 0; i < shells.size(); ++i)
    {
        if ((all[i].volume > 0) != shells[i].isCavity)
        {
            std::ranges::for_each(sheets[i], [&](int face) { flip(hull.faces[face]); });
        }
    }
    if (anyIsSwallowed)
    {
        note("a closed surface inside a moving body faces as the outer one does, and so is solid. "
             "A hold's triangles face into the hold.");
    }
    return shells;
}

// From the one end to the other, along the way that the faces turn, and its patch.
using Section = std::multimap<Vector, std::pair<Vector, int>>;

Section sectionOf(const Hull& hull, int d, Real place)
{
    Section section;
    for (const Hull::Face& face : hull.faces)
    {
        const Triangle t = hull.triangle(face);
        std::array<std::optional<Vector>, 2> ends;
        for (int corner = 0; corner < 3; ++corner)
        {
            const bool rises = t[corner][d] < place;
            const Vector& low = t[rises ? corner : (corner + 1) % 3];
            const Vector& high = t[rises ? (corner + 1) % 3 : corner];
            if (low[d] < place && high[d] >= place)
            {
                ends[rises ? 1 : 0] = low + (place - low[d]) / (high[d] - low[d]) * (high - low);
            }
        }
        if (const auto& [from, to] = ends; from && to && *from != *to)
        {
            section.insert({*from, {*to, face.patch}});
        }
    }
    return section;
}

// Fewer faces make cheaper cells.
void joinStraightRuns(Section& section)
{
    for (auto own = section.begin(); own != section.end(); ++own)
    {
        auto& [end, patch] = own->second;
        while (section.count(end) == 1 && end != own->first)
        {
            const auto next = section.find(end);
            const Vector ahead = normalised(next->second.first - end);
            if (next->second.second != patch || length(normalised(end - own->first) - ahead) > 1e-7)
            {
                break;
            }
            end = next->second.first;
            section.erase(next);
        }
    }
}

} // namespace

std::optional<Vector> closeHull(const Surface& surface, const Bounds& domain, Real gap, Hull& hull)
{
    hull = welded(surface, 1e-3 * gap);
    std::vector<std::vector<int>> sheets = orientSheets(hull);
    Closer closer(hull, domain, gap);
    for (std::vector<int>& sheet : sheets)
    {
        for (const std::vector<int>& rim : rimsOf(hull, sheet))
        {
            closer.cap(rim, sheet);
        }
    }
    unite(hull, shellsOf(hull, sheets, domain, gap), domain, 3e-7 * gap);
    return closer.hole();
}

Surface takeBaffles(Surface& surface, const Bounds& domain, Real gap)
{
    std::vector<unsigned> sides;
    Hull hull = welded(surface, 1e-3 * gap, &sides);

    std::map<Edge, int> users;
    const auto usersOf = [&](int face, int corner) -> int&
    {
        const auto [from, to] = edgeOf(hull.faces[face], corner);
        return users[std::minmax(from, to)];
    };
    for (int i = 0; i < 3 * std::ssize(hull.faces); ++i)
    {
        ++usersOf(i / 3, i % 3);
    }
    const Closer closer(hull, domain, gap);
    const auto hasEdge = [&](int face, int sharers)
    {
        const auto isSuch = [&](int corner)
        {
            const auto [from, to] = edgeOf(hull.faces[face], corner);
            return usersOf(face, corner) == sharers &&
                   dot(closer.wayOut(hull.points[from]), closer.wayOut(hull.points[to])) <= 0;
        };
        return isSuch(0) || isSuch(1) || isSuch(2);
    };
    Surface baffles;
    surface = {};
    for (const std::vector<int>& sheet : orientSheets(hull))
    {
        const bool isBaffle =
            std::ranges::any_of(sheet, [&](int face) { return hasEdge(face, 1); }) &&
            (std::ranges::all_of(sheet, [&](int face) { return sides[face] == 3; }) ||
             std::ranges::any_of(sheet, [&](int face) { return hasEdge(face, 3); }));
        for (const int face : sheet)
        {
            (isBaffle ? baffles : surface)
                .add(hull.triangle(hull.faces[face]), hull.faces[face].patch);
        }
    }
    return baffles;
}

Hull prismOf(const Hull& hull, const Bounds& domain, int d)
{
    const Real depth = domain.high[d] - domain.low[d];
    Section section = sectionOf(hull, d, domain.low[d] + depth / 2);
    joinStraightRuns(section);
    Hull prism;
    for (const auto& [from, to] : section)
    {
        const auto first = static_cast<int>(prism.points.size());
        prism.points.insert(prism.points.end(), {from, to.first, to.first, from});
        prism.points[first][d] = prism.points[first + 1][d] = domain.low[d] - depth;
        prism.points[first + 2][d] = prism.points[first + 3][d] = domain.high[d] + depth;
        prism.faces.push_back({{first, first + 1, first + 2, first + 3}, to.second});
    }
    return prism;
}

} // namespace spindrift
