// This rank's part of a rectilinear staggered grid.
#pragma once

#include "mesh/BlockMesh.h"
#include "mesh/Decomposition.h"
#include "mesh/Halo.h"
#include "mesh/Metric.h"

#include <functional>

namespace spindrift
{

using Field = Array<Real>;

// A component on the faces of each direction. That of an empty direction has size 0.
using FaceField = std::array<Field, 3>;

// Views of all components. An empty direction borrows another's, where its zero stride cancels it.
std::array<View<const Real>, 3> readAll(const FaceField& field);

// A body cut from the grid in whole cells: those whose centres it contains.
struct Structure
{
    std::string name;
    std::function<bool(const Vector&)> contains;
    Location where;
};

class Grid
{
public:
    // Each structure becomes a wall patch. `parts` is the decomposition to use if it fits.
    Grid(BlockMesh mesh, int haloDepth, std::vector<Structure> structures = {},
         const Triple& parts = {});

    const BlockMesh& mesh() const { return mesh_; }
    const Decomposition& decomposition() const { return decomposition_; }
    const Layout& layout() const { return layout_; }
    const Halo& halo() const { return halo_; }

    // The directions that are not empty.
    const std::vector<int>& directions() const { return directions_; }
    Index stride(int d) const { return layout_.stride[d]; }
    Index globalCellCount() const { return Box{{}, mesh_.cells()}.size(); }
    bool hasSolids() const { return hasSolids_; }

    // This rank's cells in global indices. Everything below takes local ones, halo included.
    const Box& owned() const { return owned_; }

    Range cells() const { return layout_.range(layout_.interior()); }
    Range everything() const { return Range::upTo(layout_.size); }

    // Both faces of each cell.
    Range faces(int d) const
    {
        return layout_.range(layout_.interior().along(d, 0, layout_.cells[d] + 1));
    }

    // The low face of each cell, or both faces, without those on the sides of the grid.
    Range innerLowFaces(int d) const;
    Range innerFaces(int d) const;

    bool endsAt(int d, int side) const { return halo_.neighbours()[d][side > 0 ? 1 : 0] < 0; }

    Real node(int d, int i) const { return nodes_[d][i + layout_.halo[d]]; }
    Real width(int d, int i) const { return node(d, i + 1) - node(d, i); }
    Real centre(int d, int i) const { return (node(d, i) + node(d, i + 1)) / 2; }
    Vector centre(const Triple& cell) const
    {
        return {centre(0, cell[0]), centre(1, cell[1]), centre(2, cell[2])};
    }
    Vector widths(const Triple& cell) const
    {
        return {width(0, cell[0]), width(1, cell[1]), width(2, cell[2])};
    }
    Vector faceCentre(int d, const Triple& cell) const;
    Real narrowestWidth(int d) const;

    // The global cell that a local one stands for: wrapped if periodic, mirrored otherwise.
    Triple globalCell(const Triple& cell) const;
    bool isSolid(const Triple& cell) const { return hasSolids_ && solid_[layout_.index(cell)]; }

    // The patch between a fluid cell and its neighbour, if that is solid or outside.
    std::optional<int> patchAt(const Triple& cell, int d, int outward) const;

    // Says which solid cells are slip walls; the rest are no-slip.
    void markSlipSolids(const std::vector<Index>& solidCells);

    // slopes . x at cell centres, or at the centres of the faces of direction `staggered`.
    LinearInSpace linear(const Vector& slopes, int staggered = -1) const;

    Field newField() const { return Field::zeros(layout_.size); }
    FaceField newFaceField() const;
    void fillHalo(FaceField& field) const
    {
        halo_.fill({&field.front(), &field[1], &field.back()});
    }

    template<class Visitor>
    auto withMetric(Visitor visit) const
    {
        if (kinds_.size() == 0)
        {
            return visit(UniformMetric{uniformWidths_});
        }
        return visit(GeneralMetric{{widths_[0].read(), widths_[1].read(), widths_[2].read()},
                                   kinds_.read()});
    }

private:
    void placeNodes(int d);
    void sortSides();
    void findHoles();
    void findSolids();
    void buildMetric();
    Vector globalCentre(const Triple& cell) const;

    BlockMesh mesh_;
    std::vector<Structure> structures_;
    Decomposition decomposition_;
    Box owned_;
    Layout layout_;
    Halo halo_;
    std::vector<int> directions_;
    std::array<std::vector<Real>, 3> nodes_;
    std::array<Array<Real>, 3> deviceNodes_;
    std::array<Array<Real>, 3> deviceCentres_;

    // The patches' sides by direction, outward sign and layer: a staircase has very many.
    std::map<Triple, std::vector<std::pair<Box, int>>> sides_;
    bool hasSolids_ = false;
    std::vector<bool> solid_;
    Vector uniformWidths_{};
    std::array<Field, 3> widths_;
    Array<float> kinds_;
};

} // namespace spindrift
