#include "foamCase/motion/Regridding.h"

#include "foamCase/Rescaling.h"
#include "geometry/Contour.h"
#include "mesh/BlockEntries.h"

#include <algorithm>
#include <deque>
#include <set>
#include <utility>

namespace spindrift
{
namespace
{

Box boxOf(const Triple& cell)
{
    return {cell, {cell[0] + 1, cell[1] + 1, cell[2] + 1}};
}

bool isOuter(const BlockMesh& mesh, const BlockSide& side)
{
    const int d = side.direction;
    return side.outward < 0 ? side.cells.low[d] == 0 : side.cells.high[d] == mesh.cells()[d];
}

// It faces the fluid.
void addFace(const Bounds& face, int d, int outward, int patch, Surface& faces)
{
    Vector second = face.low;
    Vector fourth = face.high;
    std::swap(second[(d + 1) % 3], fourth[(d + 1) % 3]);
    if (outward > 0)
    {
        std::swap(second, fourth);
    }
    faces.add({face.low, second, face.high}, patch);
    faces.add({face.low, face.high, fourth}, patch);
}

// Calls reach(from, to) outward from the seeds, and goes on from `to` if that says so.
template<class Reach>
void flood(const Box& within, std::deque<Triple> front, Reach reach)
{
    for (; !front.empty(); front.pop_front())
    {
        for (int side = 0; side < 6; ++side)
        {
            const Triple next = shifted(front.front(), side / 2, 2 * (side % 2) - 1);
            if (within.contains(next) && reach(front.front(), next))
            {
                front.push_back(next);
            }
        }
    }
}

std::set<Triple> holesFrom(const BlockMesh& mesh, std::set<Triple> holes)
{
    const Triple cells = mesh.cells();
    const auto place = [&](const Triple& cell)
    { return (Index{cell[2]} * cells[1] + cell[1]) * cells[0] + cell[0]; };
    std::vector<bool> isCovered(Box{{}, cells}.size());
    for (const Block& block : mesh.blocks)
    {
        block.cells.forEach([&](const Triple& cell) { isCovered[place(cell)] = true; });
    }
    flood({{}, cells}, {holes.begin(), holes.end()},
          [&](const Triple& /*from*/, const Triple& to)
          { return !isCovered[place(to)] && holes.insert(to).second; });
    return holes;
}

} // namespace

Bounds boundsOf(const BlockMesh& mesh, const BlockSide& side)
{
    Bounds bounds{mesh.corner(side.cells.low), mesh.corner(side.cells.high)};
    const int d = side.direction;
    bounds.low[d] = bounds.high[d] = side.outward < 0 ? bounds.low[d] : bounds.high[d];
    return bounds;
}

void fillHolesBehind(CaseMesh& mesh, const std::vector<int>& patches, Surface& faces)
{
    BlockMesh& blocks = mesh.blocks;
    std::set<Triple> holes;
    for (const int patch : patches)
    {
        std::erase_if(blocks.patches[patch].sides,
                      [&](const BlockSide& side)
                      {
                          if (isOuter(blocks, side))
                          {
                              return false;
                          }
                          side.cells.forEach(
                              [&](const Triple& cell)
                              {
                                  holes.insert(shifted(cell, side.direction, side.outward));
                                  addFace(
                                      boundsOf(blocks, {boxOf(cell), side.direction, side.outward}),
                                      side.direction, side.outward, patch, faces);
                              });
                          return true;
                      });
    }
    if (holes.empty())
    {
        return;
    }
    holes = holesFrom(blocks, std::move(holes));
    for (const Patch& patch : blocks.patches)
    {
        for (const BlockSide& side : patch.sides)
        {
            side.cells.forEach(
                [&](const Triple& cell)
                {
                    if (holes.contains(shifted(cell, side.direction, side.outward)))
                    {
                        patch.where.fail(fmt::format(
                            "'{}' bounds the same hole in the mesh as '{}', which moves. "
                            "Give the moving body as a structure instead.",
                            patch.name, blocks.patches[patches.front()].name));
                    }
                });
        }
    }
    std::vector<Box> boxes;
    std::ranges::transform(holes, std::back_inserter(boxes), boxOf);
    for (int d = 0; d < 3; ++d)
    {
        joinBoxes(boxes, d);
    }
    for (const Box& box : boxes)
    {
        blocks.blocks.push_back({box, {}, {0, 1, 2}, {}, blocks.coveredCells()});
    }
    // They start in the solid, where any first value will do.
    mesh.cellNumber = [holes, number = mesh.cellNumber](const Triple& cell)
    { return holes.contains(cell) ? 0 : number(cell); };
    if (mesh.meanIn)
    {
        mesh.meanIn = [holes, mean = mesh.meanIn](const Triple& cell, const auto& values)
        { return holes.contains(cell) ? values(0) : mean(cell, values); };
    }
}

void coverBareSides(CaseMesh& mesh)
{
    BlockMesh& blocks = mesh.blocks;

    std::map<std::pair<int, Triple>, Triple> standIns; // by side and cell
    for (int side = 0; side < 6; ++side)
    {
        const int d = side / 2;
        const int outward = 2 * (side % 2) - 1;
        const int layer = side % 2 * (blocks.cells()[d] - 1);
        std::map<Triple, std::pair<int, Triple>> owners; // the patch, and its nearest true face
        std::deque<Triple> front;
        for (int patch = 0; patch < std::ssize(blocks.patches); ++patch)
        {
            for (const BlockSide& own : blocks.patches[patch].sides)
            {
                const bool isHere =
                    own.direction == d && own.outward == outward && isOuter(blocks, own);
                (isHere ? own.cells : Box{})
                    .forEach(
                        [&](const Triple& cell) {
                            owners[front.emplace_back(cell)] = {patch, cell};
                        });
            }
        }
        std::map<int, std::vector<Box>> gained;
        flood(Box{{}, blocks.cells()}.along(d, layer, layer + 1), front,
              [&](const Triple& from, const Triple& to)
              {
                  if (owners.contains(to) || blocks.blockAt(to) == nullptr)
                  {
                      return false;
                  }
                  const auto [patch, nearest] = owners[to] = owners.at(from);
                  gained[patch].push_back(boxOf(to));
                  standIns[{side, to}] = nearest;
                  return true;
              });
        for (auto& [patch, boxes] : gained)
        {
            joinBoxes(boxes, (d + 1) % 3);
            joinBoxes(boxes, (d + 2) % 3);
            std::ranges::for_each(boxes,
                                  [&, own = patch](const Box& box) {
                                      blocks.patches[own].sides.push_back({box, d, outward});
                                  });
        }
    }
    mesh.faceNumber = [standIns, number = mesh.faceNumber](int patch, PatchFace face)
    {
        const auto found = standIns.find({sideOf(face.direction, face.outward), face.cell});
        face.cell = found != standIns.end() ? found->second : face.cell;
        return number(patch, face);
    };
}

std::optional<int> sideTakenBy(const BlockMesh& mesh, int patch)
{
    const std::vector<BlockSide>& sides = mesh.patches[patch].sides;
    if (sides.empty())
    {
        return std::nullopt;
    }
    const int side = sideOf(sides.front().direction, sides.front().outward);
    const auto isThere = [&](const BlockSide& own)
    { return isOuter(mesh, own) && sideOf(own.direction, own.outward) == side; };
    const auto sharesIt = [&](const Patch& other)
    { return std::ranges::any_of(other.sides, isThere); };
    return std::ranges::all_of(sides, isThere) && std::ranges::count_if(mesh.patches, sharesIt) == 1
               ? std::optional(side)
               : std::nullopt;
}

void extendSide(CaseMesh& mesh, int side, Real distance)
{
    BlockMesh& blocks = mesh.blocks;
    const int d = side / 2;
    const bool isLow = side % 2 == 0;
    const int old = blocks.cells()[d];
    std::vector<Real>& nodes = blocks.nodes[d];
    const Real step = isLow ? nodes[0] - nodes[1] : nodes[old] - nodes[old - 1];
    const int added = static_cast<int>(std::ceil(distance / abs(step))) + 1;
    for (int i = 0; i < added; ++i)
    {
        nodes.insert(isLow ? nodes.begin() : nodes.end(),
                     (isLow ? nodes.front() : nodes.back()) + step);
    }
    const int offset = isLow ? added : 0;
    renumber(
        mesh, d, [=](int i) { return i == 0 ? 0 : i + (i == old ? added : offset); },
        [=](int i) { return clamp(i - offset, 0, old - 1); });
}

} // namespace spindrift
