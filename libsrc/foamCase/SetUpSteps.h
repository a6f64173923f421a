// The programs that a case expects to have been run before the solver. Spindrift runs none of them.
#pragma once

#include "foamCase/FoamCase.h"

namespace spindrift
{

// For a case without a polyMesh: adds an obstacle for each step that would change blockMesh's mesh,
// and says whether there is none.
bool refuseUnfinishedMesh(FoamCase& foam);

bool asksForSnappyHexMesh(const CaseFiles& files);

// Whether the case has the dictionary or the script of a program that alters a mesh.
bool mayHaveAlteredMesh(const CaseFiles& files);

// Those dictionaries have done their work in a mesh that is not blockMesh's.
void passOverMeshing(CaseFiles& files);

} // namespace spindrift
