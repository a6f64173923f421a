#include "io/VtkSupport.h"

#include "core/Parallel.h"
#include "io/OutputFile.h"

#include <vtkMPIController.h>
#include <vtkXMLPDataWriter.h>

namespace spindrift
{
namespace
{

vtkMultiProcessController* controller()
{
    static vtkMPIController* const instance = []
    {
        vtkObject::GlobalWarningDisplayOff(); // failures are reported once, by writePieces
        vtkMPIController* created = vtkMPIController::New();
        created->Initialize(nullptr, nullptr, 1);
        parallel::beforeFinalising(
            [created]
            {
                created->Finalize(1);
                created->Delete();
            });
        return created;
    }();
    return instance;
}

} // namespace

vtkSmartPointer<vtkDoubleArray> newVtkArray(const std::string& name, int components, Index count)
{
    auto array = vtkSmartPointer<vtkDoubleArray>::New();
    array->SetName(name.c_str());
    array->SetNumberOfComponents(components);
    if (!array->SetNumberOfValues(count))
    {
        throw std::bad_alloc();
    }
    return array;
}

vtkSmartPointer<vtkDoubleArray> vtkArrayOf(const std::string& name, int components,
                                           const std::vector<Real>& values)
{
    auto array = newVtkArray(name, components, std::ssize(values));
    std::copy(values.begin(), values.end(), array->GetPointer(0));
    return array;
}

void writePieces(vtkXMLPDataWriter& writer, const std::filesystem::path& file)
{
    writer.SetController(controller());
    writer.SetFileName(file.c_str());
    writer.SetNumberOfPieces(parallel::size());
    writer.SetStartPiece(parallel::rank());
    writer.SetEndPiece(parallel::rank());
    writer.SetEncodeAppendedData(0);
    writer.SetHeaderTypeToUInt64();
    writer.SetCompressionLevel(1);
    parallel::together(
        [&]
        {
            if (writer.Write() == 0 || writer.GetErrorCode() != 0)
            {
                failToWrite(file);
            }
        });
}

} // namespace spindrift
