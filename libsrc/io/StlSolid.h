#pragma once

#include "core/Dictionary.h"

#include <functional>

namespace spindrift
{

// Whether a point lies inside the closed surface of an ASCII or binary STL file.
std::function<bool(const Vector&)> readStlSolid(const std::filesystem::path& file,
                                                const Entry& named, Real scale);

} // namespace spindrift
