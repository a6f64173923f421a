#include "Support.h"
#include "mesh/Grading.h"

namespace spindrift
{
namespace
{

using Mesh = OnDevice;

std::vector<Real> nodesOf(int cells, const std::string& grading)
{
    return gradedNodes(cells, Dictionary::parse("g " + grading + ";").at("g").single());
}

TEST(Grading, GivesTheRatioOfLastToFirstCell)
{
    EXPECT_THAT(nodesOf(3, "4"),
                testing::Pointwise(testing::DoubleNear(1e-15), {0., 1. / 7, 3. / 7, 1.}));
    EXPECT_THAT(nodesOf(4, "((1 1 3) (3 1 1))"),
                testing::Pointwise(testing::DoubleNear(1e-15), {0., 0.0625, 0.25, 0.625, 1.}));
}

// An L, whose second block is written with its axes turned and reversed.
const std::string lShape =
    "vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1) (3 0 0) (3 1 0) (3 "
    "0 1) (3 1 1) (1 2 0) (0 2 0) (1 2 1) (0 2 1));"
    "defaultPatch { name walls; type wall; } blocks (hex (0 1 2 3 4 5 6 7) (2 2 1) simpleGrading "
    "(1 1 1) hex (3 2 12 13 7 6 14 15) (2 1 1) simpleGrading (1 1 1)";

TEST(BlockMesh, JoinsBlocksInAnyVertexOrder)
{
    const BlockMesh mesh(
        Dictionary::parse(lShape + " hex (8 9 2 1 10 11 6 5) (2 2 1) simpleGrading (1 3 1));"));
    EXPECT_EQ(mesh.nodes[0], (std::vector<Real>{0, 0.5, 1, 2.5, 3}));
    EXPECT_EQ(mesh.coveredCells(), 10);
    EXPECT_EQ(mesh.blockAt({3, 2, 0}), nullptr);
    EXPECT_EQ(mesh.blockAt({3, 1, 0})->numberOf({3, 1, 0}), 7);
    EXPECT_TRUE(mesh.patchAt({1, 2, 0}, 0, 1));
    EXPECT_FALSE(mesh.patchAt({1, 1, 0}, 0, 1));
}

TEST(BlockMesh, RefusesWhatIsNotRectilinear)
{
    const auto meshing = [](const std::string& text)
    { return [text] { const BlockMesh mesh(Dictionary::parse(text)); }; };
    EXPECT_THAT(meshing(lShape + " hex (8 9 2 1 10 11 6 5) (3 2 1) simpleGrading (1 1 1));"),
                refusedWith("do not line up"));
    EXPECT_THAT(meshing(lShape + " hex (8 9 12 1 10 11 14 5) (2 2 1) simpleGrading (1 1 1));"),
                refusedWith("skewed"));
    EXPECT_THAT(meshing(lShape + "); edges (arc 0 1 (0.5 -0.1 0));"), refusedWith("curved"));
}

TEST(Decomposition, TilesEightBillionCellsOn4096Ranks)
{
    const Triple cells{2048, 2048, 2048};
    const Decomposition decomposition(cells, {true, true, false},
                                      Decomposition::chooseParts(cells, 4096, 2));
    Index total = 0;
    for (int rank = 0; rank < 4096; ++rank)
    {
        const Box box = decomposition.boxOf(rank);
        total += box.size();
        EXPECT_EQ(box.size(), 128 * 128 * 128);
        EXPECT_EQ(decomposition.boxOf(decomposition.neighbour(rank, 0, 1)).low[0],
                  box.high[0] % 2048);
        EXPECT_EQ(decomposition.neighbour(rank, 2, -1) == Decomposition::noRank, box.low[2] == 0);
    }
    EXPECT_EQ(total, Index{1} << 33);
    const BlockMesh mesh(Dictionary::parse(blockMeshOf({.cells = cells})));
    EXPECT_EQ(mesh.blocks[0].numberOf({2047, 2047, 2047}), total - 1);
}

TEST(Decomposition, TakesPrimesAndRefusesTooManyRanks)
{
    EXPECT_EQ(Decomposition::chooseParts({97, 13, 1}, 7, 2), (Triple{7, 1, 1}));
    EXPECT_THAT([] { Decomposition::chooseParts({4, 4, 1}, 5, 2); }, refusedWith("Use 4 ranks"));
}

TEST_F(Mesh, WrapsAndMirrorsHalosThickerThanTheGrid)
{
    TestFlow test({.cells = {3, 1, 2}, .sides = "cyclic cyclic slip", .mixture = {.sigma = 1}});
    const Layout& layout = test.grid.layout();
    const auto label = [](const Triple& cell) { return 1.0 + cell[0] + 10 * cell[2]; };
    std::vector<Real> values(layout.size);
    layout.interior().forEach([&](const Triple& cell)
                              { values[layout.index(cell)] = label(cell); });
    Field field(values);
    test.boundary.complete(field);
    values = field.download();
    layout.whole().along(2, -2, 4).forEach(
        [&](const Triple& cell)
        { EXPECT_EQ(values[layout.index(cell)], label(test.grid.globalCell(cell))); });
}

} // namespace
} // namespace spindrift
