#pragma once

#include "geometry/Hull.h"
#include "mesh/Grid.h"
#include "mesh/Walls.h"

namespace spindrift
{

// The closed surface by which a body cuts this grid. `width` is that of the narrowest cells.
Hull hullOf(const std::string& name, const Location& where, const std::vector<Barrier::Part>& parts,
            const BlockMesh& mesh, Real width, bool turns);

} // namespace spindrift
