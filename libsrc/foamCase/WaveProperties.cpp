// constant/waveProperties.
#include "core/Log.h"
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

} // namespace

const Dictionary& withItsWave(FoamCase& foam, const Dictionary& entries, const std::string& patch)
{
    CaseFiles& files = foam.files;
    const std::string name =
        entries.wordOr(entries.has("waveDict") ? "waveDict" : "waveDictName", "waveProperties");
    const std::shared_ptr<Dictionary> wave =
        files.respell(files.required("constant/" + name).sub(patch));
    wave->choice("alpha", {foam.description.alphaName, "alpha"});
    wave->choice("U", {"U"});
    if (wave->realOr("initialDepth", 0) != 0)
    {
        wave->at("initialDepth")
            .fail("this is not supported. The depth counts from the patch's lowest edge.");
    }
    if (const Entry* reference = referenceDepth(foam, *wave, patch))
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
    Dictionary& settings = *files.respell(entries);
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
