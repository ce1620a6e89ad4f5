#include <algorithm>

#include "atoms/function.hpp"
#include "common/register_line.hpp"

namespace minorant {

// The help lists them in this order.
static std::vector<Function> describe_functions() {
  std::vector<Function> all;
  MINORANT_REGISTER(abs_function);
  MINORANT_REGISTER(sqrt_function);
  MINORANT_REGISTER(exp_function);
  MINORANT_REGISTER(log_function);
  MINORANT_REGISTER(ln_function);
  MINORANT_REGISTER(sin_function);
  MINORANT_REGISTER(cos_function);
  MINORANT_REGISTER(tanh_function);
  MINORANT_REGISTER(pos_function);
  MINORANT_REGISTER(relu_function);
  MINORANT_REGISTER(softplus_function);
  MINORANT_REGISTER(xlogx_function);
  MINORANT_REGISTER(huber_function);
  MINORANT_REGISTER(if_function);
  MINORANT_REGISTER(sum_function);
  MINORANT_REGISTER(mean_function);
  MINORANT_REGISTER(max_function);
  MINORANT_REGISTER(min_function);
  MINORANT_REGISTER(logsumexp_function);
  MINORANT_REGISTER(trace_function);
  MINORANT_REGISTER(dot_function);
  MINORANT_REGISTER(norm_function);
  MINORANT_REGISTER(zeros_function);
  MINORANT_REGISTER(ones_function);
  MINORANT_REGISTER(eye_function);
  MINORANT_REGISTER(diag_function);
  MINORANT_REGISTER(linspace_function);
  MINORANT_REGISTER(hilbert_function);
  MINORANT_REGISTER(hcat_function);
  MINORANT_REGISTER(vcat_function);
  MINORANT_REGISTER(rows_function);
  MINORANT_REGISTER(cols_function);
  MINORANT_REGISTER(vec_function);
  MINORANT_REGISTER(rand_function);
  MINORANT_REGISTER(randn_function);
  MINORANT_REGISTER(spd_function);
  // A stored problem may use the name of any later function as a factor, as in log1p(x)^2 with log1p = 2.
  for (Function& function : all) function.is_reserved = true;
  MINORANT_REGISTER(log1p_function);
  MINORANT_REGISTER(sigmoid_function);
  MINORANT_REGISTER(sinh_function);
  MINORANT_REGISTER(cosh_function);
  MINORANT_REGISTER(sign_function);
  MINORANT_REGISTER(square_function);
  MINORANT_REGISTER(log2_function);
  MINORANT_REGISTER(log10_function);
  MINORANT_REGISTER(softmax_function);
  MINORANT_REGISTER(prod_function);
  MINORANT_REGISTER(geomean_function);
  MINORANT_REGISTER(var_function);
  MINORANT_REGISTER(std_function);
  MINORANT_REGISTER(kl_function);
  MINORANT_REGISTER(diff_function);
  MINORANT_REGISTER(cumsum_function);
  MINORANT_REGISTER(inv_function);
  MINORANT_REGISTER(solve_function);
  MINORANT_REGISTER(sqrtm_function);
  MINORANT_REGISTER(det_function);
  MINORANT_REGISTER(tr_function);
  MINORANT_REGISTER(logdet_function);
  MINORANT_REGISTER(lambda_max_function);
  MINORANT_REGISTER(lambda_min_function);
  MINORANT_REGISTER(nuclear_function);
  MINORANT_REGISTER(dist_function);
  return all;
}

const std::vector<Function>& functions() {
  static const std::vector<Function> all = describe_functions();
  return all;
}

const Function* find_function(std::string_view name) {
  const auto found = std::find_if(functions().begin(), functions().end(), [&](const Function& function) {
    return function.name.size() == name.size() && function.name[0] == name[0] && function.name == name;
  });
  return found != functions().end() ? &*found : nullptr;
}

}  // namespace minorant
