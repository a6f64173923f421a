// The budget, which is always written, and the `functions` of controlDict.
#pragma once

#include "functionObjects/Schedule.h"
#include "functionObjects/Table.h"

namespace spindrift
{

class FunctionObjectList
{
public:
    // `context` holds the `functions` dictionary and the postProcessing folder. Those that
    // Spindrift lacks are added to `passedOver`.
    FunctionObjectList(const FunctionContext& context, std::vector<std::string>& passedOver);

    struct Moment
    {
        std::string timeName;
        bool isWriteTime;
        Index writeTurn; // as Schedule::turn has it
        bool isEnd;
    };

    // A run that resumes has its first moment on record already.
    void start(const std::string& timeName, bool resumed);
    void afterStep(const Moment& moment);

    Real nextLanding() const;

private:
    struct Scheduled
    {
        std::unique_ptr<FunctionObject> object;
        Schedule schedule;
        Real timeStart;
        Real timeEnd;
    };

    void writeBudget();

    const FlowState& flow_;
    const Dynamics& dynamics_;
    Table budget_;
    std::vector<Scheduled> objects_;
};

} // namespace spindrift
