// Puts a blockMeshDict into the plain spelling that BlockMesh reads.
#include "foamCase/CaseMesh.h"

#include <algorithm>

namespace spindrift
{
namespace
{

using Names = std::map<std::string, int>;

// Drops each `name <word>` from a list, and returns the place of what each named.
Names takeNames(Entry& entry)
{
    Names names;
    std::vector<Item> kept;
    const std::vector<Item>& items = entry.list();
    for (std::size_t i = 0; i < items.size(); ++i)
    {
        if (items[i].isWord("name") && i + 1 < items.size())
        {
            names[items[++i].word()] = static_cast<int>(kept.size());
        }
        else
        {
            kept.push_back(items[i]);
        }
    }
    entry.items[0].items = std::move(kept);
    return names;
}

// Only the lists within a list hold vertices: its own words are shapes, zones and patches.
void numberVertices(Item& list, const Names& names, bool holdsVertices)
{
    for (Item& item : list.items)
    {
        if (holdsVertices && item.is(Item::Kind::word) && names.contains(item.text))
        {
            item.kind = Item::Kind::number;
            item.value = names.at(item.text);
        }
        if (const Entry* given = item.nested ? item.nested->peekExact("faces") : nullptr)
        {
            Entry faces = *given;
            numberVertices(faces.items.at(0), names, false);
            item.nested = std::make_shared<Dictionary>(*item.nested);
            item.nested->set(faces);
        }
        numberVertices(item, names, true);
    }
}

// `prescale` and `scale` may have a factor for each axis.
void stretchVertices(Dictionary& mesh, Entry& vertices)
{
    for (const std::string keyword : {"prescale", "scale"})
    {
        const Entry* entry = mesh.peekExact(keyword);
        const bool isVector = entry != nullptr && entry->single().is(Item::Kind::list);
        if (entry == nullptr || (keyword == "scale" && !isVector))
        {
            continue;
        }
        const Vector factors = isVector ? entry->vector() : entry->positive() * Vector{1, 1, 1};
        for (Item& vertex : vertices.items[0].items)
        {
            for (std::size_t d = 0; d < min<std::size_t>(3, vertex.items.size()); ++d)
            {
                vertex.items[d].value *= factors[d];
            }
        }
        mesh.remove(keyword);
        mesh.remove(keyword == "scale" ? "convertToMeters" : keyword);
    }
}

void respell(Dictionary& mesh)
{
    Entry vertices = mesh.at("vertices");
    Entry blocks = mesh.at("blocks");
    const Names names = takeNames(vertices);
    takeNames(blocks);
    stretchVertices(mesh, vertices);
    mesh.set(vertices);
    mesh.set(blocks);
    for (const char* keyword : {"blocks", "boundary", "patches"})
    {
        if (const Entry* given = mesh.peekExact(keyword); given != nullptr && !given->items.empty())
        {
            Entry entry = *given;
            numberVertices(entry.items[0], names, false);
            mesh.set(entry);
        }
    }
}

// blockMesh goes through a patch side by side, and through a side along its block's own axes.
Index faceNumberIn(const BlockMesh& mesh, const Patch& patch, const PatchFace& face)
{
    Index first = 0;
    for (const BlockSide& side : patch.sides)
    {
        if (side.direction == face.direction && side.outward == face.outward &&
            side.cells.contains(face.cell))
        {
            break;
        }
        first += side.cells.size();
    }
    const Block& block = *mesh.blockAt(face.cell);
    const auto normal =
        std::ranges::find(block.directionOf, face.direction) - block.directionOf.begin();
    constexpr std::array<std::array<int, 2>, 3> slowThenFast{{{2, 1}, {0, 2}, {0, 1}}};
    Index number = 0;
    for (const int axis : slowThenFast[normal])
    {
        const int d = block.directionOf[axis];
        number = number * (block.cells.high[d] - block.cells.low[d]) +
                 (block.reversed[axis] ? block.cells.high[d] - 1 - face.cell[d]
                                       : face.cell[d] - block.cells.low[d]);
    }
    return first + number;
}

} // namespace

std::vector<Index> countFaces(const BlockMesh& mesh)
{
    std::vector<Index> counts;
    for (const Patch& patch : mesh.patches)
    {
        Index& count = counts.emplace_back();
        for (const BlockSide& side : patch.sides)
        {
            count += side.cells.size();
        }
    }
    return counts;
}

CaseMesh readBlockMesh(CaseFiles& files, const std::string& name)
{
    const std::shared_ptr<Dictionary> settings = files.respell(files.required(name));
    respell(*settings);
    files.passOver(*settings,
                   "geometry|verbose|fastMerge|mergeType|checkFaceCorrespondence|patches");
    const auto mesh = std::make_shared<const BlockMesh>(*settings);
    std::vector<std::string> withoutFaces;
    if (const Entry* boundary = settings->find("boundary"))
    {
        for (const auto& [patch, entries] : boundary->namedDictionaries())
        {
            files.passOver(
                *entries,
                "neighbourPatch|matchTolerance|separation(Vector)?|transformType|physicalType");
            if (entries->at("faces").list().empty())
            {
                withoutFaces.push_back(patch);
            }
        }
    }
    return {*mesh, settings->at("blocks").where,
            [mesh](const Triple& cell) { return mesh->blockAt(cell)->numberOf(cell); },
            [mesh](int patch, const PatchFace& face)
            { return faceNumberIn(*mesh, mesh->patches[patch], face); },
            withoutFaces};
}

} // namespace spindrift
