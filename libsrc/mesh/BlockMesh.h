// A blockMeshDict whose blocks form one rectilinear grid. What no block covers is solid.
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

struct BlockMesh
{
    explicit BlockMesh(const Dictionary& dictionary);

    Triple cells() const;
    Index coveredCells() const;
    const Block* blockAt(const Triple& cell) const;

    // The patch on a side of a covered cell, if that side is a boundary.
    std::optional<int> patchAt(const Triple& cell, int direction, int outward) const;

    std::array<std::vector<Real>, 3> nodes;
    std::vector<Block> blocks;
    std::vector<Patch> patches;
    std::array<bool, 3> periodic{};
    std::optional<int> emptyDirection;
};

// Gives each outer side of a block its patch, and finds the periodic and empty directions.
void readPatches(const Dictionary& dictionary, BlockMesh& mesh);

} // namespace spindrift
