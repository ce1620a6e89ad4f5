// The sizes past which a problem is refused.
#pragma once

namespace minorant::limits {

inline constexpr int kVariables = 100'000;
inline constexpr int kNumbers = 25'000'000;
inline constexpr int kIterations = 10'000'000;
inline constexpr int kMethods = 32;
inline constexpr int kCurves = 32;
inline constexpr int kFormulaLength = 100'000;
inline constexpr int kNesting = 200;
// Of one sum with indices, and of those that are taken term by term.
inline constexpr int kTerms = 2'000'000;
inline constexpr int kSingleTerms = 5'000;
inline constexpr int kFileBytes = 64 << 20;

}  // namespace minorant::limits
