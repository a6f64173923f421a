// What the VTK writers share.
#pragma once

#include "core/Types.h"

#include <vtkDoubleArray.h>
#include <vtkSmartPointer.h>

#include <filesystem>
#include <vector>

class vtkXMLPDataWriter;

namespace spindrift
{

// With room for `count` values in all.
vtkSmartPointer<vtkDoubleArray> newVtkArray(const std::string& name, int components, Index count);

vtkSmartPointer<vtkDoubleArray> vtkArrayOf(const std::string& name, int components,
                                           const std::vector<Real>& values);

// Writes each rank's piece, and the file that lists them.
void writePieces(vtkXMLPDataWriter& writer, const std::filesystem::path& file);

} // namespace spindrift
