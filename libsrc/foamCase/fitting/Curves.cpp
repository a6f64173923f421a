#include "foamCase/fitting/Curves.h"

#include "geometry/Surface.h"

#include <algorithm>
#include <span>

namespace spindrift
{
namespace
{

Curve arcAbout(const Vector& centre, const Vector& from, const Vector& axis, Real angle)
{
    return [=](Real share)
    {
        return centre + std::cos(share * angle) * (from - centre) +
               std::sin(share * angle) * cross(axis, from - centre);
    };
}

Curve arcThrough(const Vector& from, const Item& point, const Vector& to)
{
    const Vector a = from - point.vector();
    const Vector b = to - point.vector();
    const Vector normal = cross(b, a);
    if (length(normal) <= 1e-12 * length(a) * length(b))
    {
        point.fail("an arc's three points lie on one line.");
    }
    const Vector centre =
        point.vector() + (0.5 / dot(normal, normal)) * cross(normal, dot(a, a) * b - dot(b, b) * a);
    return arcAbout(centre, from, normalised(normal),
                    2 * (pi - std::acos(dot(normalised(a), normalised(b)))));
}

// `axis` need only be roughly across the chord.
Curve arcOfAngle(const Vector& from, const Vector& to, const Vector& axis, Real angle)
{
    const Vector chord = to - from;
    const Vector across = normalised(cross(chord, cross(axis, chord)));
    return arcAbout(0.5 * (from + to) + (0.5 / std::tan(angle / 2)) * cross(across, chord), from,
                    across, angle);
}

// A point, `origin` with an optional factor on the radius and a point, or an angle and an axis.
Curve readArc(const Vector& from, const Vector& to, std::span<const Item> items)
{
    if (items.size() == 1)
    {
        return arcThrough(from, items[0], to);
    }
    if (!items[0].isWord("origin"))
    {
        return arcOfAngle(from, to, items[1].vector(), items[0].real() * pi / 180);
    }
    const Vector centre = items.back().vector();
    const Real radius = (items.size() > 2 ? items[1].real() : 1) *
                        (length(from - centre) + length(to - centre)) / 2;
    return arcOfAngle(from, to, cross(from - centre, to - centre),
                      2 * std::asin(min(1.0, length(to - from) / (2 * radius))));
}

// The parameter goes by the length of the straight line through the points. Splines mirror their
// ends.
Curve throughPoints(const std::string& kind, std::vector<Vector> points)
{
    std::vector<Real> reached{0};
    for (std::size_t i = 1; i < points.size(); ++i)
    {
        reached.push_back(reached.back() + length(points[i] - points[i - 1]));
    }
    points.insert(points.begin(), 2 * points[0] - points[1]);
    points.push_back(2 * points.back() - points[points.size() - 2]);
    return [=](Real share)
    {
        const Real along = share * reached.back();
        const auto i =
            std::upper_bound(reached.begin() + 1, reached.end() - 1, along) - reached.begin() - 1;
        const Real t = (along - reached[i]) / max(reached[i + 1] - reached[i], 1 / huge);
        const Real s = 1 - t;
        using Weights = std::array<Real, 4>;
        const Weights spline{-t * s * s / 2, s + t * s * (1 - 1.5 * t), t + t * s * (1 - 1.5 * s),
                             -s * t * t / 2};
        const Weights basis{s * s * s / 6, 2.0 / 3 - t * t * (1 - t / 2),
                            2.0 / 3 - s * s * (1 - s / 2), t * t * t / 6};
        const Weights w =
            kind == "polyLine" ? Weights{0, s, t, 0} : (kind == "BSpline" ? basis : spline);
        return w[0] * points[i] + w[1] * points[i + 1] + w[2] * points[i + 2] +
               w[3] * points[i + 3];
    };
}

Curve readCurve(const Dictionary& mesh, const Item& type, const Vector& from, const Vector& to,
                std::span<const Item> items)
{
    const std::string kind = Entry{"edges", false, type.where, {type}}.oneOf(
        {"arc", "spline", "polySpline", "simpleSpline", "BSpline", "polyLine", "line", "project"});
    if (kind == "arc")
    {
        return readArc(from, to, items);
    }
    std::vector<Vector> points{from};
    if (kind == "project")
    {
        constexpr int pieces = 256;
        const auto project = readProjection(mesh, items[0]);
        for (int i = 1; i < pieces; ++i)
        {
            points.push_back(project(from + (static_cast<Real>(i) / pieces) * (to - from)));
        }
    }
    else if (kind != "line")
    {
        std::ranges::transform(items[0].list(), std::back_inserter(points), &Item::vector);
    }
    points.push_back(to);
    return throughPoints(kind == "project" || kind == "line" ? "polyLine" : kind, points);
}

} // namespace

std::map<std::pair<int, int>, Curve> readCurves(const Dictionary& mesh,
                                                const std::vector<Vector>& vertices,
                                                const std::map<std::string, int>& names)
{
    const auto numberOf = [&](const Item& item)
    {
        const int number = item.is(Item::Kind::word) && names.contains(item.text)
                               ? names.at(item.text)
                               : item.integer();
        if (number < 0 || number >= std::ssize(vertices))
        {
            item.fail(fmt::format("there is no vertex {}.", number));
        }
        return number;
    };
    std::map<std::pair<int, int>, Curve> curves;
    for (std::span<const Item> items = mesh.has("edges") ? mesh.at("edges").list()
                                                         : std::span<const Item>();
         !items.empty();)
    {
        const auto list = std::ranges::find(items, Item::Kind::list, &Item::kind);
        const auto count =
            static_cast<std::size_t>(items[0].isWord("line") ? 3 : list - items.begin() + 1);
        if (count > items.size() || (count < 4 && !items[0].isWord("line")))
        {
            items[0].fail("an edge is written: its type, its two vertices, and its points.");
        }
        const int from = numberOf(items[1]);
        const int to = numberOf(items[2]);
        const Curve curve =
            readCurve(mesh, items[0], vertices[from], vertices[to], items.subspan(3, count - 3));
        curves[{from, to}] = curve;
        curves[{to, from}] = [curve](Real share) { return curve(1 - share); };
        items = items.subspan(count);
    }
    return curves;
}

std::function<Vector(Vector)> readProjection(const Dictionary& mesh, const Item& shapes)
{
    std::vector<std::shared_ptr<const Shape>> all;
    for (const Item& name : shapes.list())
    {
        all.push_back(readSearchable(mesh.sub("geometry").at(name.word())));
        if (all.back()->surface() != nullptr)
        {
            name.fail("Spindrift projects onto no surface file. Run blockMesh first.");
        }
    }
    return [all](Vector x)
    {
        for (std::size_t turn = 0; turn < 20 * all.size(); ++turn)
        {
            const Shape& shape = *all[turn % all.size()];
            x = x +
                shape.depth(x) * outwardNormal(shape, x, 1e-6 * (length(x) + abs(shape.depth(x))));
        }
        return x;
    };
}

std::shared_ptr<const Shape> readSearchable(const Entry& entry)
{
    std::map<std::string, std::string> shapes{{"triSurfaceMesh", "stl"},
                                              {"triSurface", "stl"},
                                              {"closedTriSurfaceMesh", "stl"},
                                              {"closedTriSurface", "stl"},
                                              {"distributedTriSurfaceMesh", "stl"},
                                              {"box", "box"},
                                              {"searchableBox", "box"},
                                              {"sphere", "sphere"},
                                              {"searchableSphere", "sphere"},
                                              {"cylinder", "cylinder"},
                                              {"searchableCylinder", "cylinder"},
                                              {"cone", "cylinder"},
                                              {"searchableCone", "cylinder"},
                                              {"plane", "clipPlane"},
                                              {"searchablePlane", "clipPlane"}};
    std::vector<std::string> types;
    std::ranges::transform(shapes, std::back_inserter(types),
                           [](const auto& pair) { return pair.first; });
    Dictionary settings = entry.dictionary();
    const std::string shape = shapes.at(settings.at("type").oneOf(types));
    if (!settings.has("file"))
    {
        settings.set(wordEntry("file", entry.keyword, entry.where));
    }
    for (const char* keyword : {"innerRadius1", "innerRadius2"})
    {
        if (settings.realOr(keyword, 0) != 0)
        {
            settings.at(keyword).fail("a hollow cone is not supported. Give it as a surface file.");
        }
    }
    if (shape == "clipPlane" &&
        settings.choice("planeType", {"pointAndNormal"}) == "pointAndNormal")
    {
        const Dictionary given =
            settings.has("pointAndNormalDict") ? settings.sub("pointAndNormalDict") : settings;
        for (const auto& [newer, older] :
             {std::pair("point", "basePoint"), std::pair("normal", "normalVector")})
        {
            Entry value = given.atAny({newer, older});
            value.keyword = newer;
            settings.set(value);
        }
    }
    return Shape::Choices::createNamed(shape, settings);
}

} // namespace spindrift
