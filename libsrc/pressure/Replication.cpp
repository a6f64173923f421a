#include "pressure/Replication.h"

#include "core/ForAll.h"
#include "core/Parallel.h"

namespace spindrift
{
namespace
{

void copyBox(const Range& fromRange, View<const float> from, Range toRange, View<float> to)
{
    forAllSites(fromRange, [=] SPINDRIFT_DEVICE(Site site)
                { to[toRange.site(site.i, site.j, site.k).n] = from[site.n]; });
}

} // namespace

Replication::Replication(const Layout& part, const Layout& whole, const Triple& offset)
    : part_(part), whole_(whole), offset_(offset), staged_(whole.size)
{
}

Range Replication::inWhole(Box box) const
{
    for (int d = 0; d < 3; ++d)
    {
        box = box.along(d, box.low[d] + offset_[d], box.high[d] + offset_[d]);
    }
    return whole_.range(box);
}

// Each value comes from one rank and is zero on the rest, so the sum is exact.
void Replication::gather(const Box& box, const Singles& part, Singles& whole)
{
    if (whole.size() == 0)
    {
        return;
    }
    whole.clear();
    copyBox(part_.range(box), part.read(), inWhole(box), whole.write());
    device::copyToHost(staged_.data(), whole.data(), staged_.size() * sizeof(float));
    parallel::sumInPlace(staged_);
    whole.upload(staged_);
}

void Replication::gather(const Singles& part, Singles& whole)
{
    gather(part_.interior(), part, whole);
}

void Replication::gather(const Coefficients& part, Coefficients& whole)
{
    for (int d = 0; d < 3; ++d)
    {
        const bool isLast = offset_[d] + part_.cells[d] == whole_.cells[d];
        gather(part_.interior().along(d, 0, part_.cells[d] + (isLast ? 1 : 0)),
               part.conductances[d], whole.conductances[d]);
    }
    gather(part.anchors, whole.anchors);
}

void Replication::takeOwnPart(const Singles& whole, Singles& part) const
{
    copyBox(inWhole(part_.interior()), whole.read(), part_.range(part_.interior()), part.write());
}

} // namespace spindrift
