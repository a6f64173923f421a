// Finds the walls of a moving body: a structure's, a surface's, those round a hole in the blocks,
// or a side of the grid.
#include "bodies/Motion.h"
#include "core/Log.h"
#include "foamCase/motion/MotionReaders.h"
#include "foamCase/motion/Regridding.h"
#include "functionObjects/PatchChoice.h"
#include "geometry/Faceting.h"

#include <algorithm>
#include <numeric>

namespace spindrift
{
namespace
{

Barrier::Part partOf(Surface surface, const Description& description)
{
    std::vector<int> patches(allPatches(description).size());
    std::iota(patches.begin(), patches.end(), 0);
    return {std::make_shared<Surface>(std::move(surface)), nullptr, patches};
}

void takeFromBarriers(Walls& walls, const std::vector<int>& patches, BodySettings& body)
{
    const auto moves = [&](int patch) { return std::ranges::count(patches, patch) > 0; };
    const auto take = [&](Barrier::Part& part)
    {
        if (!part.surface && moves(part.patches.front()))
        {
            body.parts.push_back(part);
            return true;
        }
        if (!part.surface || std::ranges::none_of(part.patches, moves))
        {
            return false;
        }
        const std::array shares{std::make_shared<Surface>(), std::make_shared<Surface>()};
        for (std::size_t i = 0; i < part.surface->triangles.size(); ++i)
        {
            const int region = part.surface->regions[i];
            shares[moves(part.patches[region]) ? 1 : 0]->add(part.surface->triangles[i], region);
        }
        if (!shares[1]->triangles.empty())
        {
            body.parts.push_back({shares[1], nullptr, part.patches});
            part = {shares[0], nullptr, part.patches};
        }
        return shares[0]->triangles.empty();
    };
    for (Barrier& barrier : walls.barriers)
    {
        std::vector<Barrier::Part> left;
        for (Barrier::Part& part : barrier.parts)
        {
            if (!take(part))
            {
                left.push_back(part);
            }
        }
        barrier.parts = left;
    }
    std::erase_if(walls.barriers, [](const Barrier& barrier) { return barrier.parts.empty(); });
}

void claim(FoamCase& foam, const BodySettings& body, const std::vector<int>& patches)
{
    Description& description = foam.description;
    if (description.motion.moves() || description.mesh.walls.inWholeCells)
    {
        body.where.fail(fmt::format("'{}' cannot move {}.", body.name,
                                    description.motion.moves() ? "in a tank that moves too"
                                                               : "among walls in whole cells"));
    }
    const std::string points = description.start.folder + "/polyMesh/points";
    if (description.start.time != 0 && foam.files.has(points))
    {
        startOf(points).fail(
            "the fields of this time belong to a mesh that has moved. Start from time 0.");
    }
    const std::vector<Patch> all = allPatches(description);
    for (const int patch : patches)
    {
        if (all[patch].type != "wall" && all[patch].type != "patch")
        {
            body.where.fail(fmt::format("'{}' is no wall, and cannot move.", all[patch].name));
        }
        if (!foam.movingPatches.insert(patch).second)
        {
            body.where.fail(fmt::format(
                "'{}' has two motions: it is already part of another body, or moves by its own "
                "entry in constant/structures. Keep one of them.",
                all[patch].name));
        }
    }
    description.mesh.walls.anyMoves = true;
}

void takeWalls(Description& description, const std::vector<int>& patches, BodySettings& body)
{
    CaseMesh& mesh = description.mesh;
    std::vector<int> inMesh;
    for (const int patch : patches)
    {
        const Index number = patch - std::ssize(mesh.blocks.patches);
        if (number < 0)
        {
            inMesh.push_back(patch);
            continue;
        }
        Structure& structure = description.structures[number];
        structure.moves = true;
        const Surface* surface = structure.shape->surface();
        Barrier own;
        own.add(structure.shape,
                std::vector(surface != nullptr ? surface->regionNames.size() : 1, patch));
        body.parts.push_back(own.parts.front());
    }
    if (inMesh.empty())
    {
        return;
    }
    takeFromBarriers(mesh.walls, inMesh, body);
    Surface faces;
    fillHolesBehind(mesh, inMesh, faces);
    if (!faces.triangles.empty())
    {
        body.parts.push_back(partOf(std::move(faces), description));
    }
    for (const int patch : inMesh)
    {
        if (const Patch& own = mesh.blocks.patches[patch]; !own.sides.empty())
        {
            body.where.fail(fmt::format(
                "'{}' lies on a side of the grid. It can move only if it is the whole of "
                "that side, and its motion is prescribed. Otherwise give the body as a "
                "structure, in a mesh that has room for it.",
                own.name));
        }
    }
    coverBareSides(mesh);
}

// How far the corners of a face go in any direction, and how far outward.
std::array<Real, 2> strokeOf(const Description& description, const Paddle& paddle,
                             const Bounds& face, int side)
{
    constexpr int trials = 9973;
    std::array<Real, 2> stroke{};
    for (int trial = 0; trial <= trials; ++trial)
    {
        const Placement placement = paddle.path(
            std::lerp(description.start.time, description.controls.endTime, Real(trial) / trials));
        for (int corner = 0; corner < 8; ++corner)
        {
            const auto end = [&](int d)
            { return ((corner >> d) % 2 == 1 ? face.high : face.low)[d]; };
            const Vector x{end(0), end(1), end(2)};
            const Vector way = placement(x) - x;
            stroke = {max(stroke[0], length(way)),
                      max(stroke[1], (2 * (side % 2) - 1) * way[side / 2])};
        }
    }
    return stroke;
}

// Each is a block behind the patch, which reaches through the sides of the grid.
void addPaddles(Description& description, const BodySettings& body, int patch, int side,
                const std::vector<Paddle>& paddles)
{
    const BlockMesh& blocks = description.mesh.blocks;
    const int d = side / 2;
    const Bounds face = boundsOf(blocks, {{{}, blocks.cells()}, d, 2 * (side % 2) - 1});
    const Real size = length(blocks.corner(blocks.cells()) - blocks.corner({}));
    Real outward = 0;
    for (const Paddle& paddle : paddles)
    {
        const std::array<Real, 2> stroke = strokeOf(description, paddle, face, side);
        outward = max(outward, stroke[1]);
        const Vector margin = (size + 2 * stroke[0]) * Vector{1, 1, 1};
        Bounds block{face.low - margin, face.high + margin};
        (side % 2 == 0 ? block.high : block.low)[d] = face.low[d];
        block.low[1] = max(block.low[1], paddle.span[0]);
        block.high[1] = min(block.high[1], paddle.span[1]);
        Surface surface;
        addBox(surface, block);
        std::ranges::fill(surface.regions, patch);
        const auto number = &paddle - paddles.data() + 1;
        description.bodies.push_back(
            {paddles.size() > 1 ? fmt::format("{}{}", body.name, number) : body.name,
             body.where,
             std::make_shared<GuidedBody>(paddle.path, description.start.time),
             {partOf(std::move(surface), description)}});
    }
    extendSide(description.mesh, side, 1.05 * outward);
}

} // namespace

std::vector<int> patchesNamed(const Description& description, const Entry& list)
{
    const std::vector<bool> isChosen = choosePatches(list, allPatches(description));
    std::vector<int> numbers;
    for (int patch = 0; patch < std::ssize(isChosen); ++patch)
    {
        numbers.resize(numbers.size() + (isChosen[patch] ? 1 : 0), patch);
    }
    return numbers;
}

GuidedBody::Path pathOf(FoamCase& foam, const Dictionary& settings)
{
    const std::shared_ptr<const Motion> motion = Motion::read(settings);
    foam.files.passOver(settings, ".*MotionCoeffs|SDACoeffs");
    motion->at(foam.description.start.time);
    motion->at(foam.description.controls.endTime);
    return [motion](Real time) { return motion->at(time); };
}

void addFreeBody(FoamCase& foam, BodySettings body, const std::vector<int>& patches)
{
    if (patches.empty())
    {
        body.where.fail(fmt::format("'{}' has no patches.", body.name));
    }
    claim(foam, body, patches);
    takeWalls(foam.description, patches, body);
    foam.description.bodies.push_back(std::move(body));
}

void addGuidedBody(FoamCase& foam, BodySettings body, const std::vector<int>& patches,
                   const std::vector<Paddle>& paddles)
{
    Description& description = foam.description;
    const BlockMesh& blocks = description.mesh.blocks;
    const int first = patches.front();
    const auto isCutToo = [first](const Barrier& barrier)
    {
        return std::ranges::any_of(barrier.parts,
                                   [first](const Barrier::Part& part)
                                   {
                                       return part.surface &&
                                              std::ranges::any_of(
                                                  part.surface->regions, [&](int region)
                                                  { return part.patches[region] == first; });
                                   });
    };
    const std::optional<int> side =
        patches.size() == 1 && first < std::ssize(blocks.patches) &&
                std::ranges::none_of(description.mesh.walls.barriers, isCutToo)
            ? sideTakenBy(blocks, first)
            : std::nullopt;
    if (side)
    {
        claim(foam, body, patches);
        addPaddles(description, body, first, *side, paddles);
        return;
    }
    if (paddles.size() > 1)
    {
        body.where.fail("a patch of several paddles must be one whole side of the mesh.");
    }
    body.mover = std::make_shared<GuidedBody>(paddles.front().path, description.start.time);
    addFreeBody(foam, std::move(body), patches);
}

} // namespace spindrift
