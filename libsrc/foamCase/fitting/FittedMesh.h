#pragma once

#include "foamCase/fitting/Spacing.h"

namespace spindrift
{

// A grid round the mesh, with the mesh's boundary as its sides and its walls.
CaseMesh fitGrid(SourceMesh source, const GridWishes& wishes);

// Lets the lists of the source's values be read at the cells and faces of the grid.
void mapOntoGrid(SourceMesh source, CaseMesh& mesh);

// From blockMeshDict and snappyHexMeshDict, with no meshing.
CaseMesh readSnappyMesh(CaseFiles& files, const std::string& blockMeshDict, GridWishes wishes);

} // namespace spindrift
