// How the CPU walks a Range of lanes. A row is only a few vectors long, so a loop over it spends as
// much on its set-up, and on loads that straddle cache lines, as on its work. So neighbouring rows
// are joined into one aligned run, with a mask for the halo between them.
#pragma once

#include "core/Array.h"
#include "core/Range.h"

#include <bit>

namespace spindrift
{

// A kernel that takes a Lane for its index runs faster on a CPU. It may then also be run in the
// halo between the rows of its range, to no effect: it reads as usual, but writes only through
// `set`.
struct Lane
{
    Index n;
    std::int32_t mask = ~0; // all ones in the range, and zero outside it

    SPINDRIFT_KERNEL operator Index() const { return n; }

    // In bits, as the compiler would turn a choice into a branch round the whole kernel.
    template<class T>
    SPINDRIFT_KERNEL T choose(T inside, T outside) const
    {
        using Bits = std::conditional_t<sizeof(T) == 4, std::int32_t, std::int64_t>;
        return std::bit_cast<T>((std::bit_cast<Bits>(inside) & mask) |
                                (std::bit_cast<Bits>(outside) & ~mask));
    }

    template<class T>
    SPINDRIFT_KERNEL void set(const View<T>& values, std::type_identity_t<T> value) const
    {
#ifdef SPINDRIFT_CUDA
        values[n] = value;
#else
        values[n] = choose(value, values[n]);
#endif
    }
};

namespace detail
{

template<class Kernel>
inline constexpr bool takesLanes = !std::is_invocable_v<const Kernel&, Index>;

struct Run
{
    Index first;
    int length;
    const std::int32_t* mask;

    Lane operator[](int i) const { return {first + i, mask[i]}; }
};

class Runs
{
public:
    // What is read for this many sites stays in the cache from one plane to the next.
    static constexpr int usualLength = 4608;

    // How many rows make a strip of about that length.
    static int rowsOfStrip(const Range& range);

    explicit Runs(const Range& range);

    // In runs of at most `longest` indices.
    template<class Visitor>
    void forEach(int longest, Visitor visit) const
    {
        for (int j = 0; j < range_.count[1]; j += rows_)
        {
            const Run& run = j + rows_ <= range_.count[1] ? whole_ : remainder_;
            for (int k = 0; k < range_.count[2]; ++k)
            {
                const Index first = run.first + j * range_.rowStride + k * range_.planeStride;
                for (int start = 0; start < run.length; start += longest)
                {
                    visit(Run{first + start, min(longest, run.length - start),
                              run.mask + (rows_ > 1 ? start : 0)});
                }
            }
        }
    }

private:
    Range range_;
    int rows_ = 1;
    Run whole_{};
    Run remainder_{};
};

} // namespace detail
} // namespace spindrift
