// Blocks that form one rectilinear grid. What no block covers is solid.
#pragma once

#include "core/Dictionary.h"
#include "mesh/Layout.h"

#include <optional>

namespace spindrift
{

struct Block
{
    Box cells;
    std::array<int, 8> vertices{};
    Triple directionOf{};           // of each of the block's own axes
    std::array<bool, 3> reversed{}; // the same
    Index firstCell = 0;

    // The place of a cell in blockMesh's numbering.
    Index numberOf(const Triple& cell) const;
};

// The faces on one side of a layer of cells.
struct BlockSide
{
    Box cells;
    int direction = 0;
    int outward = 1;
};

struct Patch
{
    std::string name;
    std::string type;
    std::vector<std::string> groups;
    std::vector<BlockSide> sides;
    Location where;
};

// The empty direction of an axisymmetric grid is as wide as `slope` times the distance from the
// axis.
struct Wedge
{
    int radial;
    Real axis; // its place along that direction
    Real slope;

    Real depthAt(Real place) const { return slope * abs(place - axis); }
};

struct BlockMesh
{
    BlockMesh() = default;

    // From vertices, blocks and patches by number, as in a plain blockMeshDict.
    explicit BlockMesh(const Dictionary& dictionary);

    Triple cells() const;
    Index coveredCells() const;

    // The corner of a cell that is lowest in each direction.
    Vector corner(const Triple& cell) const
    {
        return {nodes[0][cell[0]], nodes[1][cell[1]], nodes[2][cell[2]]};
    }

    const Block* blockAt(const Triple& cell) const;

    // The patch on a side of a covered cell, if that side is a boundary.
    std::optional<int> patchAt(const Triple& cell, int direction, int outward) const;

    std::array<std::vector<Real>, 3> nodes;
    std::vector<Block> blocks;
    std::vector<Patch> patches;
    std::array<bool, 3> periodic{};
    std::optional<int> emptyDirection; // of one cell; empty patches further apart are slip walls
    std::optional<Wedge> wedge;
};

// Gives each outer side of a block its patch, and finds the periodic and empty directions.
void readPatches(const Dictionary& dictionary, BlockMesh& mesh);

// The latter alone. It refuses patches of a type, or in a place, that the grid cannot have.
void findSpecialDirections(BlockMesh& mesh);

} // namespace spindrift
