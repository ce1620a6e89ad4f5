// The operations that other functions, and the identities in rewrites.hpp, are lowered to.
#pragma once

#include <cstdint>
#include <memory>

#include "graph/operation.hpp"

namespace minorant {

using OperationPtr = std::shared_ptr<const Operation>;

// What is raised to a power: e, |e| or max(0, e). The last two are smooth for a power above 1.
enum class PowerBase : std::uint8_t { kPlain, kAbs, kPos };

OperationPtr abs_operation();
// max(0, e) has slope 0 at the tie, and max(e, 0) has slope 1.
OperationPtr pos_operation(double slope_at_zero);
OperationPtr power_operation(double exponent, PowerBase base = PowerBase::kPlain);
OperationPtr exp_operation();
OperationPtr log_operation();
OperationPtr xlogx_operation();
OperationPtr softplus_operation();
OperationPtr log_cosh_operation();

OperationPtr product_operation();
OperationPtr maximum_operation();
OperationPtr log_sum_exp_operation();
OperationPtr norm_operation(double p);
// a·ln(a/b) of two blocks. Typed like that, it also has a value where both are negative.
OperationPtr relative_entropy_operation(bool allows_negative);
// u²/v of two blocks.
OperationPtr square_over_operation();
// Of the symmetric part of a square matrix.
OperationPtr largest_eigenvalue_operation(Index order);
OperationPtr spectral_norm_operation(Shape shape);
OperationPtr nuclear_norm_operation(Shape shape);

}  // namespace minorant
