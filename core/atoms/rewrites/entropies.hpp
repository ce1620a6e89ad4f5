// The spellings of u·ln u and a·ln(a/b).
#pragma once

#include "atoms/rewrites/applied.hpp"

namespace minorant {

// u .* logarithm, if that is an entropy or a relative entropy, plus a multiple of u. Both are vectors.
std::optional<Value> as_entropy(Builder& builder, const Value& u, const Value& logarithm);

}  // namespace minorant
