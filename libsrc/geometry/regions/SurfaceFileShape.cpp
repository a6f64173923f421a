// The inside of the surface in an STL or OBJ file.
#include "geometry/Surface.h"

#include <algorithm>

namespace spindrift
{
namespace
{

// Counts how often a ray along x crosses the surface. The grid asks row by row, so the crossings
// of the last row are kept.
class RayCaster
{
public:
    explicit RayCaster(const std::vector<Triangle>& triangles) : triangles_(triangles) {}

    bool operator()(const Vector& point)
    {
        if (point[1] != row_[1] || point[2] != row_[2])
        {
            row_ = point;
            crossings_.clear();
            for (const Triangle& triangle : triangles_)
            {
                cross(triangle);
            }
        }
        return std::ranges::count_if(crossings_, [&](Real x) { return x > point[0]; }) % 2 == 1;
    }

private:
    // The plane of the row cuts a segment from the triangle. Half-open tests, on ends that are
    // computed the same way from either side of an edge, count a shared edge or corner once.
    void cross(const Triangle& triangle)
    {
        std::array<Vector, 2> ends{};
        std::size_t found = 0;
        for (int edge = 0; edge < 3; ++edge)
        {
            const auto& [low, high] = std::ranges::minmax(triangle[edge], triangle[(edge + 1) % 3],
                                                          {}, [](const Vector& x) { return x[2]; });
            if (low[2] <= row_[2] && row_[2] < high[2])
            {
                ends.at(found++) = low + ((row_[2] - low[2]) / (high[2] - low[2])) * (high - low);
            }
        }
        if (found == 2 && (ends[0][1] <= row_[1]) != (ends[1][1] <= row_[1]))
        {
            crossings_.push_back(std::lerp(ends[0][0], ends[1][0],
                                           (row_[1] - ends[0][1]) / (ends[1][1] - ends[0][1])));
        }
    }

    const std::vector<Triangle>& triangles_;
    Vector row_{huge, huge, huge};
    std::vector<Real> crossings_;
};

Surface readNamedSurface(const Dictionary& settings)
{
    const Entry& named = settings.at("file");
    const Real scale = settings.realOr("scale", 1) == -1 ? 1 : settings.positiveOr("scale", 1);
    for (const char* folder : {"constant/triSurface", "constant/geometry"})
    {
        for (const char* ending : {"", ".gz"})
        {
            if (const auto file = settings.caseDirectory() / folder / (named.word() + ending);
                std::filesystem::exists(file))
            {
                return readSurface(file, scale, named.where);
            }
        }
    }
    return readSurface(settings.fileAt("file"), scale, named.where);
}

// Cutting the grid copes with an open surface, but asking about a single point does not.
void refuseIfOpen(const Surface& surface, const Location& where)
{
    // Corners that are meant to be one may have been written with different last digits.
    using Corner = std::array<float, 3>;
    const auto rounded = [](const Vector& x) {
        return Corner{static_cast<float>(x[0]), static_cast<float>(x[1]), static_cast<float>(x[2])};
    };
    std::map<std::pair<Corner, Corner>, int> uses;
    for (const Triangle& triangle : surface.triangles)
    {
        for (int corner = 0; corner < 3; ++corner)
        {
            const Corner from = rounded(triangle[corner]);
            const Corner to = rounded(triangle[(corner + 1) % 3]);
            uses[std::minmax(from, to)] += from != to ? 1 : 0;
        }
    }
    const auto isOpen = [](const auto& edge) { return edge.second % 2 == 1; };
    if (const auto open = std::ranges::find_if(uses, isOpen); open != uses.end())
    {
        const Corner& at = open->first.first;
        where.fail(fmt::format("the surface is open: {} edges have no partner, one at ({:g} {:g} "
                               "{:g}). Only a closed surface has an inside.",
                               std::ranges::count_if(uses, isOpen), at[0], at[1], at[2]));
    }
}

class SurfaceFileShape : public Shape
{
public:
    explicit SurfaceFileShape(const Dictionary& settings)
        : surface_(readNamedSurface(settings)), where_(settings.at("file").where)
    {
    }

    Real depth(const Vector& point) const override { return isInside(point) ? 1 : -1; }

    std::optional<Real> share(const Vector& centre, const Vector& /*widths*/) const override
    {
        return isInside(centre) ? 1 : 0;
    }

    const Surface* surface() const override { return &surface_; }

private:
    bool isInside(const Vector& point) const
    {
        if (!caster_)
        {
            refuseIfOpen(surface_, where_);
            caster_.emplace(surface_.triangles);
        }
        return (*caster_)(point);
    }

    Surface surface_;
    Location where_;
    mutable std::optional<RayCaster> caster_;
};

const bool added =
    Shape::Choices::add<SurfaceFileShape>("stl", "the inside of the surface in an STL or OBJ file");

} // namespace
} // namespace spindrift
