#include "language/parse/aliases.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "atoms/function.hpp"
#include "language/compile/refusals.hpp"
#include "language/parse/parse.hpp"

namespace minorant {
namespace {

struct Alias {
  std::string_view names;  // between spaces
  // A function's name, or a formula in the arguments u and v.
  std::string_view meaning;
};

// A name with no prefix also holds with one.
constexpr auto kAliases = std::to_array<Alias>({
    {" Tr Trace ", "trace"},
    {" Diag ", "diag"},
    {" len ", "rows"},
    {" lg ", "log10"},
    {" ReLU ", "relu"},
    {" lse LSE log_sum_exp logaddexp ", "logsumexp"},
    {" expit ", "sigmoid"},
    {" KL D_KL ", "kl"},
    {" Var ", "var"},
    {" sgn ", "sign"},
    {" ch ", "cosh"},
    {" sh ", "sinh"},
    {" geo_mean ", "geomean"},
    {" log_det ", "logdet"},
    {" norm_nuc normNuc ", "nuclear"},
    {" maximum np.amax ", "max"},
    {" minimum np.amin ", "min"},
    {" np.absolute np.fabs ", "abs"},
    {" np.where ", "if"},
    {" np.average ", "mean"},
    {" np.identity ", "eye"},
    {" np.standard_normal ", "randn"},
    {" np.inner np.vdot ", "dot"},
    {" cp.logistic ", "softplus"},
    {" cp.pnorm norm2 ", "norm"},
    {" np.array np.asarray cp.Constant ", "u"},
    {" transpose ", "u'"},
    {" np.dot np.matmul cp.matmul ", "u @ v"},
    {" np.outer ", "u*v'"},
    {" multiply ", "u .* v"},
    {" np.divide ", "u ./ v"},
    {" power pow ", "u.^v"},
    {" np.log_expit ", "log(sigmoid(u))"},
    {" np.xlogy ", "u .* log(v)"},
    {" sum_squares sum_square ", "norm(u)^2"},
    {" sigma_max ", "norm(u, 2)"},
    {" norm1 ", "norm(u, 1)"},
    {" norm_inf ", "norm(u, inf)"},
    {" quad_form ", "u'*v*u"},
    {" quad_over_lin ", "norm(u)^2/v"},
    {" inv_pos ", "1./u"},
    {" cp.neg ", "pos(-u)"},
    {" entr ", "-xlogx(u)"},
    {" rel_entr ", "u .* log(u./v)"},
    {" kl_div ", "u .* log(u./v) - u + v"},
    {" cp.huber ", "2*huber(u, v)"},
    {" cp.tv ", "norm(diff(u), 1)"},
});

std::string_view without_prefix(std::string_view name) { return name.substr(name.find('.') + 1); }

const Alias* find_alias(std::string_view name) {
  static const std::map<std::string_view, const Alias*> kByName = [] {
    std::map<std::string_view, const Alias*> all;
    for (const Alias& alias : kAliases) {
      for (std::string_view rest = alias.names.substr(1); !rest.empty();
           rest.remove_prefix(rest.find(' ') + 1))
        all[rest.substr(0, rest.find(' '))] = &alias;
    }
    return all;
  }();
  const auto found = kByName.find(kByName.count(name) > 0 ? name : without_prefix(name));
  return found != kByName.end() ? found->second : nullptr;
}

bool is_parameter(const Syntax& part) {
  return part.kind == SyntaxKind::kName && (part.text == "u" || part.text == "v");
}

Syntax filled(const Syntax& pattern, const Syntax& call) {
  if (is_parameter(pattern)) return call.parts[pattern.text == "u" ? 0 : 1];
  Syntax result = leaf(pattern.kind, pattern.text, call.span);
  result.number = pattern.number;
  for (const Syntax& part : pattern.parts) adopt(result, filled(part, call), part.joiner);
  return result;
}

// An argument that a pattern uses twice is copied, so nested calls could grow without limit.
constexpr std::size_t kLargestCopy = 2000;

Syntax spelt_out(const Alias& alias, Syntax call) {
  const Syntax pattern = parse(alias.meaning);
  if (call.text == "cp.huber" && call.parts.size() == 1) adopt(call, number_leaf(1, call.span));
  const bool takes_two = uses_freely(pattern, "v");
  if (call.parts.size() != (takes_two ? 2 : 1)) {
    throw Error(wrong_argument_count(call.text + (takes_two ? "(a, b)" : "(e)")).at(call.span));
  }
  std::size_t size = 0;
  for_each_part(call, [&](const Syntax& /*part*/) { ++size; });
  std::size_t copies = 0;
  for_each_part(pattern, [&](const Syntax& part) { copies += is_parameter(part) ? 1 : 0; });
  if (copies > call.parts.size() && size > kLargestCopy) refuse_nesting(call.span);
  return filled(pattern, call);
}

// ln det X has a function of its own, which does not overflow.
Syntax with_logdet(Syntax call) {
  if (call.parts.size() != 1) return call;
  const Syntax& inner = without_brackets(call.parts[0]);
  if ((call.text == "log" || call.text == "ln") && inner.is(SyntaxKind::kCall, "det")) {
    call.text = "logdet";
    call.parts = std::vector(inner.parts);
    return with_logdet(std::move(call));
  }
  const bool is_inverse = inner.kind == SyntaxKind::kPower && inner.parts[1].kind == SyntaxKind::kNegation &&
                          inner.parts[1].parts[0].is(SyntaxKind::kNumber, "1");
  if (call.text != "logdet" || !is_inverse) return call;
  call.parts[0] = Syntax(inner.parts[0]);
  return around(SyntaxKind::kNegation, std::move(call));
}

}  // namespace

bool names_function(std::string_view name) {
  return find_function(without_prefix(name)) != nullptr || find_alias(name) != nullptr;
}

Syntax without_alias(Syntax call) {
  const bool is_numpy = call.text.starts_with("np.");
  const Alias* alias = find_alias(call.text);
  if (alias != nullptr &&
      (alias->meaning == "u" || alias->meaning.find_first_of("(.'@") != std::string_view::npos))
    return spelt_out(*alias, std::move(call));
  call.text = alias != nullptr ? alias->meaning : without_prefix(call.text);
  if (is_numpy && call.parts.size() == 1 && call.parts[0].kind == SyntaxKind::kTuple &&
      (call.text == "zeros" || call.text == "ones" || call.text == "randn"))
    call.parts = std::vector(call.parts[0].parts);
  if (call.text == "norm" && call.parts.size() == 2 && call.parts[1].kind == SyntaxKind::kText) {
    const std::string order = call.parts[1].text;
    if (order == "inf") call.parts[1].kind = SyntaxKind::kName;
    if (order == "nuc") call.text = "nuclear";
    if (order == "nuc" || order == "fro") call.parts.pop_back();
  }
  return with_logdet(std::move(call));
}

}  // namespace minorant
