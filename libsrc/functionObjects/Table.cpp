#include "functionObjects/Table.h"

#include "core/Parallel.h"
#include "core/TextFile.h"
#include "io/OutputFile.h"
#include "io/TimeName.h"

#include <algorithm>

namespace spindrift
{
namespace
{

namespace fs = std::filesystem;

// An earlier run may have gone on past the time from which this one will write again, and may
// have been killed in the middle of a row.
void dropRowsAfter(const fs::path& file, Real time)
{
    const std::string text = readBytes(file, file.string());
    std::size_t kept = 0;
    for (std::size_t end = 0; (end = text.find('\n', kept)) != std::string::npos; kept = end + 1)
    {
        if (timeIn(std::string_view(text).substr(kept, text.find('\t', kept) - kept))
                .value_or(-huge) > time)
        {
            break;
        }
    }
    fs::resize_file(file, kept);
}

} // namespace

Table::Table(const FunctionContext& context, const std::string& fileName,
             const std::vector<std::string>& columns, const std::vector<std::string>& notes)
    : file_(context.folder / context.startName / fileName), startTime_(context.flow.time)
{
    for (const std::string& note : notes)
    {
        header_ += "# " + note + '\n';
    }
    header_ += "# Time" + (columns.empty() ? "" : '\t' + joined(columns, "\t")) + '\n';
}

void Table::open()
{
    const Real ownStart = timeIn(file_.parent_path().filename().string()).value_or(startTime_);
    for (const auto& [start, folder] : timeFolders(file_.parent_path().parent_path()))
    {
        const fs::path earlier = folder / file_.filename();
        if (start < ownStart && fs::exists(earlier))
        {
            dropRowsAfter(earlier, startTime_);
        }
        if (std::error_code unlessEmpty; start > ownStart && fs::remove(earlier))
        {
            fs::remove(folder, unlessEmpty);
        }
    }
    prepareFolder(file_.parent_path(), 0);
    std::FILE* stream = std::fopen(file_.c_str(), "w");
    if (stream == nullptr)
    {
        failToWrite(file_);
    }
    stream_.reset(stream, std::fclose);
    append(header_);
}

void Table::append(const std::string& text)
{
    if (std::fputs(text.c_str(), stream_.get()) < 0 || std::fflush(stream_.get()) != 0)
    {
        failToWrite(file_);
    }
}

void Table::addRow(Real time, const std::vector<std::string>& cells)
{
    parallel::onMaster(
        [&]
        {
            if (!stream_)
            {
                open();
            }
            append(fmt::format("{}\t{}\n", time, joined(cells, "\t")));
        });
}

void Table::addRow(Real time, const std::vector<Real>& values)
{
    std::vector<std::string> cells(values.size());
    std::ranges::transform(values, cells.begin(),
                           [](Real value) { return fmt::format("{}", value); });
    addRow(time, cells);
}

} // namespace spindrift
