// The inside of the closed surface in an ASCII or binary STL file.
#include "core/TextFile.h"
#include "geometry/Shape.h"

#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPolyData.h>
#include <vtkSTLReader.h>

#include <algorithm>

namespace spindrift
{
namespace
{

using Triangle = std::array<Vector, 3>;

// Counts how often a ray along x crosses the surface. The grid asks row by row, so the crossings
// of the last row are kept.
class RayCaster
{
public:
    explicit RayCaster(std::vector<Triangle> triangles) : triangles_(std::move(triangles)) {}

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

    std::vector<Triangle> triangles_;
    Vector row_{huge, huge, huge};
    std::vector<Real> crossings_;
};

std::vector<Triangle> readTriangles(const Dictionary& settings)
{
    const Entry& named = settings.at("file");
    const Real scale = settings.realOr("scale", 1) == -1 ? 1 : settings.positiveOr("scale", 1);
    const std::filesystem::path usual =
        settings.caseDirectory() / "constant/triSurface" / named.word();
    const std::filesystem::path file =
        std::filesystem::exists(usual) ? usual : settings.fileAt("file");
    filesRead().insert(std::filesystem::canonical(file));
    vtkObject::GlobalWarningDisplayOff();
    const vtkNew<vtkSTLReader> reader;
    reader->SetFileName(file.c_str());
    reader->Update();
    vtkPolyData& surface = *reader->GetOutput();
    if (surface.GetNumberOfCells() == 0)
    {
        named.fail(fmt::format("{} is not an STL file with any triangles.", file.string()));
    }

    std::vector<Triangle> triangles(surface.GetNumberOfCells());
    std::map<std::pair<vtkIdType, vtkIdType>, int> uses;
    const vtkNew<vtkIdList> corners;
    for (vtkIdType cell = 0; cell < surface.GetNumberOfCells(); ++cell)
    {
        surface.GetCellPoints(cell, corners);
        for (int corner = 0; corner < 3; ++corner)
        {
            Vector& point = triangles[cell][corner];
            surface.GetPoint(corners->GetId(corner), point.data());
            point = scale * point;
            ++uses[std::minmax(corners->GetId(corner), corners->GetId((corner + 1) % 3))];
        }
    }
    const auto isOpen = [](const auto& edge) { return edge.second % 2 == 1; };
    if (const auto open = std::ranges::find_if(uses, isOpen); open != uses.end())
    {
        Vector at{};
        surface.GetPoint(open->first.first, at.data());
        named.fail(fmt::format("the surface in {} is open: {} edges have no partner, one at ({:g} "
                               "{:g} {:g}). Only a closed surface has an inside.",
                               file.string(), std::ranges::count_if(uses, isOpen), at[0], at[1],
                               at[2]));
    }
    return triangles;
}

class StlSolid : public Shape
{
public:
    explicit StlSolid(const Dictionary& settings) : isInside_(readTriangles(settings)) {}

    Real depth(const Vector& point) const override { return isInside_(point) ? 1 : -1; }

    std::optional<Real> share(const Vector& centre, const Vector& /*widths*/) const override
    {
        return isInside_(centre) ? 1 : 0;
    }

private:
    mutable RayCaster isInside_;
};

const bool added = Shape::Choices::add<StlSolid>("stl", "the inside of a closed surface");

} // namespace
} // namespace spindrift
