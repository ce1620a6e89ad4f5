#include "atoms/function.hpp"

namespace minorant {

// Declares the describing function of an atom's file, and calls it.
#define REGISTER(describe)    \
  extern Function describe(); \
  all.push_back(describe())

// The help lists them in this order.
static std::vector<Function> describe_functions() {
  std::vector<Function> all;
  REGISTER(abs_function);
  REGISTER(sqrt_function);
  REGISTER(exp_function);
  REGISTER(log_function);
  REGISTER(ln_function);
  REGISTER(sin_function);
  REGISTER(cos_function);
  REGISTER(tanh_function);
  REGISTER(pos_function);
  REGISTER(relu_function);
  REGISTER(softplus_function);
  REGISTER(xlogx_function);
  REGISTER(huber_function);
  REGISTER(if_function);
  REGISTER(sum_function);
  REGISTER(mean_function);
  REGISTER(max_function);
  REGISTER(min_function);
  REGISTER(logsumexp_function);
  REGISTER(trace_function);
  REGISTER(dot_function);
  REGISTER(norm_function);
  REGISTER(zeros_function);
  REGISTER(ones_function);
  REGISTER(eye_function);
  REGISTER(diag_function);
  REGISTER(linspace_function);
  REGISTER(hilbert_function);
  REGISTER(hcat_function);
  REGISTER(vcat_function);
  REGISTER(rows_function);
  REGISTER(cols_function);
  REGISTER(vec_function);
  REGISTER(rand_function);
  REGISTER(randn_function);
  REGISTER(spd_function);
  return all;
}

#undef REGISTER

const std::vector<Function>& functions() {
  static const std::vector<Function> all = describe_functions();
  return all;
}

const Function* find_function(std::string_view name) {
  for (const Function& function : functions()) {
    if (function.name == name) return &function;
  }
  return nullptr;
}

}  // namespace minorant
