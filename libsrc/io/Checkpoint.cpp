#include "io/Checkpoint.h"

#include "boundary/Boundary.h"
#include "core/Log.h"
#include "core/Parallel.h"
#include "flow/MovingBodies.h"
#include "io/Hdf5File.h"
#include "io/OutputFile.h"
#include "io/Recut.h"
#include "io/TimeName.h"

#include <algorithm>
#include <ranges>

namespace spindrift
{
namespace
{

namespace fs = std::filesystem;

constexpr const char* fileName = "checkpoint.h5";

// The last rank in a direction also holds the faces at the grid's end.
Box localPart(const Grid& grid, int staggered)
{
    Box part = grid.layout().interior();
    if (staggered >= 0 && grid.endsAt(staggered, 1))
    {
        ++part.high[staggered];
    }
    return part;
}

Slab slabOf(const Grid& grid, int staggered)
{
    Slab slab{grid.mesh().cells(), grid.owned()};
    if (staggered >= 0)
    {
        slab.whole[staggered] += grid.mesh().periodic[staggered] ? 0 : 1;
        slab.part.high[staggered] += grid.endsAt(staggered, 1) ? 1 : 0;
    }
    return slab;
}

std::vector<NamedField> keptParts(const std::string& name, DerivedField& field)
{
    std::vector<NamedField> parts;
    for (std::size_t c = 0; field.isKept && c < field.components.size(); ++c)
    {
        parts.push_back({fmt::format("derived.{}.{}", name, c), &field.components[c]});
    }
    return parts;
}

// With any folder that this leaves empty.
void purge(const fs::path& caseDirectory, Real latest, int kept)
{
    std::map<Real, fs::path> files = Checkpoints::find(caseDirectory);
    files.erase(files.upper_bound(latest), files.end());
    for (; kept > 0 && std::ssize(files) > kept; files.erase(files.begin()))
    {
        std::error_code unlessEmpty;
        fs::remove(files.begin()->second);
        fs::remove(files.begin()->second.parent_path(), unlessEmpty);
    }
}

[[noreturn]] void giveUp(const fs::path& file, const char* cause)
{
    std::error_code ignored;
    fs::remove(partialName(file), ignored);
    if (fs::is_directory(file.parent_path(), ignored))
    {
        fs::remove(file.parent_path(), ignored);
    }
    throw RunError(fmt::format("The checkpoint {} was not written; earlier ones are intact. {}",
                               file.string(), cause));
}

void commit(const fs::path& file, Real latest, int kept)
{
    try
    {
        commitPartial(file);
    }
    catch (const std::exception& error)
    {
        giveUp(file, error.what());
    }
    if (kept > 0)
    {
        purge(file.parent_path().parent_path(), latest, kept);
    }
}

// What makes a grid this one: its counts, ends, solids and nodes.
std::vector<Real> signatureOf(const Grid& grid)
{
    const BlockMesh& mesh = grid.mesh();
    std::uint64_t solids = 0;
    std::uint64_t cut = 0; // in steps that round-off seldom crosses
    grid.layout().interior().forEach(
        [&](const Triple& cell)
        {
            const Triple at = grid.globalCell(cell);
            solids +=
                grid.isSolid(cell)
                    ? sqr<std::uint64_t>(1 + at[0] +
                                         mesh.cells()[0] * (at[1] + Index{mesh.cells()[1]} * at[2]))
                    : 0;
            cut += static_cast<std::uint64_t>((1 - grid.openShare(cell)) * 1021 + 0.437) *
                   (1 + at[0] + 3 * at[1] + 7 * at[2]);
        });
    std::vector<Real> signature{static_cast<Real>(parallel::wrappingSum(solids) % 1000003),
                                static_cast<Real>(mesh.emptyDirection.value_or(-1))};
    for (int d = 0; d < 3; ++d)
    {
        signature.push_back(mesh.periodic[d] ? 1 : 0);
        signature.push_back(mesh.cells()[d]);
        signature.insert(signature.end(), mesh.nodes[d].begin(), mesh.nodes[d].end());
    }
    if (grid.cutCells() != nullptr)
    {
        signature.push_back(static_cast<Real>(parallel::wrappingSum(cut) % 1000003));
    }
    return signature;
}

bool isSameGrid(std::span<const Real> one, std::span<const Real> other, const BlockMesh& mesh,
                bool inItsWallsToo)
{
    const auto partOf = [&](std::span<const Real> signature)
    {
        const std::size_t end =
            8 + mesh.nodes[0].size() + mesh.nodes[1].size() + mesh.nodes[2].size();
        return inItsWallsToo || signature.size() < end ? signature
                                                       : signature.first(end).subspan(1);
    };
    const auto close = [](Real a, Real b) { return abs(a - b) <= 1e-12 * max(1.0, abs(a)); };
    return std::ranges::equal(partOf(one), partOf(other), close);
}

} // namespace

Checkpoints::Checkpoints(fs::path caseDirectory, FlowState& flow, std::vector<NamedField> history,
                         MovingBodies* bodies)
    : caseDirectory_(std::move(caseDirectory)), flow_(flow), history_(std::move(history)),
      bodies_(bodies), signature_(signatureOf(flow.grid))
{
}

// Those that a checkpoint must have come first.
std::vector<NamedField> Checkpoints::fields() const
{
    std::vector<NamedField> all{{"alpha", &flow_.alpha}, {"p", &flow_.pressure}};
    for (const int d : flow_.grid.directions())
    {
        all.push_back({fmt::format("U{}", axisName(d)), &flow_.velocity[d], d});
    }
    all.insert(all.end(), history_.begin(), history_.end());
    for (PassiveScalar& scalar : flow_.scalars)
    {
        all.push_back({"scalar." + scalar.name, &scalar.values});
        all.push_back({"surplus." + scalar.name, &scalar.surplus});
    }
    all.push_back({"surplus", &flow_.surplus});
    for (auto& [name, field] : *flow_.derived)
    {
        std::ranges::copy(keptParts(name, field), std::back_inserter(all));
    }
    std::erase_if(all, [](const NamedField& field) { return field.values->size() == 0; });
    return all;
}

std::map<Real, fs::path> Checkpoints::find(const fs::path& caseDirectory)
{
    std::map<Real, fs::path> files;
    for (const auto& [time, folder] : timeFolders(caseDirectory))
    {
        if (fs::exists(folder / fileName))
        {
            files[time] = folder / fileName;
        }
    }
    return files;
}

std::optional<int> Checkpoints::formatOfNewest(const fs::path& caseDirectory, Real latest)
{
    std::map<Real, fs::path> files = find(caseDirectory);
    files.erase(files.upper_bound(latest), files.end());
    for (const auto& file : std::views::reverse(files))
    {
        try
        {
            return Hdf5File(file.second, Hdf5File::Mode::read).version();
        }
        catch (const RunError&)
        {
            continue; // loading names it
        }
    }
    return std::nullopt;
}

void Checkpoints::write(const std::string& timeName, Real chosenStep, int kept)
{
    wait();
    const Grid& grid = flow_.grid;
    const fs::path file = caseDirectory_ / timeName / fileName;
    try
    {
        const auto bytes = (fields().size() + (grid.hasSolids() ? 1 : 0)) * sizeof(Real) *
                           static_cast<std::size_t>(grid.globalCellCount());
        parallel::onMaster([&] { prepareFolder(file.parent_path(), bytes + bytes / 4 + 16384); });
        {
            Hdf5File output(partialName(file), Hdf5File::Mode::create);
            output.writeVersion(grid.mayCut() ? formatVersion : wholeCellsFormat);
            output.writeList("grid", signature_);
            if (bodies_ != nullptr)
            {
                output.writeList("bodies", bodies_->save().states);
                output.writeList("bodyIndex", bodies_->save().index);
            }
            if (grid.hasSolids())
            {
                output.write("openShare", slabOf(grid, -1), openSharesOf(grid));
            }
            for (const auto& [name, field] : *flow_.derived)
            {
                if (field.isKept && !field.state.empty())
                {
                    output.writeList("derived." + name, field.state);
                }
            }
            output.writeList("state", {flow_.time, static_cast<Real>(flow_.step), chosenStep,
                                       flow_.crossed.entered, flow_.crossed.left});
            for (const NamedField& field : fields())
            {
                const std::vector<Real> all = field.values->download();
                std::vector<Real> own;
                own.reserve(localPart(grid, field.staggered).size());
                localPart(grid, field.staggered)
                    .forEach([&](const Triple& cell)
                             { own.push_back(all[grid.layout().index(cell)]); });
                output.write(field.name, slabOf(grid, field.staggered), own);
            }
            if (parallel::size() == 1)
            {
                output.flush();
            }
        }
        if (parallel::size() > 1)
        {
            read(partialName(file), false); // MPI-IO does not report every failed write
        }
    }
    catch (const RunError& error)
    {
        giveUp(file, error.what());
    }
    if (parallel::isMaster())
    {
        committing_ = std::async(std::launch::async, commit, file,
                                 flow_.time + 0.02 * flow_.lastStep.dt, kept);
    }
}

void Checkpoints::wait()
{
    parallel::onMaster(
        [&]
        {
            if (committing_.valid())
            {
                committing_.get();
            }
        });
}

void Checkpoints::take(const NamedField& field, const std::vector<Real>& own) const
{
    if (own.empty())
    {
        // A run in whole cells leaves no surplus.
        if (!field.name.starts_with("surplus"))
        {
            note("the checkpoint has no '{}', which starts from its initial value.", field.name);
        }
        return;
    }
    const Layout& layout = flow_.grid.layout();
    std::vector<Real> all(layout.size);
    auto value = own.begin();
    localPart(flow_.grid, field.staggered)
        .forEach([&](const Triple& cell) { all[layout.index(cell)] = *value++; });
    field.values->upload(all);
}

void Checkpoints::loadDerivedFields()
{
    if (loaded_.empty() || flow_.derived->empty())
    {
        return;
    }
    const Hdf5File input(loaded_, Hdf5File::Mode::read);
    for (auto& [name, field] : *flow_.derived)
    {
        for (const NamedField& part : keptParts(name, field))
        {
            take(part, input.has(part.name) ? input.read(part.name, slabOf(flow_.grid, -1))
                                            : std::vector<Real>{});
            flow_.boundary.complete(*part.values);
        }
        if (field.isKept && input.has("derived." + name))
        {
            field.state = input.readList("derived." + name);
        }
    }
}

Checkpoints::Contents Checkpoints::read(const fs::path& file, bool keepFields) const
{
    const Hdf5File input(file, Hdf5File::Mode::read);
    if (const int version = input.version(); version > formatVersion)
    {
        throw InputError(fmt::format("{} has the newer format {}, and this Spindrift reads up to "
                                     "{}. Use the version that wrote it.",
                                     file.string(), version, formatVersion));
    }
    const auto listOr = [&](const std::string& name)
    { return input.has(name) ? input.readList(name) : std::vector<Real>{}; };
    Contents contents{input.readList("state"), listOr("bodies"), listOr("bodyIndex")};
    const bool hasSameBodies = bodies_ != nullptr
                                   ? bodies_->fit({contents.bodies, contents.bodyIndex})
                                   : contents.bodies.empty();
    // Other bodies cut the grid in another way. Their cells' shares are compared once they are
    // placed.
    const bool isRecut = !hasSameBodies && input.has("openShare");
    const auto fits = [&](bool inItsWallsToo)
    { return isSameGrid(input.readList("grid"), signature_, flow_.grid.mesh(), inItsWallsToo); };
    // Release 1.1 kept no shares, and thickened bodies that are now left as they are.
    contents.isThickened =
        bodies_ != nullptr && hasSameBodies && !input.has("openShare") && !fits(true);
    if (!fits(!isRecut && !contents.isThickened))
    {
        throw InputError(
            fmt::format("{} is from another grid than the case's. Restore that grid, or start "
                        "afresh with 'startFrom startTime; startTime 0;'.",
                        file.string()));
    }
    if (isRecut)
    {
        contents.openShares = input.read("openShare", slabOf(flow_.grid, -1));
    }
    else if (contents.isThickened)
    {
        // Only a solid cell has no pressure.
        contents.openShares = input.read("p", slabOf(flow_.grid, -1));
        std::ranges::replace_if(
            contents.openShares, [](Real p) { return p != 0; }, 1);
    }
    else if (!hasSameBodies && !contents.bodies.empty())
    {
        throw InputError(
            fmt::format("{} has other moving bodies, or other constraints on them, than the case. "
                        "Restore those, or start afresh with 'startFrom startTime; startTime 0;'.",
                        file.string()));
    }
    for (const NamedField& field : fields())
    {
        const bool required = contents.fields.size() < 2 + flow_.grid.directions().size();
        std::vector<Real> values = required || input.has(field.name)
                                       ? input.read(field.name, slabOf(flow_.grid, field.staggered))
                                       : std::vector<Real>{};
        contents.fields.push_back(keepFields ? std::move(values) : std::vector<Real>{});
    }
    return contents;
}

void Checkpoints::fitToWalls(const Contents& contents)
{
    const Recut recut(flow_.grid, contents.openShares);
    if (!contents.isThickened && !recut.hasSameWalls())
    {
        throw InputError(fmt::format(
            "{} has other moving bodies, or other constraints on them, than the case, and its "
            "walls lie elsewhere. A body can be released or held only where it was, and not if it "
            "is "
            "thickened as it moves. Restore the case, or start afresh with 'startFrom startTime; "
            "startTime 0;'.",
            loaded_.string()));
    }
    for (const NamedField& field : fields())
    {
        if (field.staggered < 0 && !field.name.starts_with("surplus"))
        {
            recut.fillOpenedCells(*field.values);
        }
    }
    if (contents.isThickened)
    {
        warning(
            "{} has other walls: release 1.1 thickened some bodies that the grid resolves. "
            "They go on in their true shape, and the cells that open take the fluid round them.",
            loaded_.string());
        return;
    }
    note("bodies have been released, held or constrained since the checkpoint. They go on from "
         "where they were.");
}

std::optional<Real> Checkpoints::loadNewest(Real latest)
{
    const std::map<Real, fs::path> files = find(caseDirectory_);
    for (auto candidate = std::make_reverse_iterator(files.upper_bound(latest));
         candidate != files.rend(); ++candidate)
    {
        Contents contents;
        try
        {
            contents = read(candidate->second, true);
        }
        catch (const RunError& error)
        {
            info("Warning: the checkpoint {} is damaged ({}). Going back to the state before it.",
                 candidate->second.string(), error.what());
            continue;
        }
        auto own = contents.fields.begin();
        for (const NamedField& field : fields())
        {
            take(field, *own++);
        }
        loaded_ = candidate->second;
        flow_.time = contents.state.at(0);
        flow_.step = static_cast<Index>(contents.state.at(1));
        flow_.crossed = {contents.state.at(3), contents.state.at(4)};
        if (bodies_ != nullptr)
        {
            bodies_->restore(flow_, {contents.bodies, contents.bodyIndex});
        }
        hasOtherBodies_ = !contents.openShares.empty();
        if (hasOtherBodies_)
        {
            fitToWalls(contents);
        }
        info("Resuming from {}", candidate->second.string());
        return contents.state.at(2);
    }
    return std::nullopt;
}

} // namespace spindrift
