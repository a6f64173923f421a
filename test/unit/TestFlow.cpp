#include "TestFlow.h"

#include "flow/InitialFields.h"

#include <sstream>

namespace spindrift
{
namespace
{

std::array<std::string, 3> sidesOf(const Recipe& recipe)
{
    std::array<std::string, 3> sides;
    std::istringstream(recipe.sides) >> sides[0] >> sides[1] >> sides[2];
    sides[2] = recipe.cells[2] == 1 ? "empty" : sides[2];
    return sides;
}

Boundary boundaryOf(Grid& grid, const Recipe& recipe)
{
    const Dictionary none;
    std::vector<PatchConditions> all;
    for (const Patch& patch : grid.mesh().patches)
    {
        const PatchSettings settings{none, patch};
        const bool sticks =
            patch.sides.empty() || sidesOf(recipe)[patch.sides[0].direction] == "noSlip";
        PatchConditions& conditions = all.emplace_back();
        conditions.velocity =
            VelocityCondition::Choices::createNamed(sticks ? "noSlip" : "slip", settings);
        conditions.pressure = PressureCondition::Choices::createNamed("zeroGradient", settings);
        conditions.scalars.push_back(
            ScalarCondition::Choices::createNamed("zeroGradient", settings));
    }
    return {grid, std::move(all)};
}

} // namespace

std::string blockMeshOf(const Recipe& recipe)
{
    const std::array faces{"(0 4 7 3) (1 2 6 5)", "(0 1 5 4) (3 7 6 2)", "(0 3 2 1) (4 5 6 7)"};
    std::string patches;
    for (int d = 0; d < 3; ++d)
    {
        const std::string side = sidesOf(recipe)[d];
        patches += fmt::format("{} {{ type {}; faces ({}); }} ", axisName(d),
                               side.ends_with("lip") ? "wall" : side, faces[d]);
    }
    return fmt::format(
        "vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1));"
        "blocks (hex (0 1 2 3 4 5 6 7) ({} {} {}) simpleGrading ({})); boundary ({});",
        recipe.cells[0], recipe.cells[1], recipe.cells[2], recipe.grading, patches);
}

TestFlow::TestFlow(const Recipe& recipe)
    : schemes(Dictionary::parse(recipe.schemes)),
      grid(BlockMesh(Dictionary::parse(blockMeshOf(recipe))),
           Dynamics::haloDepth(schemes, recipe.mixture), recipe.structures),
      boundary(boundaryOf(grid, recipe)), flow{grid,
                                               boundary,
                                               recipe.mixture,
                                               {recipe.gravity},
                                               "alpha.water"}
{
    InitialConditions initial;
    initial.formulas["alpha.water"].emplace_back(recipe.water, "the recipe");
    const Dictionary velocity = Dictionary::parse("U " + recipe.velocity + ";");
    for (const Item& component : velocity.at("U").list())
    {
        initial.formulas["U"].emplace_back(component.text, "the recipe");
    }
    setInitialFields(flow, initial, {});
    boundary.start(flow.alpha, flow.velocity, 0, 0);
    dynamics = std::make_unique<Dynamics>(
        flow, boundary, DynamicsSettings{schemes, Dictionary::parse(recipe.pressure)});
    stepper = std::make_unique<Stepper>(flow, *dynamics, schemes,
                                        StepSettings(Dictionary::parse("deltaT 0.001;")));
    stepper->resume(0);
}

void TestFlow::run(int steps, Real dt)
{
    stepper->setSettings(StepSettings(Dictionary::parse(fmt::format("deltaT {};", dt))));
    if (flow.step == 0)
    {
        stepper->start();
    }
    for (int step = 0; step < steps; ++step)
    {
        stepper->step(huge);
    }
}

std::vector<Real> TestFlow::valuesOf(const Field& field) const
{
    const std::vector<Real> all = field.download();
    std::vector<Real> own;
    grid.layout().interior().forEach([&](const Triple& cell)
                                     { own.push_back(all[grid.layout().index(cell)]); });
    return own;
}

} // namespace spindrift
