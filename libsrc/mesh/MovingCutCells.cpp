// The part of CutCells that follows moving bodies. It always starts again from the fixed walls, so
// the cut depends on where the bodies are, and not on how they came there.
#include "mesh/CutCells.h"

#include <algorithm>
#include <utility>

namespace spindrift
{
namespace
{

// The lists look no further than this from a cut cell.
constexpr int bandDepth = 2;

// The open share of the strip of that width along one side of a cell.
Real openShareOfStrip(const CutView& cut, Index n, int side, Real width)
{
    Below strip{{}, side % 2 == 0 ? width : width - 1};
    strip.normal[side / 2] = side % 2 == 0 ? 1 : -1;
    return cut.isCut(n) ? cut.openPart(n).volumeBelow(strip) / width : cut[n].openShare;
}

} // namespace

CutCells::CutCells(std::shared_ptr<const CutCells> fixed)
    : strides_(fixed->strides_), holes_(fixed->holes_), hostRecords_(fixed->hostRecords_),
      hostCells_(fixed->hostCells_), hostTriangles_(fixed->triangles_.download()),
      tags_(fixed->tags_), walls_(fixed->walls_), fixed_(std::move(fixed)),
      owners_(hostRecords_.size(), noBody), isInBand_(hostRecords_.size())
{
}

void CutCells::removeBodies(const Layout& layout)
{
    const auto restore = [&](Index n)
    {
        hostRecords_[n] = fixed_->hostRecords_[n];
        owners_[n] = noBody;
        isInBand_[n] = 0;
    };
    std::ranges::for_each(band_, restore, [&](const Triple& cell) { return layout.index(cell); });
    std::ranges::for_each(filledCells_, restore);
    band_.clear();
    filledCells_.clear();
    movingCells_.clear();
    hostCells_.resize(fixed_->hostCells_.size());
    walls_.resize(hostCells_.size());
    tags_.resize(fixed_->tags_.size());
    hostTriangles_.resize(tags_.size());
}

// It is grown along one direction after another.
void CutCells::findBand(const Layout& layout)
{
    const Box whole = layout.whole();
    const auto add = [&](const Triple& cell)
    {
        if (std::exchange(isInBand_[layout.index(cell)], 1) == 0)
        {
            band_.push_back(cell);
        }
    };
    std::ranges::for_each(movingCells_, add, [&](Index n) { return layout.cellAt(n); });
    // A body that lies against a fixed wall covers cells that are in that one's lists.
    for (const Index n : filledCells_)
    {
        if (fixed_->hostRecords_[n] != wholeRecord)
        {
            add(layout.cellAt(n));
        }
    }
    for (int d = 0; d < 3; ++d)
    {
        for (std::size_t i = 0, count = band_.size(); i < count; ++i)
        {
            Triple cell = band_[i];
            const int end = min(cell[d] + bandDepth + 1, whole.high[d]);
            for (cell[d] = max(cell[d] - bandDepth, whole.low[d]); cell[d] < end; ++cell[d])
            {
                add(cell);
            }
        }
    }
}

void CutCells::takeFixedCutAndFaces()
{
    lists_.cut = fixed_->lists_.cut;
    std::erase_if(lists_.cut, [&](Index n) { return isInBand(n); });
    lists_.faces = fixed_->lists_.faces;
    for (std::vector<WalledFace>& faces : lists_.faces)
    {
        std::erase_if(faces, [&](const WalledFace& face) { return isInBand(face.face); });
    }
}

void CutCells::placeBodies(const Grid& grid, const BodyCut& bodies)
{
    const Layout& layout = grid.layout();
    removeBodies(layout);
    for (const auto& [n, body] : bodies.solids)
    {
        hostRecords_[n] = solidRecord;
        owners_[n] = static_cast<std::int16_t>(body);
        filledCells_.push_back(n);
    }
    for (const auto& [n, facets] : bodies.cells)
    {
        hostRecords_[n] = static_cast<int>(hostCells_.size());
        addRecord(facets, grid.sizes(layout.cellAt(n)));
        owners_[n] = static_cast<std::int16_t>(std::ranges::max(facets, {}, &Facet::body).body);
        movingCells_.push_back(n);
    }
    for (const Index n : movingCells_)
    {
        matchApertures(grid, n);
        markNearCells(layout, n);
    }
    findBand(layout);
    const auto isRevised = [&](Index n) { return isInBand(n); };
    takeFixedCutAndFaces();
    lists_.near = fixed_->lists_.near;
    std::erase_if(lists_.near, isRevised);
    lists_.pieces = fixed_->lists_.pieces;
    std::erase_if(lists_.pieces, [&](const WallPiece& piece) { return isInBand(piece.cell); });
    lists_.shore = fixed_->lists_.shore.without(isRevised);
    lists_.closedGhosts = fixed_->lists_.closedGhosts.without(isRevised);
    for (const Triple& cell : band_)
    {
        list(grid, cell);
    }
    upload();
}

// What passes through a face in a step lies just before it at the start, and just behind it at the
// end. So the mean is exact even for a flat wall, which closes a face all at once.
Real CutCells::meanAperture(const Grid& grid, const CutCells& next,
                            const std::vector<Twist>& displacements, int d,
                            const Triple& cell) const
{
    const CutView before = hostView();
    const CutView after = next.hostView();
    const Triple lowCell = shifted(cell, d, -1);
    const Index high = grid.layout().index(cell);
    const Index low = high - strides_[d];
    const Real ends = (before.aperture(d, high) + after.aperture(d, high)) / 2;
    const int body = std::max({bodyAt(low), bodyAt(high), next.bodyAt(low), next.bodyAt(high)});
    const auto isShut = [&](Index n) { return before.isSolid(n) && after.isSolid(n); };
    if (body == noBody || abs(ends - before.aperture(d, high)) < 1e-12 || isShut(low) ||
        isShut(high) || grid.isGhost(cell, d) || grid.isGhost(lowCell, d))
    {
        return ends;
    }
    const Real shift = displacements[body].at(grid.faceCentre(d, cell))[d];
    const auto strip = [&](const CutView& cut, bool isHigh)
    {
        const Real width = min(1.0, abs(shift) / grid.width(d, cell[d] - (isHigh ? 0 : 1)));
        return openShareOfStrip(cut, isHigh ? high : low, sideOf(d, isHigh ? -1 : 1), width);
    };
    return abs(shift) < 1e-3 * grid.width(d, cell[d])
               ? ends
               : clamp((strip(before, shift < 0) + strip(after, shift > 0)) / 2, 1e-3 * ends, 1.0);
}

void CutCells::sweepTo(const Grid& grid, const CutCells& next,
                       const std::vector<Twist>& displacements)
{
    const Layout& layout = grid.layout();
    std::vector<Index> swept;
    std::ranges::set_union(movingCells_, next.movingCells_, std::back_inserter(swept));
    std::vector<CutCell> records;
    for (const Index n : swept)
    {
        CutCell& record = records.emplace_back(hostView()[n]);
        for (int side = 0; side < 6; ++side)
        {
            const int d = side / 2;
            const Triple face = shifted(layout.cellAt(n), d, side % 2);
            const bool isInner = layout.whole().contains(face) && face[d] > -layout.halo[d];
            record.apertures[side] =
                isInner ? meanAperture(grid, next, displacements, d, face)
                        : (record.apertures[side] + next.hostView()[n].apertures[side]) / 2;
        }
    }
    movingCells_ = std::move(swept);
    for (std::size_t i = 0; i < records.size(); ++i)
    {
        const Index n = movingCells_[i];
        const Vector wall = wallOf(n);
        hostRecords_[n] = static_cast<int>(hostCells_.size());
        hostCells_.push_back(records[i]);
        walls_.push_back(wall);
    }
    // A body that comes in from outside brings cells that the band did not have.
    for (const Triple& cell : next.band_)
    {
        if (std::exchange(isInBand_[layout.index(cell)], 1) == 0)
        {
            band_.push_back(cell);
        }
    }
    std::ranges::for_each(movingCells_, [&](Index n) { markNearCells(layout, n); });
    takeFixedCutAndFaces();
    for (const Triple& cell : band_)
    {
        listCutAndFaces(grid, cell);
    }
    uploadCutAndFaces();
}

} // namespace spindrift
