// Each face is split where other shells pass through it, and a piece is kept if it has fluid before
// it. First each shell is grown by a trifle of its own, so that no two faces lie in one plane.
#include "geometry/Union.h"

#include "geometry/Bins.h"
#include "geometry/OpenPart.h"

#include <algorithm>
#include <map>

namespace spindrift
{
namespace
{

using Piece = std::vector<Vector>; // convex

struct ShellFace
{
    Triangle corners;
    Bounds bounds;
    std::size_t shell;
    int patch;
};

std::vector<ShellFace> perturbedFaces(const Hull& hull, const std::vector<Shell>& shells,
                                      Real margin)
{
    std::vector<ShellFace> faces;
    for (std::size_t shell = 0; shell < shells.size(); ++shell)
    {
        const std::size_t first = faces.size();
        Bounds all = noBounds;
        for (const int face : shells[shell].faces)
        {
            faces.push_back({hull.triangle(hull.faces[face]), {}, shell, hull.faces[face].patch});
            all = boundsOf(faces.back().corners, all);
        }
        const auto irrational = [&](Real seed)
        { return std::fmod(sqrt(seed) * static_cast<Real>(shell + 1), 1.0); };
        const Real growth = (shells[shell].isCavity ? -0.5 : 0.5) * (1 + irrational(7));
        const Vector shift = 0.1 * Vector{irrational(2), irrational(3), irrational(5)};
        for (ShellFace& face : std::span(faces).subspan(first))
        {
            for (Vector& x : face.corners)
            {
                for (int d = 0; d < 3; ++d)
                {
                    x[d] += margin * (shift[d] + growth * (2 * x[d] - all.low[d] - all.high[d]) /
                                                     max(all.high[d] - all.low[d], margin));
                }
            }
            face.bounds = boundsOf(face.corners);
        }
    }
    return faces;
}

struct Halves
{
    std::array<Piece, 2> sides;
    Piece chord; // empty unless the plane passes through
};

Halves halvesOf(std::span<const Vector> piece, const Triangle& plane)
{
    const Vector normal = areaVector(plane);
    Halves halves;
    for (std::size_t i = 0; i < piece.size(); ++i)
    {
        const Vector& from = piece[i];
        const Vector& to = piece[(i + 1) % piece.size()];
        const Real start = dot(normal, from - plane[0]);
        const Real end = dot(normal, to - plane[0]);
        halves.sides[start > 0 ? 1 : 0].push_back(from);
        if ((start > 0) != (end > 0))
        {
            halves.chord.push_back(from + start / (start - end) * (to - from));
            halves.sides[0].push_back(halves.chord.back());
            halves.sides[1].push_back(halves.chord.back());
        }
    }
    return halves;
}

// Splits those pieces of a face that the blade passes through.
void splitPieces(std::vector<Piece>& pieces, const Triangle& face, const Triangle& blade)
{
    const Piece cut = halvesOf(blade, face).chord;
    if (cut.empty())
    {
        return;
    }
    const Vector way = cut[1] - cut[0];
    const auto along = [&](const Vector& x) { return dot(x - cut[0], way); };
    for (std::size_t i = 0, count = pieces.size(); i < count; ++i)
    {
        Halves halves = halvesOf(pieces[i], blade);
        if (halves.chord.empty())
        {
            continue;
        }
        if (const auto [first, last] = std::ranges::minmax(halves.chord, {}, along);
            along(last) > 0 && along(first) < dot(way, way))
        {
            pieces[i] = std::move(halves.sides[0]);
            pieces.push_back(std::move(halves.sides[1]));
        }
    }
}

// The faces, sorted into columns along z.
class Columns
{
public:
    Columns(const std::vector<ShellFace>& faces, const Bounds& box) : bins_{box, {1, 1, 1}}
    {
        bins_.counts[0] = bins_.counts[1] =
            static_cast<int>(min(1 + sqrt(static_cast<Real>(faces.size())) / 2, 128.0));
        for (const ShellFace& face : faces)
        {
            bins_.forEachOver(face.bounds,
                              [&](const Triple& bin) { columns_[bin].push_back(&face); });
        }
    }

    // Those of other shells whose bounds meet the face's.
    std::vector<const ShellFace*> near(const ShellFace& face) const
    {
        std::vector<const ShellFace*> found;
        forEachOver(face.bounds, face.shell,
                    [&](const ShellFace& other) { found.push_back(&other); });
        std::ranges::sort(found);
        found.erase(std::ranges::unique(found).begin(), found.end());
        return found;
    }

    // How many other solids enclose a point, less cavities: the ways out above it, less those in.
    int windingAt(const Vector& x, std::size_t shell) const
    {
        int winding = 0;
        forEachOver(
            {x, {x[0], x[1], huge}}, shell,
            [&](const ShellFace& face)
            {
                const Triangle& t = face.corners;
                const auto turn = [&](int a, int b) { return cross(t[a] - x, t[b] - x)[2]; };
                const auto [least, most] = std::minmax({turn(0, 1), turn(1, 2), turn(2, 0)});
                const Real height = dot(areaVector(t), t[0] - x);
                winding += least > 0 && height > 0 ? -1 : (most < 0 && height < 0 ? 1 : 0);
            });
        return winding;
    }

private:
    template<class Visitor>
    void forEachOver(const Bounds& bounds, std::size_t ownShell, Visitor visit) const
    {
        bins_.forEachOver(bounds,
                          [&](const Triple& bin)
                          {
                              const auto column = columns_.find(bin);
                              if (column == columns_.end())
                              {
                                  return;
                              }
                              for (const ShellFace* face : column->second)
                              {
                                  if (face->shell != ownShell && meet(face->bounds, bounds))
                                  {
                                      visit(*face);
                                  }
                              }
                          });
    }

    Bins bins_;
    std::map<Triple, std::vector<const ShellFace*>> columns_;
};

Vector middleOf(const Piece& piece)
{
    Moments sum;
    std::ranges::for_each(piece, [&](const Vector& x) { sum.add(1, x - piece.front()); });
    return piece.front() + sum.centreOr({});
}

bool isClosed(const Hull& hull)
{
    Vector net{};
    Real area = 0;
    for (const Hull::Face& face : hull.faces)
    {
        const Vector own = areaVector(hull.triangle(face));
        net = net + own;
        area += length(own);
    }
    return length(net) < 1e-8 * area;
}

} // namespace

void unite(Hull& hull, const std::vector<Shell>& shells, const Bounds& domain, Real margin)
{
    if (shells.size() < 2)
    {
        return;
    }
    const std::vector<ShellFace> faces = perturbedFaces(hull, shells, margin);
    const Columns columns(faces,
                          grown(within(boundsOf(hull.points), domain), {margin, margin, margin}));
    Hull united;
    std::map<Vector, int> numbers;
    const auto numberOf = [&](const Vector& x)
    {
        const int number = numbers.emplace(x, numbers.size()).first->second;
        united.points.resize(numbers.size(), x);
        return number;
    };
    bool anyIsBuried = false;
    for (const ShellFace& face : faces)
    {
        std::vector<Piece> pieces{Piece(face.corners.begin(), face.corners.end())};
        for (const ShellFace* blade : columns.near(face))
        {
            splitPieces(pieces, face.corners, blade->corners);
        }
        for (const Piece& piece : pieces)
        {
            const bool isBuried = columns.windingAt(middleOf(piece), face.shell) !=
                                  (shells[face.shell].isCavity ? 1 : 0);
            anyIsBuried = anyIsBuried || isBuried;
            for (std::size_t i = 2; !isBuried && i < piece.size(); ++i)
            {
                united.faces.push_back(
                    {{numberOf(piece[0]), numberOf(piece[i - 1]), numberOf(piece[i]), -1},
                     face.patch});
            }
        }
    }
    // A shell that passes through itself can spoil the count. The cut then names the place.
    if (anyIsBuried && isClosed(united))
    {
        hull = std::move(united);
    }
}

} // namespace spindrift
