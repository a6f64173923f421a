#include "mesh/BlockMesh.h"

#include "mesh/BlockEntries.h"

#include <algorithm>

namespace spindrift
{
namespace
{

struct Hex
{
    Block block;
    std::array<std::vector<Real>, 3> nodes; // ascending, by direction
    Location where;
};

std::vector<Vector> readVertices(const Dictionary& dictionary)
{
    const Real scale = dictionary.positiveOr("scale", dictionary.positiveOr("convertToMeters", 1));
    std::vector<Vector> vertices;
    for (const Item& vertex : dictionary.at("vertices").list())
    {
        if (vertex.isWord("project"))
        {
            throw NotRectilinear(vertex.where, "a vertex is projected");
        }
        vertices.push_back(scale * vertex.vector());
    }
    return vertices;
}

void refuseUnsupported(const Dictionary& dictionary)
{
    const std::map<std::string, std::string> causes{{"edges", "curved edges"},
                                                    {"faces", "projected faces"},
                                                    {"mergePatchPairs", "merged patch pairs"}};
    for (const auto& [keyword, cause] : causes)
    {
        if (const Entry* entry = dictionary.find(keyword);
            entry != nullptr && !entry->list().empty())
        {
            throw NotRectilinear(entry->where, fmt::format("there are {}", cause));
        }
    }
    for (const char* keyword : {"transform", "prescale"})
    {
        if (const Entry* entry = dictionary.find(keyword))
        {
            entry->fail("this is not supported. Apply it to the vertices instead.");
        }
    }
}

// Finds which way each of the block's axes runs, and checks that its corners make a box.
void orient(Hex& hex, const std::vector<Vector>& vertices)
{
    Block& block = hex.block;
    const auto corner = [&](int number) { return vertices[block.vertices[number]]; };
    const std::array<Vector, 3> edges{corner(1) - corner(0), corner(3) - corner(0),
                                      corner(4) - corner(0)};
    const Real tolerance = 1e-9 * length(edges[0] + edges[1] + edges[2]);
    bool isBox = abs(dot(cross(edges[0], edges[1]), edges[2])) > 0;
    for (int axis = 0; axis < 3; ++axis)
    {
        const Vector& edge = edges[axis];
        const auto d = static_cast<int>(
            std::ranges::max_element(edge, {}, [](Real x) { return abs(x); }) - edge.begin());
        block.directionOf[axis] = d;
        block.reversed[axis] = edge[d] < 0;
        isBox = isBox && abs(edge[(d + 1) % 3]) + abs(edge[(d + 2) % 3]) <= tolerance;
    }
    for (int number = 0; number < 8; ++number)
    {
        const Vector steps{number % 4 == 1 || number % 4 == 2 ? 1. : 0., number % 4 >= 2 ? 1. : 0.,
                           number >= 4 ? 1. : 0.};
        const Vector expected =
            corner(0) + steps[0] * edges[0] + steps[1] * edges[1] + steps[2] * edges[2];
        isBox = isBox && length(corner(number) - expected) <= tolerance;
    }
    if (!isBox)
    {
        throw NotRectilinear(hex.where, "this block is skewed, flat or not axis-aligned");
    }
}

Hex hexOf(const BlockEntry& entry, const std::vector<Vector>& vertices)
{
    Hex hex{{{}, entry.vertices}, {}, entry.where};
    orient(hex, vertices);
    for (int axis = 0; axis < 3; ++axis)
    {
        std::vector<Real> nodes = entry.nodes[axis].front();
        if (std::ranges::count(entry.nodes[axis], nodes) < 4)
        {
            throw NotRectilinear(hex.where, "parallel edges are graded differently");
        }
        const int d = hex.block.directionOf[axis];
        for (Real& node : nodes)
        {
            node = std::lerp(vertices[entry.vertices[0]][d], vertices[entry.vertices[6]][d], node);
        }
        std::ranges::sort(nodes);
        hex.nodes[d] = std::move(nodes);
    }
    return hex;
}

std::vector<Hex> readHexes(const Dictionary& dictionary)
{
    const std::vector<Vector> vertices = readVertices(dictionary);
    std::vector<Hex> hexes;
    for (const BlockEntry& entry : readBlockEntries(dictionary, std::ssize(vertices)))
    {
        hexes.push_back(hexOf(entry, vertices));
    }
    return hexes;
}

// Merges the blocks' nodes in one direction, and finds each block's place among them.
std::vector<Real> mergeNodes(std::vector<Hex>& hexes, int d)
{
    std::vector<Real> nodes;
    Real narrowest = huge;
    for (const Hex& hex : hexes)
    {
        const std::vector<Real>& own = hex.nodes[d];
        nodes.insert(nodes.end(), own.begin(), own.end());
        for (std::size_t node = 1; node < own.size(); ++node)
        {
            narrowest = min(narrowest, own[node] - own[node - 1]);
        }
        if (!(narrowest > 1e-12 * (abs(own.front()) + abs(own.back()))))
        {
            hex.where.fail("this block has cells too thin to tell their sides apart.");
        }
    }
    const Real tolerance = 1e-4 * narrowest;
    std::ranges::sort(nodes);
    nodes.erase(
        std::unique(nodes.begin(), nodes.end(), [&](Real a, Real b) { return b - a < tolerance; }),
        nodes.end());
    const auto place = [&](Real x)
    { return static_cast<int>(std::ranges::lower_bound(nodes, x - tolerance) - nodes.begin()); };
    for (Hex& hex : hexes)
    {
        Box& cells = hex.block.cells;
        cells = cells.along(d, place(hex.nodes[d].front()), place(hex.nodes[d].back()));
        if (cells.high[d] - cells.low[d] + 1 != std::ssize(hex.nodes[d]))
        {
            throw NotRectilinear(
                hex.where,
                fmt::format("this block's cells do not line up with another block's along {}",
                            axisName(d)));
        }
    }
    return nodes;
}

} // namespace

Index Block::numberOf(const Triple& cell) const
{
    Index number = 0;
    for (int axis = 2; axis >= 0; --axis)
    {
        const int d = directionOf[axis];
        number = number * (cells.high[d] - cells.low[d]) +
                 (reversed[axis] ? cells.high[d] - 1 - cell[d] : cell[d] - cells.low[d]);
    }
    return firstCell + number;
}

BlockMesh::BlockMesh(const Dictionary& dictionary)
{
    refuseUnsupported(dictionary);
    std::vector<Hex> hexes = readHexes(dictionary);
    for (int d = 0; d < 3; ++d)
    {
        nodes[d] = mergeNodes(hexes, d);
    }
    if (static_cast<Real>(nodes[0].size()) * static_cast<Real>(nodes[1].size() * nodes[2].size()) >
        1e15)
    {
        dictionary.at("blocks").fail("the grid has more cells than any machine has memory for.");
    }
    for (Hex& hex : hexes)
    {
        if (std::ranges::any_of(blocks, [&](const Block& other)
                                { return other.cells.overlap(hex.block.cells).size() > 0; }))
        {
            hex.where.fail("this block overlaps an earlier one.");
        }
        hex.block.firstCell = coveredCells();
        blocks.push_back(hex.block);
    }
    readPatches(dictionary, *this);
    dictionary.rejectMisspellingsOf(
        {"scale", "convertToMeters", "boundary", "patches", "defaultPatch"});
}

Triple BlockMesh::cells() const
{
    const auto count = [&](int d) { return static_cast<int>(nodes[d].size()) - 1; };
    return {count(0), count(1), count(2)};
}

Index BlockMesh::coveredCells() const
{
    return blocks.empty() ? 0 : blocks.back().firstCell + blocks.back().cells.size();
}

const Block* BlockMesh::blockAt(const Triple& cell) const
{
    const auto block = std::ranges::find_if(blocks, [&](const Block& candidate)
                                            { return candidate.cells.contains(cell); });
    return block == blocks.end() ? nullptr : &*block;
}

std::optional<int> BlockMesh::patchAt(const Triple& cell, int direction, int outward) const
{
    for (std::size_t patch = 0; patch < patches.size(); ++patch)
    {
        for (const BlockSide& side : patches[patch].sides)
        {
            if (side.direction == direction && side.outward == outward && side.cells.contains(cell))
            {
                return static_cast<int>(patch);
            }
        }
    }
    return std::nullopt;
}

} // namespace spindrift
