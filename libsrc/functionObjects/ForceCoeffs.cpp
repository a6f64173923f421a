// Writes the loads on patches over a dynamic pressure. The axes are those of drag, side force and
// lift.
#include "functionObjects/PatchLoads.h"
#include "functionObjects/Table.h"

#include <set>

namespace spindrift
{
namespace
{

// By name, which is also the order of their columns.
std::map<std::string, Real> coefficients(const Vector& force, const Vector& moment)
{
    std::map<std::string, Real> all{
        {"CmRoll", moment[0]}, {"CmPitch", moment[1]}, {"CmYaw", moment[2]}};
    const auto addWithFrontAndRear = [&](const std::string& name, Real whole, Real turning)
    {
        all[name] = whole;
        all[name + "(f)"] = whole / 2 + turning;
        all[name + "(r)"] = whole / 2 - turning;
    };
    addWithFrontAndRear("Cd", force[0], moment[0]);
    addWithFrontAndRear("Cs", force[1], moment[2]);
    addWithFrontAndRear("Cl", force[2], moment[1]);
    return all;
}

std::vector<std::string> columnsIn(const Dictionary& settings)
{
    std::vector<std::string> names;
    for (const auto& [name, value] : coefficients({}, {}))
    {
        names.push_back(name);
    }
    if (const Entry* wanted = settings.find("coefficients"))
    {
        std::set<std::string> chosen;
        for (const Item& name : wanted->list())
        {
            chosen.insert(Entry{wanted->keyword, false, name.where, {name}}.oneOf(names));
        }
        names.assign(chosen.begin(), chosen.end());
    }
    return names;
}

class ForceCoeffs : public FunctionObject
{
public:
    explicit ForceCoeffs(const FunctionContext& context)
        : loads_(context), unitForce_(context.settings.at("rhoInf").positive() *
                                      sqr(context.settings.at("magUInf").positive()) / 2 *
                                      context.settings.at("Aref").positive()),
          length_(context.settings.at("lRef").positive()), columns_(columnsIn(context.settings)),
          table_(context, "coefficient.dat", columns_)
    {
    }

    void write(const FlowState& flow, const std::string& /*timeName*/) override
    {
        const auto [force, moment] = loads_.measure(flow);
        const std::map<std::string, Real> all = coefficients(
            (1 / unitForce_) * force.total(), (1 / (unitForce_ * length_)) * moment.total());
        std::vector<Real> row;
        row.reserve(columns_.size());
        for (const std::string& name : columns_)
        {
            row.push_back(all.at(name));
        }
        table_.addRow(flow.time, row);
    }

private:
    PatchLoads loads_;
    Real unitForce_;
    Real length_;
    std::vector<std::string> columns_;
    Table table_;
};

const bool added = FunctionObject::Choices::add<ForceCoeffs>(
    "forceCoeffs", "coefficients of drag, lift and moment");

} // namespace
} // namespace spindrift
