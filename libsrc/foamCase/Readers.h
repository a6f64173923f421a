// The parts of a case, in the order in which they are read. Each adds to the description, or to the
// obstacles.
#pragma once

#include "foamCase/FoamCase.h"

namespace spindrift
{

// Solvers, turbulence and ways of stepping that Spindrift would otherwise leave out without a word.
void refuseWhatCannotBeSolved(FoamCase& foam);

// Whether the case is written for openfoam.org's foamRun.
bool isForFoamRun(CaseFiles& files);

void readPhysics(FoamCase& foam);
void readMotion(FoamCase& foam);
void readSources(FoamCase& foam);
void readFunctions(FoamCase& foam);
void openFields(FoamCase& foam);

// Returns whether there is a mesh.
bool readMesh(FoamCase& foam);

void refuseUnfinishedFields(FoamCase& foam);
void readNumerics(FoamCase& foam);
void readInternalFields(FoamCase& foam);
void readSetFields(FoamCase& foam);
void readBoundaryFields(FoamCase& foam);

// Without a mesh, the types of the conditions can still be checked.
void checkConditionTypes(FoamCase& foam);

void readRelaxationZones(FoamCase& foam);

// For the readers above.

// The entries of a waveVelocity patch, with its wave as the dictionary `wave`.
const Dictionary& withItsWave(FoamCase& foam, const Dictionary& entries, const std::string& patch);

// The values of a `nonuniform` entry by their numbers. `things` are what it must have `count` of.
std::function<Vector(Index)> listedValues(const Entry& entry, bool ofVectors, Index count,
                                          const std::string& things);

bool isNonuniform(const Entry& entry);
bool anyFieldIsNonuniform(FoamCase& foam);
Vector referenceLevelOf(const Dictionary& field, bool ofVectors);

// The plug-ins under `libs`. Other libraries there are OpenFOAM's for the same job, and need no
// note.
void loadOwnLibraries(const Dictionary& settings);

} // namespace spindrift
