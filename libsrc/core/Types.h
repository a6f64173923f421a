// Scalars, small vectors and the markers that let one function serve host and device.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <numbers>

#ifdef __CUDACC__
#define SPINDRIFT_KERNEL __host__ __device__ __forceinline__
#define SPINDRIFT_DEVICE __host__ __device__
#else
#define SPINDRIFT_KERNEL __attribute__((always_inline)) inline
#define SPINDRIFT_DEVICE
#endif

// Before a short loop inside a kernel, which would otherwise keep the loop round it from
// vectorising.
#ifdef __CUDACC__
#define SPINDRIFT_UNROLL
#else
#define SPINDRIFT_UNROLL _Pragma("GCC unroll 27")
#endif

namespace spindrift
{

using Real = double;
using Index = std::int64_t;
using Vector = std::array<Real, 3>;
using Triple = std::array<int, 3>;

inline constexpr Real pi = std::numbers::pi;
inline constexpr Real huge = 1e300;

using std::abs;
using std::sqrt;

// By value, unlike the standard ones: a choice between references does not vectorise.
template<class T>
SPINDRIFT_KERNEL T min(T a, T b)
{
    return b < a ? b : a;
}
template<class T>
SPINDRIFT_KERNEL T max(T a, T b)
{
    return a < b ? b : a;
}
template<class T>
SPINDRIFT_KERNEL T clamp(T value, T low, T high)
{
    return min(max(value, low), high);
}
template<class T>
SPINDRIFT_KERNEL T sqr(T value)
{
    return value * value;
}

// The place of the lowest bit that is set.
SPINDRIFT_KERNEL int lowestBit(unsigned bits)
{
#ifdef __CUDA_ARCH__
    return __ffs(static_cast<int>(bits)) - 1;
#else
    return __builtin_ctz(bits);
#endif
}

SPINDRIFT_KERNEL Vector operator+(const Vector& a, const Vector& b)
{
    return {a[0] + b[0], a[1] + b[1], a[2] + b[2]};
}
SPINDRIFT_KERNEL Vector operator-(const Vector& a, const Vector& b)
{
    return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
}
SPINDRIFT_KERNEL Vector operator*(Real scale, const Vector& a)
{
    return {scale * a[0], scale * a[1], scale * a[2]};
}
SPINDRIFT_KERNEL Real dot(const Vector& a, const Vector& b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}
SPINDRIFT_KERNEL Vector cross(const Vector& a, const Vector& b)
{
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}
SPINDRIFT_KERNEL Real length(const Vector& a)
{
    return sqrt(dot(a, a));
}

// The zero vector stays zero.
SPINDRIFT_KERNEL Vector normalised(const Vector& a)
{
    return (1 / max(length(a), 1 / huge)) * a;
}

inline char axisName(int direction)
{
    return static_cast<char>('x' + direction);
}

} // namespace spindrift
