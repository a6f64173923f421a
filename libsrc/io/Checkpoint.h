// <time>/checkpoint.h5: all that a run needs to go on, whatever its number of ranks.
#pragma once

#include "flow/FlowState.h"

#include <future>

namespace spindrift
{

class MovingBodies;

class Checkpoints
{
public:
    // Format 2 is format 1 with cut cells, so a grid that has none still writes format 1.
    static constexpr int wholeCellsFormat = 1;
    static constexpr int formatVersion = 2;

    // `history` is the time integrator's.
    Checkpoints(std::filesystem::path caseDirectory, FlowState& flow,
                std::vector<NamedField> history, MovingBodies* bodies = nullptr);

    // The file appears whole or not at all, once it is on the disk, and the run goes on meanwhile.
    // Then all but the newest `kept` up to the flow's time are removed, unless that is 0.
    void write(const std::string& timeName, Real chosenStep, int kept);

    // On all ranks: until the last one has appeared.
    void wait();

    // Loads the newest sound checkpoint up to that time, and returns its chosen step. Damaged ones
    // are named and passed over; one of another grid or a newer format is an InputError.
    std::optional<Real> loadNewest(Real latest);

    // Whether bodies have been released or held since that one, so that its velocity does not quite
    // fit the walls.
    bool hasOtherBodies() const { return hasOtherBodies_; }

    // From the same one, for the fields that function objects have added since.
    void loadDerivedFields();

    static std::map<Real, std::filesystem::path> find(const std::filesystem::path& caseDirectory);

    // On all ranks: that of the newest one that opens, up to that time.
    static std::optional<int> formatOfNewest(const std::filesystem::path& caseDirectory,
                                             Real latest);

private:
    struct Contents
    {
        std::vector<Real> state;
        std::vector<Real> bodies;
        std::vector<Real> bodyIndex;
        std::vector<Real> openShares{}; // only if the bodies are others, or were thickened
        bool isThickened = false;
        std::vector<std::vector<Real>> fields{}; // empty where the file has none
    };

    Contents read(const std::filesystem::path& file, bool keepFields) const;
    void fitToWalls(const Contents& contents);
    std::vector<NamedField> fields() const;
    void take(const NamedField& field, const std::vector<Real>& own) const;

    std::filesystem::path caseDirectory_;
    FlowState& flow_;
    std::vector<NamedField> history_;
    MovingBodies* bodies_;
    std::vector<Real> signature_; // of the grid, with any bodies where they start
    std::filesystem::path loaded_;
    bool hasOtherBodies_ = false;
    std::future<void> committing_; // on the master
};

} // namespace spindrift
