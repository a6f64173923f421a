// constant/waveProperties, or olaFlow's waveDict.
#include "core/Log.h"
#include "foamCase/OlaFlow.h"
#include "foamCase/Readers.h"

namespace spindrift
{
namespace
{

// interFoam keeps a maker's still depth with each time that it writes, and that outranks
// waterDepth.
const Entry* referenceDepth(FoamCase& foam, const Dictionary& wave, const std::string& patch)
{
    const Dictionary& stored =
        foam.files.optional(foam.description.start.folder + "/uniform/waveProperties." + patch);
    foam.files.passOver(stored, ".*");
    return (wave.has("waterDepthRef") ? wave : stored).find("waterDepthRef");
}

// olaFlow's file holds one wave, and interFoam's has one for each patch.
std::shared_ptr<Dictionary> findWave(CaseFiles& files, Dictionary& entries, const Patch& patch)
{
    if (entries.has("absorbsOnly"))
    {
        return olaAbsorber(files, entries);
    }
    const bool isOla = !files.has("constant/waveProperties") && files.has("constant/waveDict");
    const std::string name = entries.wordOr(entries.has("waveDict") ? "waveDict" : "waveDictName",
                                            isOla ? "waveDict" : "waveProperties");
    const Dictionary& file = files.required("constant/" + name);
    const bool holdsOne = file.peekExact("waveType") != nullptr && file.peek(patch.name) == nullptr;
    return holdsOne ? olaWave(files, file, patch) : files.respell(file.sub(patch.name));
}

} // namespace

const Dictionary& withItsWave(FoamCase& foam, const Dictionary& entries, const Patch& patch)
{
    CaseFiles& files = foam.files;
    Dictionary& settings = *files.respell(entries);
    const std::shared_ptr<Dictionary> wave = findWave(files, settings, patch);
    wave->choice("alpha", {foam.description.alphaName, "alpha"});
    wave->choice("U", {"U"});
    if (wave->realOr("initialDepth", 0) != 0)
    {
        wave->at("initialDepth")
            .fail("this is not supported. The depth counts from the patch's lowest edge.");
    }
    if (const Entry* reference = referenceDepth(foam, *wave, patch.name))
    {
        Entry depth = *reference;
        depth.keyword = "waterDepth";
        wave->set(depth);
    }
    if (const std::string model = wave->wordOr("waveModel", "");
        model == "Grimshaw" || model == "McCowan")
    {
        note(
            "{}: the solitary wave of this height is made with Boussinesq's profile, and not {}'s.",
            wave->at("waveModel").where.text(), model);
        wave->set(wordEntry("waveModel", "Boussinesq", wave->where()));
    }
    if (wave->wordOr("waveModel", "") == "streamFunction")
    {
        files.passOver(*wave, "waveHeight"); // the coefficients hold it
    }
    if (wave->wordOr("waveModel", "") == "Boussinesq")
    {
        files.passOver(*wave, "wavePeriod|wavePhase");
        if (wave->peek("rampTime") != nullptr)
        {
            files.passOver("the rampTime of a solitary wave");
        }
    }
    Entry entry = dictionaryEntry("wave", Dictionary("wave", wave->where()));
    entry.items[0].nested = wave;
    settings.set(entry);
    return settings;
}

void readRelaxationZones(FoamCase& foam)
{
    const Dictionary& file = foam.files.optional("constant/waveProperties");
    if (const Entry* zones = file.find("relaxationZones"))
    {
        for (const auto& [name, zone] : zones->namedDictionaries())
        {
            foam.description.relaxationZones.push_back(zone);
        }
    }
    file.rejectMisspellingsOf({"relaxationZones"});
}

} // namespace spindrift
