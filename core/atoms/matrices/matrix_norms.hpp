#pragma once

#include "atoms/framework/builder.hpp"

namespace minorant {

// The greatest singular value of a matrix with several rows and several columns.
Value spectral_norm(Builder& builder, Value matrix);

}  // namespace minorant
