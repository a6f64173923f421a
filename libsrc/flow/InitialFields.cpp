#include "flow/InitialFields.h"

#include "core/Expression.h"
#include "core/Log.h"
#include "interfaceCapturing/CellFraction.h"

#include <algorithm>

namespace spindrift
{
namespace
{

// The share of a cell, given by its centre and widths, that a region takes.
using Region = std::function<Real(const Vector&, const Vector&)>;

Region regionOf(const LevelSet& shape)
{
    return [shape](const Vector& centre, const Vector& widths)
    { return fractionInside(shape, centre, widths); };
}

// Face regions set boundary values, which the boundary conditions here do not keep.
std::optional<Region> readRegion(const Item& type, const Dictionary& settings)
{
    const std::string name = Entry{"regions", false, type.where, {type}}.oneOf(
        {"boxToCell", "sphereToCell", "cylinderToCell", "boxToFace"});
    if (const Entry* inner = settings.find("innerRadius"); inner != nullptr && inner->real() > 0)
    {
        inner->fail("a hollow region is not supported. Set the hollow with a second region.");
    }
    if (name == "boxToFace")
    {
        info("Note: {}: boxToFace is passed over; the boundary conditions set the faces.",
             type.where.text());
        return std::nullopt;
    }
    if (name != "boxToCell")
    {
        return regionOf(name == "sphereToCell" ? readSphere(settings) : readCylinder(settings));
    }
    return [bounds = readBounds(settings)](const Vector& centre, const Vector& widths)
    { return fractionInside(bounds, centre, widths); };
}

// Cell values on the host, over the rank's cells and one layer more.
class Initialiser
{
public:
    Initialiser(FlowState& flow, const InitialConditions& conditions)
        : flow_(flow), grid_(flow.grid)
    {
        readValues(flow.alphaName, conditions.alpha, 1);
        readValues("U", conditions.velocity, 3);
        for (std::size_t i = 0; i < flow.scalars.size(); ++i)
        {
            readValues(flow.scalars[i].name, conditions.scalars[i], 1);
        }
    }

    // `values` is a list of triples: class, field name, value.
    void assign(const Region& region, const Entry& values)
    {
        const std::vector<Item>& items = values.list();
        if (items.size() % 3 != 0)
        {
            values.fail("a value is written: volScalarFieldValue name 1, or volVectorFieldValue "
                        "name (0 0 0).");
        }
        std::map<std::string, Vector> wanted;
        for (auto item = items.begin(); item != items.end(); item += 3)
        {
            const std::string& name = item[1].word();
            if (name == "p_rgh" || name == "p")
            {
                continue; // the projection finds the pressure
            }
            if (!fields_.contains(name))
            {
                item[1].fail(
                    fmt::format("there is no field '{}'. {}", name, adviceOnName(name, names())));
            }
            wanted[name] = name == "U" ? item[2].vector() : Vector{item[2].real()};
            if (name == flow_.alphaName && (wanted[name][0] < 0 || wanted[name][0] > 1))
            {
                item[2].failAsNot("a fraction from 0 to 1");
            }
        }
        forEachCell(
            [&](Index n, const Vector& centre, const Vector& widths)
            {
                if (const Real share = region(centre, widths); share > 0)
                {
                    blend(n, share, wanted);
                }
            });
    }

    void evaluate(const Dictionary& expressions)
    {
        expressions.allowOnly(names());
        for (auto& [name, components] : fields_)
        {
            const Entry* entry = name == "U" ? nullptr : expressions.find(name);
            if (entry == nullptr)
            {
                continue;
            }
            const Expression formula = formulaOf(entry->single());
            const LevelSet shape = [&](const Vector& x) { return formula(x, flow_.time); };
            const bool isAlpha = name == flow_.alphaName;
            std::vector<Real>& values = components[0];
            forEachCell(
                [&](Index n, const Vector& centre, const Vector& widths)
                { values[n] = isAlpha ? fractionInside(shape, centre, widths) : shape(centre); });
        }
    }

    void store(const Entry* velocityFormulas, const FrameState& frame)
    {
        for (Real& f : alpha())
        {
            const Real nearest = dilationPhase(f);
            f = abs(f - nearest) < roundOffFraction ? nearest : f;
        }
        flow_.alpha.upload(alpha());
        for (PassiveScalar& scalar : flow_.scalars)
        {
            scalar.values.upload(fields_.at(scalar.name)[0]);
        }
        std::vector<Expression> formulas;
        for (int d = 0; d < 3 && velocityFormulas != nullptr; ++d)
        {
            formulas.push_back(formulaOf(velocityFormulas->single().list(3)[d]));
        }
        const Layout& layout = grid_.layout();
        const std::vector<Real>& f = alpha();
        const std::vector<std::vector<Real>>& inCells = fields_.at("U");
        std::vector<Real> values(layout.size);
        for (const int d : grid_.directions())
        {
            layout.interior()
                .along(d, 0, layout.cells[d] + 1)
                .forEach(
                    [&](const Triple& cell)
                    {
                        const Vector x = grid_.faceCentre(d, cell);
                        Real u = 0;
                        for (int c = 0; c < 3; ++c)
                        {
                            if (frame.toTank[d][c] != 0)
                            {
                                u += frame.toTank[d][c] * (formulas.empty()
                                                               ? onFace(inCells[c], f, d, cell)
                                                               : formulas[c](x, flow_.time));
                            }
                        }
                        values[layout.index(cell)] = u - frame.velocity.at(d, x);
                    });
            flow_.velocity[d].upload(values);
        }
    }

private:
    static Expression formulaOf(const Item& item)
    {
        return {item.is(Item::Kind::number) ? item.text : item.word(), item.where.text()};
    }

    std::vector<Real>& alpha() { return fields_.at(flow_.alphaName)[0]; }

    std::vector<std::string> names() const
    {
        std::vector<std::string> all;
        for (const auto& [name, components] : fields_)
        {
            all.push_back(name);
        }
        return all;
    }

    // Halo cells take the place of the cells they stand for. A 2D cell is its middle plane.
    template<class Visitor>
    void forEachCell(Visitor visit) const
    {
        grid_.layout().grown(1).forEach(
            [&](const Triple& cell)
            {
                const Triple global = grid_.globalCell(cell);
                Vector centre{};
                Vector widths{};
                for (int d = 0; d < 3; ++d)
                {
                    const std::vector<Real>& nodes = grid_.mesh().nodes[d];
                    centre[d] = (nodes[global[d]] + nodes[global[d] + 1]) / 2;
                    widths[d] = grid_.mesh().emptyDirection == d
                                    ? 0
                                    : nodes[global[d] + 1] - nodes[global[d]];
                }
                if (!grid_.isSolid(cell))
                {
                    visit(grid_.layout().index(cell), centre, widths);
                }
            });
    }

    void readValues(const std::string& name, const Dictionary& file, int width)
    {
        const Entry& entry = file.at("internalField");
        const Item& given = entry.items.back();
        const bool isUniform = !entry.items.front().isWord("nonuniform");
        const Vector uniform =
            !isUniform ? Vector{} : (width == 3 ? given.vector() : Vector{given.real()});
        const auto valueOf = [&](const Triple& global, int c)
        {
            const Index number = grid_.mesh().blockAt(global)->numberOf(global);
            if (given.numbers)
            {
                return (*given.numbers)[number * width + c];
            }
            return width == 3 ? given.items[number].vector()[c] : given.items[number].real();
        };
        for (int c = 0; c < width; ++c)
        {
            std::vector<Real>& values = fields_[name].emplace_back(grid_.layout().size);
            grid_.layout().grown(1).forEach(
                [&](const Triple& cell)
                {
                    if (grid_.isSolid(cell))
                    {
                        return;
                    }
                    values[grid_.layout().index(cell)] =
                        isUniform ? uniform[c] : valueOf(grid_.globalCell(cell), c);
                });
        }
        if (name == flow_.alphaName)
        {
            boundFractions(entry);
        }
    }

    // A field that another solver wrote is rounded, or slightly out of its bounds.
    void boundFractions(const Entry& entry)
    {
        constexpr Real rounding = 1e-4;
        for (Real& f : alpha())
        {
            if (f < -rounding || f > 1 + rounding)
            {
                entry.fail(fmt::format("a fraction must be from 0 to 1, but one is {}.", f));
            }
            f = clamp(f, 0.0, 1.0);
        }
    }

    // Velocities and scalars are blended by mass, so that all of a drop moves as it is told to.
    void blend(Index n, Real share, const std::map<std::string, Vector>& wanted)
    {
        Real& f = alpha()[n];
        const auto newAlpha = wanted.find(flow_.alphaName);
        const Real inside = newAlpha == wanted.end() ? f : newAlpha->second[0];
        const Real massInside = share * flow_.mixture.density(inside);
        const Real massShare = massInside / (massInside + (1 - share) * flow_.mixture.density(f));
        for (const auto& [name, value] : wanted)
        {
            std::vector<std::vector<Real>>& components = fields_.at(name);
            for (std::size_t c = 0; c < components.size(); ++c)
            {
                components[c][n] = std::lerp(components[c][n], value[c],
                                             name == flow_.alphaName ? share : massShare);
            }
        }
    }

    // A component on a face of direction d, with the momentum of the two cells.
    Real onFace(const std::vector<Real>& u, const std::vector<Real>& f, int d,
                const Triple& cell) const
    {
        const Index n = grid_.layout().index(cell);
        const Index below = n - grid_.stride(d);
        const Real lowMass = flow_.mixture.density(f[below]) * grid_.width(d, cell[d] - 1);
        const Real highMass = flow_.mixture.density(f[n]) * grid_.width(d, cell[d]);
        return std::lerp(u[below], u[n], highMass / (lowMass + highMass));
    }

    FlowState& flow_;
    const Grid& grid_;
    std::map<std::string, std::vector<std::vector<Real>>> fields_;
};

} // namespace

void checkFieldFile(const Dictionary& field, const BlockMesh& mesh, int components,
                    std::optional<Dimensions> dimensions)
{
    if (const Entry* given = field.find("dimensions"); given != nullptr && dimensions)
    {
        checkDimensions(given->single(), *dimensions);
    }
    const Entry& entry = field.at("internalField");
    if (entry.items.empty() || !entry.items[0].isWord("nonuniform"))
    {
        const Item& value = entry.uniform();
        components == 3 ? static_cast<void>(value.vector()) : static_cast<void>(value.real());
        return;
    }
    const Item& values = entry.items.back();
    const char* type = components == 3 ? "List<vector>" : "List<scalar>";
    if (entry.items.size() != 2 || (values.numbers && values.text != type))
    {
        entry.fail(fmt::format("expected: nonuniform {} count (values).", type));
    }
    const Index count =
        values.numbers ? std::ssize(*values.numbers) / components : std::ssize(values.list());
    if (count != mesh.coveredCells())
    {
        entry.fail(fmt::format(
            "the list has {} values, but the grid has {} cells. Was it written for another grid?",
            count, mesh.coveredCells()));
    }
}

void setInitialFields(FlowState& flow, const InitialConditions& conditions)
{
    const Dictionary& setFields = conditions.setFields;
    setFields.allowOnly({"defaultFieldValues", "regions", "expressions"});
    Initialiser initialiser(flow, conditions);
    if (const Entry* defaults = setFields.find("defaultFieldValues"))
    {
        initialiser.assign([](const Vector& /*centre*/, const Vector& /*widths*/) { return 1.0; },
                           *defaults);
    }
    if (const Entry* regions = setFields.find("regions"))
    {
        const std::vector<Item>& items = regions->list();
        if (items.size() % 2 != 0)
        {
            regions->fail("a region is written: boxToCell { box ...; fieldValues (...); }.");
        }
        for (auto item = items.begin(); item != items.end(); item += 2)
        {
            if (const auto region = readRegion(item[0], item[1].dictionary()))
            {
                initialiser.assign(*region, item[1].dictionary().at("fieldValues"));
            }
        }
    }
    const Dictionary& expressions = setFields.subOrEmpty("expressions");
    initialiser.evaluate(expressions);
    initialiser.store(expressions.find("U"), conditions.frame);
}

} // namespace spindrift
