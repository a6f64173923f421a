// The cells that a wall passes through. The plain loops take every cell as whole or solid, and
// short lists then put these right.
#pragma once

#include "mesh/Blend.h"
#include "mesh/Cutter.h"

namespace spindrift
{

// The velocity on a face with less of itself open comes from its neighbours.
inline constexpr Real narrowAperture = 0.1;

struct CutCell
{
    Real openShare;
    std::array<Real, 6> apertures; // by side
    Vector centroid;               // of the open part, in the unit cube

    // Its triangles: those of its open sides, and then its walls by patch.
    int first;
    int firstWall;
    int end;
};

// Every cell has a record, but those that are not cut share these.
enum CellRecord : int
{
    wholeRecord,
    nearRecord, // whole, with a cut cell among its 26 neighbours
    solidRecord,
    firstCutRecord
};

struct CutView
{
    View<const int> records;
    View<const CutCell> cells;
    View<const Triangle> triangles;
    std::array<Index, 3> strides;

    SPINDRIFT_KERNEL const CutCell& operator[](Index n) const { return cells[records[n]]; }
    SPINDRIFT_KERNEL bool isCut(Index n) const { return records[n] >= firstCutRecord; }
    SPINDRIFT_KERNEL bool isSolid(Index n) const { return records[n] == solidRecord; }
    SPINDRIFT_KERNEL bool isNearWall(Index n) const { return records[n] == nearRecord || isCut(n); }

    // Of the low face of cell n. An opening has the open cell's.
    SPINDRIFT_KERNEL Real aperture(int d, Index n) const
    {
        return max((*this)[n].apertures[sideOf(d, -1)],
                   (*this)[n - strides[d]].apertures[sideOf(d, 1)]);
    }

    SPINDRIFT_KERNEL Index beyond(Index n, int side) const
    {
        return side % 2 == 0 ? n - strides[side / 2] : n + strides[side / 2];
    }

    // The aperture of a side that leads to another open cell, and 0 for any other.
    SPINDRIFT_KERNEL Real passage(Index n, int side) const
    {
        return strides[side / 2] == 0 || isSolid(beyond(n, side)) ? 0 : (*this)[n].apertures[side];
    }

    SPINDRIFT_KERNEL OpenPart openPart(Index n) const
    {
        return {triangles, (*this)[n].first, (*this)[n].end};
    }
};

// What one patch has of the wall in one cell.
struct WallPiece
{
    Index cell;
    int patch;
    int first; // of its triangles
    int end;
    Vector corner; // the cell's lowest
    Vector widths;
    Vector centre;
    Vector areaVector; // into the solid
    Real area;
};

// An open face of a cut cell, with fluid on its other side too.
struct WalledFace
{
    Index face;
    Vector centre;
};

class CutCells
{
public:
    CutCells(const Grid& grid, const Cut& cut, std::vector<bool> holes);

    CutView view() const { return {records_.read(), cells_.read(), triangles_.read(), strides_}; }

    // The same for the host to read.
    CutView hostView() const;

    // The rank's own: those that are cut, and those that are cut or near a cut.
    const Array<Index>& cutCells() const { return cutCells_; }
    const Array<Index>& nearCells() const { return nearCells_; }

    const Array<WalledFace>& walledFaces(int d) const { return walledFaces_[d]; }

    // Of the rank's own cells, in their order.
    const std::vector<WallPiece>& pieces() const { return pieces_; }

    int patchOf(int triangle) const { return patches_[triangle]; }

    // The sum of a cell's wall areas, as vectors into the solid.
    const Vector& wallOf(Index n) const { return walls_[hostRecords_[n]]; }

    // The open part of a side, in the unit cube.
    Moments openingOf(Index n, int side) const;
    Bounds boundsOfOpening(Index n, int side) const;

    // The open share of the line along d through a point of the unit cube.
    Real openSpan(Index n, int d, const Vector& point) const;

    // Whether a cell is solid because no block covers it.
    bool isHole(Index n) const { return holes_[n]; }

    // Two layers of solid cells take the mean of the open ones beside them.
    const Blend& shore() const { return shore_; }

    // The ghost cells that no patch fills take their mirror images' values.
    const Blend& closedGhosts() const { return closedGhosts_; }

private:
    void addRecord(const std::vector<Facet>& facets, const Vector& widths);
    void matchApertures(const Grid& grid);
    void markNearCells(const Grid& grid);
    void listCellsAndFaces(const Grid& grid);
    void listPieces(const Grid& grid, const Triple& cell);
    void findShore(const Grid& grid);
    void findClosedGhosts(const Grid& grid);

    std::array<Index, 3> strides_;
    std::vector<bool> holes_;
    std::vector<int> hostRecords_;
    std::vector<CutCell> hostCells_;
    std::vector<Triangle> hostTriangles_;
    std::vector<int> patches_;  // by triangle
    std::vector<int> sides_;    // the same
    std::vector<Vector> walls_; // by record
    std::vector<WallPiece> pieces_;
    Array<int> records_;
    Array<CutCell> cells_;
    Array<Triangle> triangles_;
    Array<Index> cutCells_;
    Array<Index> nearCells_;
    std::array<Array<WalledFace>, 3> walledFaces_;
    Blend shore_;
    Blend closedGhosts_;
};

// Calls visit(cell) for the block of cells that reach one further than `cell` along each direction.
template<class Visitor>
void forEachAround(const Layout& layout, const Triple& cell, Visitor visit)
{
    Box{{cell[0] - 1, cell[1] - 1, cell[2] - 1}, {cell[0] + 2, cell[1] + 2, cell[2] + 2}}
        .overlap(layout.whole())
        .forEach(visit);
}

} // namespace spindrift
