#include "io/VtkPolyData.h"

#include "core/Parallel.h"
#include "io/OutputFile.h"
#include "io/VtkSupport.h"

#include <vtkCellData.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolyDataWriter.h>
#include <vtkXMLPPolyDataWriter.h>
#include <vtkXMLPolyDataWriter.h>

namespace spindrift
{
namespace
{

// Adds the points to `data`, and returns one cell for each group of them.
vtkSmartPointer<vtkCellArray> addGroups(vtkPolyData& data, const std::vector<Polygon>& groups)
{
    const vtkNew<vtkPoints> points;
    points->SetDataTypeToDouble();
    auto cells = vtkSmartPointer<vtkCellArray>::New();
    for (const Polygon& group : groups)
    {
        cells->InsertNextCell(static_cast<int>(group.size()));
        for (const Vector& point : group)
        {
            cells->InsertCellPoint(points->InsertNextPoint(point.data()));
        }
    }
    data.SetPoints(points);
    return cells;
}

template<class Writer>
void writeWhole(vtkPolyData& data, const std::string& file)
{
    const vtkNew<Writer> writer;
    writer->SetInputData(&data);
    writer->SetFileName(file.c_str());
    if constexpr (std::is_base_of_v<vtkXMLWriter, Writer>)
    {
        writer->SetEncodeAppendedData(0);
        writer->SetCompressionLevel(1);
    }
    if (writer->Write() == 0 || writer->GetErrorCode() != 0)
    {
        failToWrite(file);
    }
}

} // namespace

void writeVtkSurface(const std::filesystem::path& stem, const std::vector<Polygon>& polygons,
                     const std::vector<NamedValues>& onPolygons)
{
    const vtkNew<vtkPolyData> surface;
    surface->SetPolys(addGroups(*surface, polygons));
    for (const NamedValues& field : onPolygons)
    {
        surface->GetCellData()->AddArray(vtkArrayOf(field.name, field.components, field.values));
    }
    const auto bytes =
        static_cast<std::size_t>(parallel::sum(200 * static_cast<Real>(polygons.size()) + 4096));
    parallel::onMaster([&] { prepareFolder(stem.parent_path(), bytes); });
    if (parallel::size() == 1)
    {
        writeWhole<vtkXMLPolyDataWriter>(*surface, stem.string() + ".vtp");
        return;
    }
    const vtkNew<vtkXMLPPolyDataWriter> writer;
    writer->SetInputData(surface);
    writePieces(*writer, stem.string() + ".pvtp");
}

void writeVtkPoints(const std::filesystem::path& file, const std::vector<Vector>& points,
                    const std::vector<NamedValues>& fields)
{
    const vtkNew<vtkPolyData> data;
    data->SetVerts(addGroups(*data, {points}));
    for (const NamedValues& field : fields)
    {
        data->GetPointData()->AddArray(vtkArrayOf(field.name, field.components, field.values));
    }
    writeWhole<vtkPolyDataWriter>(*data, file);
}

} // namespace spindrift
