// The operations that functions are lowered to.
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
OperationPtr huber_operation(double threshold);
OperationPtr power_operation(double exponent, PowerBase base = PowerBase::kPlain);
OperationPtr exp_operation();
OperationPtr log_operation();
OperationPtr xlogx_operation();
OperationPtr softplus_operation();
OperationPtr tanh_operation();
OperationPtr sin_operation();
OperationPtr cos_operation();

OperationPtr product_operation();
OperationPtr choice_operation(bool or_equal);
OperationPtr maximum_operation();
OperationPtr log_sum_exp_operation();
OperationPtr norm_operation(double p);

}  // namespace minorant
