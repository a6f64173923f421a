#include "boundary/PatchCondition.h"

namespace spindrift
{

template<class T>
PatchValue<T>::PatchValue(const PatchSettings& settings, const std::string& keyword)
{
    const Entry& entry = settings.dictionary.at(keyword);
    if (!entry.items.empty() && entry.items[0].isWord("nonuniform") && settings.listedValues)
    {
        byFace_ = settings.listedValues(entry, std::is_same_v<T, Vector>);
    }
    else
    {
        inTime_ = Function1<T>(settings.dictionary, keyword);
    }
}

template<class T>
T PatchValue<T>::operator()(const PatchFace& face, Real time) const
{
    return byFace_ ? asKind<T>(byFace_(face)) : inTime_(time);
}

template class PatchValue<Real>;
template class PatchValue<Vector>;

void VelocityCondition::fill(BoundaryPatch& patch, const Field& /*alpha*/, const FrameState& frame,
                             Real time)
{
    patch.setVelocity(
        [&](const PatchFace& face) {
            return isAbsolute() ? frame.relative(value(face, time), face.centre)
                                : value(face, time);
        });
}

void ScalarCondition::fill(BoundaryPatch& patch, std::size_t field, Real time)
{
    patch.setScalar(field, [&](const PatchFace& face) { return value(face, time); });
}

std::vector<PatchCondition*> PatchConditions::all() const
{
    std::vector<PatchCondition*> conditions{velocity.get(), pressure.get()};
    for (const auto& scalar : scalars)
    {
        conditions.push_back(scalar.get());
    }
    return conditions;
}

void PatchConditions::check(const std::string& patchName) const
{
    std::string objection = fixesPressure() && !isOpen()
                                ? "both U and p_rgh are fixed. Use fixedFluxPressure for p_rgh, or "
                                  "pressureInletOutletVelocity for U."
                                : "";
    for (const PatchCondition* condition : all())
    {
        objection = objection.empty() ? condition->objectionTo(*this) : objection;
    }
    if (!objection.empty())
    {
        velocity->where.fail(fmt::format("the conditions on patch '{}' contradict each other: {}",
                                         patchName, objection));
    }
}

} // namespace spindrift
