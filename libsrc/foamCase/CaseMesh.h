#pragma once

#include "boundary/BoundaryPatch.h"
#include "foamCase/CaseFiles.h"

namespace spindrift
{

std::vector<Index> countFaces(const BlockMesh& mesh); // by patch

// A rectilinear mesh, and the order in which the case's lists of values follow its cells and faces.
struct CaseMesh
{
    BlockMesh blocks;
    Location where;
    std::function<Index(const Triple&)> cellNumber;
    std::function<Index(int patch, const PatchFace&)> faceNumber; // within the patch
    std::vector<std::string> patchesWithoutFaces;
    bool isPolyMesh = false;

    // The lengths of the lists.
    Index cellCount = blocks.coveredCells();
    std::vector<Index> faceCounts = countFaces(blocks);
};

CaseMesh readBlockMesh(CaseFiles& files, const std::string& name);

// `folder` is relative to the case. A mesh that is not a rectilinear grid is refused.
CaseMesh readPolyMesh(const CaseFiles& files, const std::string& folder);

} // namespace spindrift
