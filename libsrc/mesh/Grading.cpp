#include "mesh/Grading.h"

#include <algorithm>

namespace spindrift
{
namespace
{

struct Section
{
    Real length;
    Real cellShare;
    Real ratio;
    int cells = 0;
};

std::vector<Section> sectionsOf(const Item& grading)
{
    std::vector<Section> sections;
    if (!grading.is(Item::Kind::list))
    {
        sections.push_back({1, 1, grading.real()});
    }
    for (const Item& item : grading.items)
    {
        const Vector values = item.vector();
        sections.push_back({values[0], values[1], values[2]});
    }
    const auto invalid = [](const Section& section)
    { return section.length <= 0 || section.cellShare <= 0 || section.ratio == 0; };
    if (sections.empty() || std::ranges::any_of(sections, invalid))
    {
        grading.fail("a grading needs positive shares, and a ratio that is not zero.");
    }
    return sections;
}

// As blockMesh does: round each share, and give the difference to the largest section.
void shareOutCells(std::vector<Section>& sections, int cells)
{
    Real shares = 0;
    for (const Section& section : sections)
    {
        shares += section.cellShare;
    }
    int given = 0;
    for (Section& section : sections)
    {
        section.cells = static_cast<int>(std::lround(section.cellShare / shares * cells));
        given += section.cells;
    }
    std::ranges::max_element(sections, {}, &Section::cellShare)->cells += cells - given;
}

} // namespace

std::vector<Real> gradedNodes(int cells, const Item& grading)
{
    std::vector<Section> sections = sectionsOf(grading);
    shareOutCells(sections, cells);
    std::vector<Real> nodes{0};
    for (const Section& section : sections)
    {
        if (section.cells < 1)
        {
            grading.fail(fmt::format("{} cells are too few for {} sections of grading.", cells,
                                     sections.size()));
        }
        // A negative ratio stands for its inverse.
        const Real logRatio = std::log(abs(section.ratio)) * (section.ratio < 0 ? -1 : 1);
        const Real growth = logRatio / max(1, section.cells - 1);
        const Real start = nodes.back();
        for (int node = 1; node <= section.cells; ++node)
        {
            const Real share = growth == 0
                                   ? static_cast<Real>(node) / section.cells
                                   : std::expm1(growth * node) / std::expm1(growth * section.cells);
            nodes.push_back(start + section.length * share);
        }
    }
    const Real total = nodes.back();
    for (Real& node : nodes)
    {
        node /= total;
    }
    return nodes;
}

void evenOut(std::vector<Real>& nodes, Real tolerance)
{
    std::vector<Real> even(nodes.size());
    for (std::size_t i = 0; i < nodes.size(); ++i)
    {
        even[i] = std::lerp(nodes.front(), nodes.back(),
                            static_cast<Real>(i) / static_cast<Real>(nodes.size() - 1));
    }
    if (std::ranges::equal(nodes, even, [&](Real a, Real b) { return abs(a - b) <= tolerance; }))
    {
        nodes = even;
    }
}

} // namespace spindrift
