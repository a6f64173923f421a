// What the readers of a blockMeshDict share.
#pragma once

#include "foamCase/CaseFiles.h"

namespace spindrift
{

// Projects the vertices that ask for it, and numbers those that have names. Returns those numbers.
std::map<std::string, int> spellPlainly(Dictionary& mesh);

// Removes `prescale` and `scale`, and returns their factor along each axis.
Vector takeScale(Dictionary& mesh);

void passOverBlockMeshOptions(CaseFiles& files, const Dictionary& mesh);

} // namespace spindrift
