// The first motion carries the second, and so on.
#include "bodies/Motion.h"

#include <algorithm>

namespace spindrift
{
namespace
{

class MultiMotion : public Motion
{
public:
    explicit MultiMotion(const Dictionary& settings)
    {
        for (const Entry& entry : settings.entries())
        {
            if (entry.isDictionary() && entry.keyword != "FoamFile")
            {
                parts_.push_back(read(settings.sub(entry.keyword)));
            }
        }
    }

    Placement at(Real time) const override
    {
        Placement whole;
        for (const auto& motion : parts_)
        {
            const Placement part = motion->at(time);
            whole = {times(whole.rotation, part.rotation),
                     whole.shift + times(whole.rotation, part.shift)};
        }
        return whole;
    }

    bool isSmooth() const override { return std::ranges::all_of(parts_, &Motion::isSmooth); }

private:
    std::vector<std::unique_ptr<Motion>> parts_;
};

const bool added =
    Motion::Choices::add<MultiMotion>("multiMotion", "several, each carrying the next");

} // namespace
} // namespace spindrift
