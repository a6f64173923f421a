#include "functionObjects/Table.h"

#include "core/Parallel.h"
#include "core/TextFile.h"
#include "functionObjects/OtherResults.h"
#include "io/OutputFile.h"
#include "io/TimeName.h"

#include <algorithm>
#include <fstream>

namespace spindrift
{
namespace
{

namespace fs = std::filesystem;

// OpenFOAM pads the name of the first column with spaces.
bool isOurs(const fs::path& file)
{
    std::ifstream stream(file);
    for (std::string line; std::getline(stream, line) && line.starts_with('#');)
    {
        if (line == "# Time" || line.starts_with("# Time\t"))
        {
            return true;
        }
    }
    return fs::file_size(file) == 0;
}

bool goesPast(const fs::path& file, Real time)
{
    std::ifstream stream(file);
    bool found = false;
    for (std::string first, rest; !found && stream >> first; std::getline(stream, rest))
    {
        found = timeIn(first).value_or(-huge) > time + 1e-5 * abs(time);
    }
    return found;
}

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
        if (!fs::exists(earlier))
        {
            continue;
        }
        if (!isOurs(earlier))
        {
            if (start >= ownStart || goesPast(earlier, startTime_))
            {
                setAside(earlier);
            }
        }
        else if (start < ownStart)
        {
            dropRowsAfter(earlier, startTime_);
        }
        else
        {
            fs::remove(earlier);
        }
        std::error_code unlessEmpty;
        fs::remove(folder, unlessEmpty);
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
