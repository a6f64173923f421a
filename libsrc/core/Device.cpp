#include "core/Device.h"

namespace spindrift::device
{

Counters& counters()
{
    static Counters counters;
    return counters;
}

} // namespace spindrift::device
