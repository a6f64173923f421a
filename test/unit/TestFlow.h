// Small flows in the unit cube, made without a case directory.
#pragma once

#include "flow/Stepper.h"

#include <random>

namespace spindrift
{

struct Recipe
{
    Triple cells{8, 8, 1};                // one cell along z makes it 2D
    std::string sides = "slip slip slip"; // for each direction: slip, noSlip or cyclic
    std::string grading = "1 1 1";
    std::string water = "0.5 - y";
    std::string velocity = "(0 0 0)";
    Mixture mixture{1, 1e-3};
    Vector gravity{};
    std::string schemes{};
    std::string pressure{};
    std::vector<Structure> structures{};
};

std::string blockMeshOf(const Recipe& recipe);

struct TestFlow
{
    explicit TestFlow(const Recipe& recipe);

    // Steps of a fixed length, after the first projection.
    void run(int steps, Real dt);

    // The rank's own values, x fastest.
    std::vector<Real> valuesOf(const Field& field) const;

    Dictionary schemes;
    Grid grid;
    Boundary boundary;
    FlowState flow;
    std::unique_ptr<Dynamics> dynamics;
    std::unique_ptr<Stepper> stepper;
};

class Random
{
public:
    Real operator()(Real low = 0, Real high = 1)
    {
        return std::uniform_real_distribution<Real>(low, high)(generator_);
    }
    Vector vector() { return {(*this)(-1, 1), (*this)(-1, 1), (*this)(-1, 1)}; }

private:
    std::mt19937_64 generator_{2026};
};

} // namespace spindrift
