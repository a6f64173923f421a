#pragma once

#include "functionObjects/FunctionObject.h"

#include <cstdio>

namespace spindrift
{

// postProcessing/<name>/<start time>/<file>: a row a time, tab-separated, in full precision.
// All ranks call it, and the master writes.
class Table
{
public:
    // `notes` are comment lines that go above the names of the columns.
    Table(const FunctionContext& context, const std::string& fileName,
          const std::vector<std::string>& columns, const std::vector<std::string>& notes = {});

    void addRow(Real time, const std::vector<std::string>& cells);
    void addRow(Real time, const std::vector<Real>& values);

private:
    void open();
    void append(const std::string& text);

    std::filesystem::path file_;
    Real startTime_;
    std::string header_;
    std::shared_ptr<std::FILE> stream_;
};

} // namespace spindrift
