// The patches of a blockMeshDict.
#include "mesh/BlockEntries.h"

#include <algorithm>

namespace spindrift
{
namespace
{

using Corners = std::array<int, 4>; // sorted

struct OuterSide
{
    BlockSide side;
    int number = 0; // by block, and then by side
    bool taken = false;
};

using OuterSides = std::map<Corners, OuterSide>;

// Blocks join where they share a side's vertices. The sides that remain are the boundary.
OuterSides findOuterSides(const BlockMesh& mesh)
{
    OuterSides sides;
    int number = 0;
    for (const Block& block : mesh.blocks)
    {
        for (int side = 0; side < 6; ++side, ++number)
        {
            Corners corners = verticesOfSide[side];
            for (int& corner : corners)
            {
                corner = block.vertices[corner];
            }
            std::ranges::sort(corners);
            const int d = block.directionOf[side / 2];
            const int outward = (side % 2 == 1) != block.reversed[side / 2] ? 1 : -1;
            const int layer = outward > 0 ? block.cells.high[d] - 1 : block.cells.low[d];
            if (sides.erase(corners) == 0)
            {
                sides[corners] = {{block.cells.along(d, layer, layer + 1), d, outward}, number};
            }
        }
    }
    return sides;
}

void addPatch(BlockMesh& mesh, OuterSides& outer, Patch patch, const Item& faces)
{
    for (const Item& face : faces.list())
    {
        Corners corners{};
        std::ranges::transform(face.list(4), corners.begin(), &Item::integer);
        std::ranges::sort(corners);
        const auto found = outer.find(corners);
        if (found == outer.end() || found->second.taken)
        {
            face.fail(fmt::format("this face of patch '{}' is {}.", patch.name,
                                  found == outer.end() ? "not an outer side of any block"
                                                       : "already in a patch"));
        }
        found->second.taken = true;
        patch.sides.push_back(found->second.side);
    }
    mesh.patches.push_back(std::move(patch));
}

void addDefaultPatch(const Dictionary& dictionary, BlockMesh& mesh, const OuterSides& outer)
{
    const Patch rest = readDefaultPatch(dictionary);
    auto named = std::ranges::find(mesh.patches, rest.name, &Patch::name);
    Patch& patch = named == mesh.patches.end() ? mesh.patches.emplace_back(rest) : *named;
    std::map<int, BlockSide> unlisted;
    for (const auto& [corners, side] : outer)
    {
        if (!side.taken)
        {
            unlisted[side.number] = side.side;
        }
    }
    for (const auto& [number, side] : unlisted)
    {
        patch.sides.push_back(side);
    }
    std::erase_if(mesh.patches, [](const Patch& candidate) { return candidate.sides.empty(); });
}

void refuseBaffles(const BlockMesh& mesh, const Patch& patch)
{
    for (const BlockSide& side : patch.sides)
    {
        const int d = side.direction;
        const Box beyond = side.cells.along(d, side.cells.low[d] + side.outward,
                                            side.cells.high[d] + side.outward);
        if (std::ranges::any_of(mesh.blocks, [&](const Block& block)
                                { return block.cells.overlap(beyond).size() > 0; }))
        {
            throw NotRectilinear(patch.where,
                                 fmt::format("patch '{}' is a wall of no thickness", patch.name));
        }
    }
}

// Cyclic and empty patches must take every outer side in their direction at the ends of the grid.
void checkWholeDirection(const BlockMesh& mesh, const Patch& patch, int d)
{
    const int cells = mesh.cells()[d];
    for (const Patch& other : mesh.patches)
    {
        for (const BlockSide& side : other.sides)
        {
            if (side.direction != d)
            {
                continue;
            }
            const bool atEnd = side.cells.low[d] == (side.outward > 0 ? cells - 1 : 0);
            const Box opposite =
                side.cells.along(d, cells - 1 - side.cells.low[d], cells - side.cells.low[d]);
            Index facing = 0;
            for (std::size_t block = 0; atEnd && block < mesh.blocks.size(); ++block)
            {
                facing += mesh.blocks[block].cells.overlap(opposite).size();
            }
            if ((other.type == patch.type) != atEnd || (atEnd && facing != opposite.size()))
            {
                other.where.fail(fmt::format(
                    "patch '{}' does not fit patch '{}': {} patches must cover both "
                    "ends of the grid along {}, and nothing else.{}",
                    other.name, patch.name, patch.type, axisName(d),
                    patch.type == "empty" ? " Sides that no patch lists are empty." : ""));
            }
        }
    }
}

} // namespace

void readPatches(const Dictionary& dictionary, BlockMesh& mesh)
{
    OuterSides outer = findOuterSides(mesh);
    for (const auto& [patch, faces] : readPatchEntries(dictionary))
    {
        addPatch(mesh, outer, patch, *faces);
    }
    addDefaultPatch(dictionary, mesh, outer);
    for (const Patch& patch : mesh.patches)
    {
        refuseBaffles(mesh, patch);
    }
    findSpecialDirections(mesh);
}

void findSpecialDirections(BlockMesh& mesh)
{
    for (const Patch& patch : mesh.patches)
    {
        checkPatchType(patch);
        if (patch.type == "wedge")
        {
            throw NotRectilinear(patch.where, fmt::format("patch '{}' is a wedge", patch.name));
        }
        for (int d = 0; d < 3 && (patch.type == "cyclic" || patch.type == "empty"); ++d)
        {
            if (std::ranges::count(patch.sides, d, &BlockSide::direction) == 0)
            {
                continue;
            }
            checkWholeDirection(mesh, patch, d);
            mesh.periodic[d] = patch.type == "cyclic";
            // In a 1D case the other empty direction acts as a pair of slip walls.
            if (patch.type == "empty" && mesh.cells()[d] == 1)
            {
                mesh.emptyDirection = max(d, mesh.emptyDirection.value_or(0));
            }
        }
    }
}

} // namespace spindrift
