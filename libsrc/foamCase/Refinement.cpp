// A mesh that refines itself is solved on a fixed grid, as fine all over as its budget allows.
#include "core/Log.h"
#include "foamCase/Readers.h"

namespace spindrift
{
namespace
{

// Of the cells that the case allows itself: a step of Spindrift's costs that much less.
constexpr Real budget = 4;

BlockMesh refined(BlockMesh mesh, const Triple& factors)
{
    const auto scale = [&](Box& box)
    {
        for (int d = 0; d < 3; ++d)
        {
            box = box.along(d, factors[d] * box.low[d], factors[d] * box.high[d]);
        }
    };
    Index cells = 0;
    for (Block& block : mesh.blocks)
    {
        scale(block.cells);
        block.firstCell = cells;
        cells += block.cells.size();
    }
    for (Patch& patch : mesh.patches)
    {
        for (auto& [box, d, outward] : patch.sides)
        {
            scale(box);
            const int layer = outward > 0 ? box.high[d] - 1 : box.low[d];
            box = box.along(d, layer, layer + 1);
        }
    }
    for (int d = 0; d < 3; ++d)
    {
        const std::vector<Real> coarse = mesh.nodes[d];
        mesh.nodes[d].resize(factors[d] * (coarse.size() - 1) + 1, coarse.back());
        for (std::size_t i = 0; i + 1 < mesh.nodes[d].size(); ++i)
        {
            mesh.nodes[d][i] = std::lerp(coarse[i / factors[d]], coarse[i / factors[d] + 1],
                                         static_cast<Real>(i % factors[d]) / factors[d]);
        }
    }
    return mesh;
}

} // namespace

void refineMesh(FoamCase& foam, const Dictionary& settings)
{
    CaseMesh& mesh = foam.description.mesh;
    const int levels = min(settings.at("maxRefinement").integer(0), 10);
    const auto cells = static_cast<Real>(mesh.blocks.coveredCells());
    const Real allowed = budget * max(cells, settings.at("maxCells").positive());
    const int dimensions = mesh.blocks.emptyDirection ? 2 : 3;
    const int factor =
        min(1 << levels,
            static_cast<int>(min(std::pow(allowed / cells, 1.0 / dimensions) + 1e-9, 1e6)));
    foam.files.passOver(settings, ".*");
    note("the mesh does not refine itself. Each cell is cut into {} along each side, where the "
         "case's "
         "finest would be cut into {}; maxCells sets that.",
         factor, 1 << levels);

    Triple factors{factor, factor, factor};
    if (mesh.blocks.emptyDirection)
    {
        factors[*mesh.blocks.emptyDirection] = 1;
    }
    const auto coarse = [factors](const Triple& cell) {
        return Triple{cell[0] / factors[0], cell[1] / factors[1], cell[2] / factors[2]};
    };
    mesh.blocks = refined(mesh.blocks, factors);
    mesh.cellNumber = [coarse, number = mesh.cellNumber](const Triple& cell)
    { return number(coarse(cell)); };
    mesh.faceNumber = [coarse, number = mesh.faceNumber](int patch, PatchFace face)
    {
        face.cell = coarse(face.cell);
        return number(patch, face);
    };
}

} // namespace spindrift
