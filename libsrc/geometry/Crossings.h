// Where the lines of a rectilinear lattice meet surfaces. All cutting starts from these, so the
// order, orientation and number of the triangles hardly matter.
#pragma once

#include "geometry/Surface.h"

#include <span>

namespace spindrift
{

// In cell widths. A node this near a surface is on it, and a gap this narrow is none.
inline constexpr Real touching = 1e-3;

// A line that has triangles this near on both sides of it runs through a crack, which is closed.
inline constexpr Real widestGap = 0.15;

struct Crossing
{
    Real at;       // along the line
    Real miss;     // of the line from the triangle, in cell widths
    Vector normal; // of unit length: as the triangle's corners turn, or out of a shape
    int patch;
    std::array<float, 2> aside{}; // the way from the line to the triangle
};

// The empty direction of a 2D grid has one node, in its middle.
using Lattice = std::array<std::vector<Real>, 3>;

class Crossings
{
public:
    explicit Crossings(const Lattice& lattice);

    // `patches` are by region. A region whose patch is negative is left out.
    void add(const Surface& surface, const std::vector<int>& patches);
    void add(const Shape& shape, int patch);
    void add(const Crossings& others);

    // After the last has been added. Of the near misses, it keeps only those that close a crack or
    // touch.
    void sort();

    // Removes those of the two patches where they lie on each other.
    void cancel(int patch, int other);

    // All on the line through a node, in order. Those of a shape end with the lattice.
    const std::vector<Crossing>& onLine(int d, const Triple& node) const
    {
        return lines_[d][lineOf(d, node)];
    }

    // Those from a node to the next one along d, with those that touch either.
    std::span<const Crossing> onEdge(int d, const Triple& node) const;

    // Calls visit(d, node) for the first node of each line.
    template<class Visitor>
    void forEachLine(Visitor visit) const
    {
        for (int d = 0; d < 3; ++d)
        {
            for (std::size_t line = 0; line < lines_[d].size(); ++line)
            {
                const std::size_t across = lattice_[(d + 1) % 3].size();
                Triple node{};
                node[(d + 1) % 3] = static_cast<int>(line % across);
                node[(d + 2) % 3] = static_cast<int>(line / across);
                visit(d, node);
            }
        }
    }

    const Lattice& lattice() const { return lattice_; }
    Vector point(const Triple& node) const
    {
        return {lattice_[0][node[0]], lattice_[1][node[1]], lattice_[2][node[2]]};
    }

    // Of the narrower cell beside a node.
    Real width(int d, int node) const { return widths_[d][node]; }

private:
    std::size_t lineOf(int d, const Triple& node) const
    {
        return node[(d + 1) % 3] + lattice_[(d + 1) % 3].size() * node[(d + 2) % 3];
    }

    Real widthAcross(int d, const Triple& node) const;
    std::pair<int, int> nodesNear(int d, Real low, Real high) const;
    void add(const Triangle& triangle, int patch, int d);
    void trace(const Shape& shape, int patch, int d, const Triple& node);

    const Lattice& lattice_;
    std::array<std::vector<Real>, 3> widths_;
    std::array<std::vector<std::vector<Crossing>>, 3> lines_;
};

} // namespace spindrift
