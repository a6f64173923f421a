#include "mesh/Grid.h"

#include "core/Parallel.h"

#include <algorithm>
#include <limits>

namespace spindrift
{
namespace
{

int foldedIndex(int i, int cells, bool periodic)
{
    if (i >= 0 && i < cells)
    {
        return i;
    }
    const int period = periodic ? cells : 2 * cells;
    const int wrapped = (i % period + period) % period;
    return wrapped < cells ? wrapped : period - 1 - wrapped;
}

bool evenlySpaced(const std::vector<Real>& nodes)
{
    const Real width = (nodes.back() - nodes.front()) / static_cast<Real>(nodes.size() - 1);
    return std::ranges::adjacent_find(nodes, [&](Real a, Real b)
                                      { return abs(b - a - width) > 1e-10 * width; }) ==
           nodes.end();
}

} // namespace

std::array<View<const Real>, 3> readAll(const FaceField& field)
{
    const auto view = [&](int d) { return field[field[d].size() > 0 ? d : (d + 1) % 3].read(); };
    return {view(0), view(1), view(2)};
}

Grid::Grid(BlockMesh mesh, int haloDepth, std::vector<Structure> structures, const Triple& parts)
    : mesh_(std::move(mesh)), structures_(std::move(structures)),
      decomposition_(mesh_.cells(), mesh_.periodic,
                     Decomposition::chooseParts(mesh_.cells(), parallel::size(), haloDepth, parts)),
      owned_(decomposition_.boxOf(parallel::rank()))
{
    Triple cells{};
    Triple depths{};
    Halo::Neighbours neighbours{};
    for (int d = 0; d < 3; ++d)
    {
        cells[d] = owned_.high[d] - owned_.low[d];
        neighbours[d] = {decomposition_.neighbour(parallel::rank(), d, -1),
                         decomposition_.neighbour(parallel::rank(), d, 1)};
        if (mesh_.emptyDirection != d)
        {
            depths[d] = haloDepth;
            directions_.push_back(d);
        }
    }
    layout_ = Layout(cells, depths);
    if (layout_.size > std::numeric_limits<int>::max())
    {
        throw InputError("A rank is limited to 2^31 cells. Use more ranks.");
    }
    halo_ = Halo(layout_, neighbours);
    for (int d = 0; d < 3; ++d)
    {
        placeNodes(d);
    }
    sortSides();
    findSolids();
    buildMetric();
}

void Grid::placeNodes(int d)
{
    const std::vector<Real>& all = mesh_.nodes[d];
    const int depth = layout_.halo[d];
    const auto widthOf = [&](int i)
    {
        const int cell = foldedIndex(owned_.low[d] + i, mesh_.cells()[d], mesh_.periodic[d]);
        return all[cell + 1] - all[cell];
    };
    std::vector<Real>& nodes = nodes_[d];
    nodes.assign(all.begin() + owned_.low[d], all.begin() + owned_.high[d] + 1);
    std::vector<Real> centres(nodes.size());
    for (std::size_t i = 0; i < nodes.size(); ++i)
    {
        centres[i] = nodes[i] + widthOf(static_cast<int>(i)) / 2;
    }
    deviceNodes_[d] = Array<Real>(nodes);
    deviceCentres_[d] = Array<Real>(centres);
    for (int layer = 0; layer < depth; ++layer)
    {
        nodes.insert(nodes.begin(), nodes.front() - widthOf(-1 - layer));
        nodes.push_back(nodes.back() + widthOf(layout_.cells[d] + layer));
    }
    uniformWidths_[d] = (all.back() - all.front()) / mesh_.cells()[d];
}

void Grid::sortSides()
{
    for (int patch = 0; patch < std::ssize(mesh_.patches); ++patch)
    {
        for (const auto& [cells, d, outward] : mesh_.patches[patch].sides)
        {
            if (mesh_.patches[patch].type != "cyclic")
            {
                sides_[{d, outward, cells.low[d]}].emplace_back(cells, patch);
            }
        }
    }
}

// Block by block, since a grid with a body cut out of it has too many to search for each cell.
void Grid::findHoles()
{
    solid_.assign(layout_.size, true);
    const Box whole = layout_.whole();
    for (const Block& block : mesh_.blocks)
    {
        std::array<std::vector<int>, 3> covered;
        for (int d = 0; d < 3; ++d)
        {
            for (int i = whole.low[d]; i < whole.high[d]; ++i)
            {
                const int global = globalCell(shifted({}, d, i))[d];
                if (global >= block.cells.low[d] && global < block.cells.high[d])
                {
                    covered[d].push_back(i);
                }
            }
        }
        const auto count = [&](int d) { return static_cast<int>(covered[d].size()); };
        Box{{}, {count(0), count(1), count(2)}}.forEach(
            [&](const Triple& at) {
                solid_[layout_.index({covered[0][at[0]], covered[1][at[1]], covered[2][at[2]]})] =
                    false;
            });
    }
}

void Grid::findSolids()
{
    hasSolids_ = !structures_.empty() || mesh_.coveredCells() < globalCellCount();
    if (!hasSolids_)
    {
        return;
    }
    findHoles();
    for (const Structure& structure : structures_)
    {
        bool coversACell = false;
        layout_.whole().forEach(
            [&](const Triple& cell)
            {
                if (structure.contains(globalCentre(cell)))
                {
                    solid_[layout_.index(cell)] = true;
                    coversACell = true;
                }
            });
        if (!parallel::any(coversACell))
        {
            structure.where.fail(fmt::format(
                "'{}' contains no cell's centre. Move it into the grid, or refine the grid.",
                structure.name));
        }
        if (std::ranges::count(mesh_.patches, structure.name, &Patch::name) > 0)
        {
            structure.where.fail(
                fmt::format("'{}' is already the name of a patch.", structure.name));
        }
        mesh_.patches.push_back({structure.name, "wall", {}, {}, structure.where});
    }
    if (!parallel::any(std::find(solid_.begin(), solid_.end(), false) != solid_.end()))
    {
        throw InputError("constant/structures: the structures leave no fluid.");
    }
}

void Grid::buildMetric()
{
    if (!hasSolids_ && std::ranges::all_of(mesh_.nodes, evenlySpaced))
    {
        return;
    }
    std::vector<Real> values(layout_.size);
    for (int d = 0; d < 3; ++d)
    {
        // From the global nodes, so that every rank has the same bits for the same cell.
        layout_.whole().forEach(
            [&](const Triple& cell)
            {
                const int i = globalCell(cell)[d];
                values[layout_.index(cell)] = mesh_.nodes[d][i + 1] - mesh_.nodes[d][i];
            });
        widths_[d] = Field(values);
    }
    markSlipSolids({});
}

void Grid::markSlipSolids(const std::vector<Index>& solidCells)
{
    if (widths_[0].size() == 0)
    {
        return;
    }
    std::vector<float> kinds(layout_.size, CellKind::fluid);
    std::ranges::transform(solid_, kinds.begin(),
                           [](bool solid)
                           { return solid ? CellKind::noSlipSolid : CellKind::fluid; });
    for (const Index n : solidCells)
    {
        kinds[n] = CellKind::slipSolid;
    }
    kinds_ = Array<float>(kinds);
    halo_.fill({&kinds_});
}

Range Grid::innerLowFaces(int d) const
{
    return layout_.range(layout_.interior().along(d, endsAt(d, -1) ? 1 : 0, layout_.cells[d]));
}

Range Grid::innerFaces(int d) const
{
    return layout_.range(layout_.interior().along(d, endsAt(d, -1) ? 1 : 0,
                                                  layout_.cells[d] + (endsAt(d, 1) ? 0 : 1)));
}

Vector Grid::faceCentre(int d, const Triple& cell) const
{
    Vector point = centre(cell);
    point[d] = node(d, cell[d]);
    return point;
}

Real Grid::narrowestWidth(int d) const
{
    Real narrowest = huge;
    for (std::size_t i = 1; i < mesh_.nodes[d].size(); ++i)
    {
        narrowest = min(narrowest, mesh_.nodes[d][i] - mesh_.nodes[d][i - 1]);
    }
    return narrowest;
}

Triple Grid::globalCell(const Triple& cell) const
{
    Triple global = mesh_.cells();
    for (int d = 0; d < 3; ++d)
    {
        global[d] = foldedIndex(owned_.low[d] + cell[d], global[d], mesh_.periodic[d]);
    }
    return global;
}

Vector Grid::globalCentre(const Triple& cell) const
{
    const Triple global = globalCell(cell);
    const auto middle = [&](int d)
    { return (mesh_.nodes[d][global[d]] + mesh_.nodes[d][global[d] + 1]) / 2; };
    return {middle(0), middle(1), middle(2)};
}

std::optional<int> Grid::patchAt(const Triple& cell, int d, int outward) const
{
    const Triple beyond = shifted(cell, d, outward);
    const bool outside =
        endsAt(d, outward) && (outward < 0 ? beyond[d] < 0 : beyond[d] >= layout_.cells[d]);
    if (isSolid(cell) || (!outside && !isSolid(beyond)))
    {
        return std::nullopt;
    }
    const Triple global = globalCell(cell);
    if (const auto layer = sides_.find({d, outward, global[d]}); layer != sides_.end())
    {
        for (const auto& [cells, patch] : layer->second)
        {
            if (cells.contains(global))
            {
                return patch;
            }
        }
    }
    const auto structure = std::ranges::find_if(structures_, [&](const Structure& body)
                                                { return body.contains(globalCentre(beyond)); });
    return static_cast<int>(std::ssize(mesh_.patches) - (structures_.end() - structure));
}

LinearInSpace Grid::linear(const Vector& slopes, int staggered) const
{
    LinearInSpace function{};
    for (int place = 0; place < 3; ++place)
    {
        const int d = layout_.loopOrder()[place];
        function.positions[place] = (d == staggered ? deviceNodes_ : deviceCentres_)[d].read();
        function.slopes[place] = slopes[d];
    }
    return function;
}

FaceField Grid::newFaceField() const
{
    FaceField field;
    for (const int d : directions_)
    {
        field[d] = newField();
    }
    return field;
}

} // namespace spindrift
