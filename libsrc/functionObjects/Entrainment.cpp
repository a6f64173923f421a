// Bubbles and drops: each one, their sizes, and their totals.
#include "core/Parallel.h"
#include "functionObjects/Regions.h"
#include "functionObjects/Table.h"
#include "interfaceCapturing/Facets.h"
#include "io/OutputFile.h"

#include <algorithm>

namespace spindrift
{
namespace
{

// In 2D, of the circle of the same area.
Real radiusOf(const Region& region, const BlockMesh& mesh)
{
    if (!mesh.emptyDirection || mesh.wedge)
    {
        return std::cbrt(0.75 * region.volume / pi * (mesh.wedge ? 2 * pi / mesh.wedge->slope : 1));
    }
    const std::vector<Real>& nodes = mesh.nodes[*mesh.emptyDirection];
    return sqrt(region.volume / (pi * (nodes.back() - nodes.front())));
}

class Entrainment : public FunctionObject
{
public:
    explicit Entrainment(const FunctionContext& context)
        : folder_(context.folder),
          threshold_(context.settings.has("threshold")
                         ? context.settings.at("threshold").within(1e-12, 0.5)
                         : 1e-3),
          binsPerDecade_(context.settings.integerOr("binsPerDecade", 8, 1)),
          totals_(context, "entrainment.dat",
                  {"bubbles", "entrainedVolume", "drops", "dropVolume", "interfaceArea"})
    {
        context.settings.rejectMisspellingsOf({"threshold", "binsPerDecade"});
    }

    void write(const FlowState& flow, const std::string& timeName) override
    {
        const Snapshot snapshot(flow);
        const bool waterIsHeavier = flow.mixture.rhoWater >= flow.mixture.rhoAir;
        std::vector<Region> bubbles = findRegions(flow, snapshot, !waterIsHeavier, threshold_);
        std::vector<Region> drops = findRegions(flow, snapshot, waterIsHeavier, threshold_);
        dropBulk(flow, bubbles, drops);
        const Real area = facetsOf(flow.grid, flow.alpha, flow.hydrostatics.up()).openArea;
        totals_.addRow(flow.time,
                       std::vector<Real>{static_cast<Real>(bubbles.size()), volumeOf(bubbles),
                                         static_cast<Real>(drops.size()), volumeOf(drops),
                                         parallel::sum(area)});
        parallel::onMaster(
            [&]
            {
                prepareFolder(folder_ / timeName, 0);
                writeFile(folder_ / timeName / "bubbles.dat", listOf(bubbles, flow.grid.mesh()));
                writeFile(folder_ / timeName / "drops.dat", listOf(drops, flow.grid.mesh()));
                writeFile(folder_ / timeName / "spectrum.dat",
                          spectrumOf(bubbles, drops, flow.grid.mesh()));
            });
    }

private:
    static Real volumeOf(const std::vector<Region>& regions)
    {
        Real sum = 0;
        for (const Region& region : regions)
        {
            sum += region.volume;
        }
        return sum;
    }

    // The atmosphere is the largest region of air that reaches the top, and the sea the largest of
    // water that reaches the bottom. Without gravity, the bulk is the largest region of all.
    static void dropBulk(const FlowState& flow, std::vector<Region>& air,
                         std::vector<Region>& water)
    {
        if (length(flow.hydrostatics.gravity) == 0)
        {
            const bool airIsBulk =
                water.empty() || (!air.empty() && air.front().volume > water.front().volume);
            (airIsBulk ? air : water).erase((airIsBulk ? air : water).begin());
            return;
        }
        Real top = -huge;
        Real bottom = huge;
        for (const std::vector<Region>* regions : {&air, &water})
        {
            for (const Region& region : *regions)
            {
                top = max(top, region.highest);
                bottom = min(bottom, region.lowest);
            }
        }
        if (const auto sky = std::ranges::find(air, top, &Region::highest); sky != air.end())
        {
            air.erase(sky);
        }
        if (const auto sea = std::ranges::find(water, bottom, &Region::lowest); sea != water.end())
        {
            water.erase(sea);
        }
    }

    static std::string listOf(const std::vector<Region>& regions, const BlockMesh& mesh)
    {
        std::string text = "# volume\tradius\tx\ty\tz\tUx\tUy\tUz\n";
        for (const Region& r : regions)
        {
            text += fmt::format("{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\n", r.volume, radiusOf(r, mesh),
                                r.centre[0], r.centre[1], r.centre[2], r.velocity[0], r.velocity[1],
                                r.velocity[2]);
        }
        return text;
    }

    std::string spectrumOf(const std::vector<Region>& bubbles, const std::vector<Region>& drops,
                           const BlockMesh& mesh) const
    {
        std::map<Real, std::array<int, 2>> bins;
        const auto binOf = [&](const Region& region)
        { return std::floor(binsPerDecade_ * std::log10(radiusOf(region, mesh))); };
        for (const Region& bubble : bubbles)
        {
            ++bins[binOf(bubble)][0];
        }
        for (const Region& drop : drops)
        {
            ++bins[binOf(drop)][1];
        }
        std::string text = "# radiusLow\tradiusHigh\tbubbles\tdrops\n";
        for (const auto& [bin, counts] : bins)
        {
            text += fmt::format("{}\t{}\t{}\t{}\n", std::pow(10, bin / binsPerDecade_),
                                std::pow(10, (bin + 1) / binsPerDecade_), counts[0], counts[1]);
        }
        return text;
    }

    std::filesystem::path folder_;
    Real threshold_;
    Real binsPerDecade_;
    Table totals_;
};

const bool added = FunctionObject::Choices::add<Entrainment>(
    "entrainment", "bubbles and drops, their sizes and the interface's area");

} // namespace
} // namespace spindrift
