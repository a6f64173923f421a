// What the files in 0/ ask of a patch, in the solver's own terms.
#pragma once

#include "core/TimeTable.h"
#include "mesh/BlockMesh.h"

namespace spindrift
{

struct PatchCondition
{
    enum class Velocity
    {
        slip,
        given,    // by `value`
        flowRate, // by the first component of `value`, inward
        wave,     // face by face
        open      // follows the interior
    };

    // What an open patch gives to fluid that comes in.
    enum class Backflow
    {
        unchanged,
        normalOnly,
        given
    };

    enum class Pressure
    {
        free,
        fixed,
        total
    };

    Velocity velocity = Velocity::slip;
    TimeTable value;
    Backflow backflow = Backflow::unchanged;
    Pressure pressure = Pressure::free;
    TimeTable pressureValue;         // of p_rgh
    std::optional<Real> inflowAlpha; // otherwise the neighbouring cell's
    bool waveAlpha = false;
    Real contactAngle = pi / 2; // through the first phase
    Location where;

    bool fixesPressure() const { return pressure != Pressure::free; }
};

struct FieldFiles
{
    const Dictionary& velocity;
    const Dictionary& alpha;
    const Dictionary& pressure;
};

// The entry of a field's boundaryField that applies to a patch: by name, group or pattern.
const Dictionary* boundaryEntry(const Dictionary& field, const Patch& patch);

// Refuses conditions that are unknown or that contradict each other.
PatchCondition readPatchCondition(const Patch& patch, const FieldFiles& files);

} // namespace spindrift
