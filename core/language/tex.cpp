#include "language/tex.hpp"

#include <algorithm>

#include "atoms/function.hpp"

namespace minorant {
namespace {

std::string bracketed(const std::string& inner) { return R"(\left()" + inner + R"(\right))"; }

// Under a bar or in an exponent, brackets say nothing.
std::string bare_tex(const Syntax& syntax) { return to_tex(without_brackets(syntax)); }

std::string list_tex(const std::vector<Syntax>& parts, std::size_t first, std::string_view separator,
                     std::string (*print)(const Syntax&) = to_tex) {
  std::string tex;
  for (std::size_t i = first; i < parts.size(); ++i)
    tex.append(i > first ? separator : "").append(print(parts[i]));
  return tex;
}

std::string row_tex(const Syntax& row) { return list_tex(row.parts, 0, " & "); }

std::string literal_tex(const Syntax& syntax) {
  const auto is_list = [](const Syntax& part) { return part.kind == SyntaxKind::kList; };
  if (std::all_of(syntax.parts.begin(), syntax.parts.end(), is_list))
    return R"(\begin{pmatrix})" + list_tex(syntax.parts, 0, R"( \\ )", row_tex) + R"(\end{pmatrix})";
  const bool is_one_row = syntax.parts.size() == 1 && syntax.parts[0].kind != SyntaxKind::kNumber;
  return R"(\left[)" + list_tex(syntax.parts, 0, ", ") + (is_one_row ? "," : "") + R"(\right])";
}

bool is_prefixed(const Syntax& syntax) { return syntax.kind == SyntaxKind::kOver && syntax.text != "list"; }

// The Σ that a term ends in, and that would take in whatever follows.
const Syntax* last_sum(const Syntax& term) {
  if (is_prefixed(term)) return &term;
  const bool goes_on = term.kind == SyntaxKind::kNegation ||
                       (term.kind == SyntaxKind::kProduct && term.parts.back().joiner != "/");
  return goes_on ? last_sum(term.parts.back()) : nullptr;
}

bool would_take(const Syntax& term, const Syntax& next) {
  const Syntax* sum = last_sum(term);
  if (sum == nullptr) return false;
  const std::vector<std::string> indices = indices_of(*sum);
  return would_take(sum->parts[0], next) ||
         std::any_of(indices.begin(), indices.end(),
                     [&](const std::string& index) { return uses_freely(next, index); });
}

bool is_chain(const Syntax& syntax) {
  return syntax.kind == SyntaxKind::kSum || syntax.kind == SyntaxKind::kComparison ||
         syntax.kind == SyntaxKind::kRange;
}

std::string term_tex(const Syntax& term) { return is_chain(term) ? bracketed(to_tex(term)) : to_tex(term); }

std::string sum_tex(const Syntax& syntax) {
  std::string tex;
  for (std::size_t i = 0; i < syntax.parts.size(); ++i) {
    const Syntax& part = syntax.parts[i];
    const bool needs_brackets = (i > 0 && part.kind == SyntaxKind::kNegation) ||
                                (i + 1 < syntax.parts.size() && would_take(part, syntax.parts[i + 1]));
    tex +=
        (i > 0 ? " " + part.joiner + " " : "") + (needs_brackets ? bracketed(to_tex(part)) : term_tex(part));
  }
  return tex;
}

std::string sign_tex(const std::string& sign) {
  if (sign == "<=" || sign == ">=") return sign == "<=" ? R"( \le )" : R"( \ge )";
  if (sign == "<<" || sign == ">>") return sign == "<<" ? R"( \preceq )" : R"( \succeq )";
  return sign == "!=" ? R"( \ne )" : " " + sign + " ";
}

std::string comparison_tex(const Syntax& syntax) {
  std::string tex = to_tex(syntax.parts[0]);
  for (std::size_t i = 1; i < syntax.parts.size(); ++i)
    tex += sign_tex(syntax.parts[i].joiner) + to_tex(syntax.parts[i]);
  return tex;
}

bool is_fraction(const Syntax& syntax) {
  return syntax.kind == SyntaxKind::kProduct && syntax.parts.size() == 2 && syntax.parts[1].joiner == "/";
}

std::string factor_tex(const Syntax& product, std::size_t i) {
  const Syntax& part = product.parts[i];
  const bool is_spelt_as_product =
      part.kind == SyntaxKind::kNumber && part.text.find('e') != std::string::npos;
  const bool binds_loosely = (part.kind == SyntaxKind::kProduct && !is_fraction(part)) ||
                             part.kind == SyntaxKind::kNegation ||
                             (is_spelt_as_product && part.joiner.ends_with('/'));
  const bool needs_brackets =
      (i > 0 && binds_loosely) || (i + 1 < product.parts.size() && last_sum(part) != nullptr);
  return needs_brackets ? bracketed(to_tex(part)) : term_tex(part);
}

// Fractions nest no deeper than this.
constexpr std::size_t kLongestFraction = 12;

std::string product_tex(const Syntax& syntax) {
  std::string tex = factor_tex(syntax, 0);
  for (std::size_t i = 1; i < syntax.parts.size(); ++i) {
    const Syntax& part = syntax.parts[i];
    const std::string& joiner = part.joiner;
    const bool after_fraction = i > 1 && syntax.parts[i - 1].joiner == "/";
    if (joiner == "/" && !after_fraction && i < kLongestFraction) {
      tex = R"(\frac{)" + (i == 1 ? bare_tex(syntax.parts[0]) : tex) + "}{" + bare_tex(part) + "}";
      continue;
    }
    // In x'·1/2 the 1 must not come to stand alone after the transpose.
    const bool is_numerator = part.kind == SyntaxKind::kNumber && !joiner.ends_with('/') &&
                              i + 1 < syntax.parts.size() && syntax.parts[i + 1].joiner == "/";
    const std::string factor = is_numerator
                                   ? R"(\frac{)" + to_tex(part) + "}{" + bare_tex(syntax.parts[++i]) + "}"
                                   : factor_tex(syntax, i);
    const std::size_t first = factor.find_first_not_of('{');
    const bool starts_with_digit = (factor[first] >= '0' && factor[first] <= '9') || factor[first] == '.';
    // f(2) and a name before a tuple would be read as calls.
    const bool looks_called = part.kind == SyntaxKind::kTuple ||
                              (part.kind == SyntaxKind::kGroup && part.parts[0].kind == SyntaxKind::kNumber);
    const bool scales = joiner == ".*" && (part.kind == SyntaxKind::kNumber ||
                                           (i == 1 && syntax.parts[0].kind == SyntaxKind::kNumber));
    if ((joiner == ".*" && !scales) || joiner == "./") {
      tex += joiner == ".*" ? R"( \odot )" : R"( \oslash )";
    } else if (joiner == "/") {
      tex += " / ";
    } else {
      tex += starts_with_digit || looks_called || joiner == "·" || joiner == "@" ? R"( \cdot )" : R"(\,)";
    }
    tex += factor;
  }
  return tex;
}

// What a subscript or a superscript is put on.
std::string base_tex(const Syntax& base) {
  const bool is_whole = base.parts.empty()
                            ? base.kind != SyntaxKind::kNumber || base.text.find('e') == std::string::npos
                            : !is_chain(base) && !is_prefixed(base) && base.kind != SyntaxKind::kProduct &&
                                  base.kind != SyntaxKind::kNegation && base.kind != SyntaxKind::kPower &&
                                  base.kind != SyntaxKind::kTranspose;
  return is_whole ? to_tex(base) : bracketed(to_tex(base));
}

// A power that is entry by entry has a ring, unless its base is plainly one number.
std::string power_tex(const Syntax& power) {
  const Syntax& base = without_brackets(power.parts[0]);
  const Function* function = base.kind == SyntaxKind::kCall ? find_function(base.text) : nullptr;
  const bool is_number =
      base.kind == SyntaxKind::kNumber ||
      (function != nullptr && (base.text == "norm" || base.text == "sum" || base.text == "dot"));
  const Syntax& exponent = without_brackets(power.parts[1]);
  const bool has_ring = (power.text == ".^" && !is_number) || exponent.is(SyntaxKind::kName, "T");
  std::string tex = base_tex(power.parts[0]);
  // Without its braces, a norm has the exponent above its subscript.
  if (power.parts[0].is(SyntaxKind::kCall, "norm") && tex.starts_with('{'))
    tex = tex.substr(1, tex.size() - 2);
  return tex + (has_ring ? R"(^{\circ )" : "^{") + to_tex(exponent) + "}";
}

std::string call_tex(const Syntax& syntax) {
  const Function* function = find_function(syntax.text);
  const std::size_t variant =
      function == nullptr ? 0 : syntax.parts.size() - static_cast<std::size_t>(function->arity.fewest);
  if (syntax.text == "norm" && syntax.number > 0)
    return R"({\left\| )" + bare_tex(syntax.parts[0]) + R"(\right\|_{F}})";
  if (function == nullptr || variant >= function->tex.size()) {
    std::string name;
    for (const char c : syntax.text) name += c == '_' ? R"(\_)" : std::string(1, c);
    return R"(\operatorname{)" + name + "}" +
           (syntax.parts.empty() ? "()" : bracketed(list_tex(syntax.parts, 0, R"(,\, )")));
  }
  std::string tex;
  const std::string_view pattern = function->tex[variant];
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    if (pattern[i] == '#') {
      tex += " " + bare_tex(syntax.parts[pattern[++i] - '1']);
    } else {
      tex += pattern[i];
    }
  }
  return tex;
}

std::string index_tex(const Syntax& index) {
  const Syntax& head = index.parts[0];
  if (index.parts.back().kind == SyntaxKind::kText)
    return base_tex(head) + "[" + list_tex(index.parts, 1, ",") + "]";
  const bool is_plain = head.kind == SyntaxKind::kName && to_tex(head).find('_') == std::string::npos;
  return (is_plain ? to_tex(head) : "{" + base_tex(head) + "}") + "_{" + list_tex(index.parts, 1, ",") + "}";
}

std::string runs_tex(const Syntax& runs) {
  if (runs.kind != SyntaxKind::kRuns) return to_tex(runs);
  const Syntax* domain = domain_of(runs);
  std::string tex =
      list_tex({runs.parts.begin(), runs.parts.begin() + static_cast<std::ptrdiff_t>(runs.number)}, 0, ",");
  if (runs.number > 1) tex = "(" + tex + ")";
  if (runs.number == 2 && runs.parts[0].joiner != runs.parts[1].joiner)
    tex = to_tex(runs.parts[runs.parts[0].joiner.empty() ? 0 : 1]) + R"(\colon )" + tex;
  if (domain == nullptr) return tex;
  if (domain->kind == SyntaxKind::kRange) return tex + " = " + list_tex(domain->parts, 0, R"(, \dots, )");
  const bool is_listed = domain->kind == SyntaxKind::kList && runs.number == 1;
  return tex + R"( \in )" +
         (is_listed ? R"(\{)" + list_tex(domain->parts, 0, ", ") + R"(\})" : base_tex(*domain));
}

std::string over_tex(const Syntax& over) {
  const Syntax& body = over.parts[0];
  const std::string binder = list_tex(over.parts, 1, R"(,\; )", runs_tex);
  const Syntax* domain = over.parts.size() == 2 ? domain_of(over.parts[1]) : nullptr;
  const bool is_counted = domain != nullptr && domain->kind == SyntaxKind::kRange;
  if (over.text == "all") return to_tex(body) + (is_counted ? R"(,\;\; )" : R"(\;\; \forall\, )") + binder;
  if (over.text == "list") return R"(\left[)" + to_tex(body) + R"(\;\text{for}\; )" + binder + R"(\right])";
  std::string tex = over.text == "mean" ? R"(\operatorname*{mean})" : "\\" + over.text;
  if (is_counted && (over.text == "sum" || over.text == "prod")) {
    tex += "_{" + to_tex(over.parts[1].parts[0]) + "=" + to_tex(domain->parts[0]) + "}^{" +
           to_tex(domain->parts[1]) + "}";
  } else {
    tex += "_{" + binder + "}";
  }
  return tex + " " + (body.kind == SyntaxKind::kNegation ? bracketed(to_tex(body)) : term_tex(body));
}

// The empty superscript tells 𝕊 from a value named S.
std::string space_tex(const Syntax& space) {
  if (space.text == "simplex")
    return R"(\Delta )" + (space.parts.empty() ? "" : "_{" + to_tex(space.parts[0]) + "}");
  return R"(\mathbb{)" + space.text.substr(0, 1) + "}" + (space.text.ends_with('+') ? "_{+}" : "") +
         (space.parts.empty()
              ? (space.text == "S" ? "^{}" : "")
              : "^{" + list_tex(space.parts, 0, R"( \times )", space.parts.size() > 1 ? term_tex : to_tex) +
                    "}");
}

}  // namespace

std::string to_tex(const Syntax& syntax) {
  switch (syntax.kind) {
    case SyntaxKind::kNumber:
      return digits_to_tex(syntax.text);
    case SyntaxKind::kName:
    case SyntaxKind::kLocal:
      return name_to_tex(syntax.text);
    case SyntaxKind::kText:
      return text_to_tex(syntax.text);
    case SyntaxKind::kSum:
      return sum_tex(syntax);
    case SyntaxKind::kComparison:
      return comparison_tex(syntax);
    case SyntaxKind::kProduct:
      return product_tex(syntax);
    case SyntaxKind::kNegation:
      return "-" + term_tex(syntax.parts[0]);
    case SyntaxKind::kPower:
      return power_tex(syntax);
    case SyntaxKind::kTranspose:
      return base_tex(syntax.parts[0]) + R"(^{\top})";
    case SyntaxKind::kGroup:
    case SyntaxKind::kTuple:
      return bracketed(list_tex(syntax.parts, 0, ", "));
    case SyntaxKind::kCall:
      return call_tex(syntax);
    case SyntaxKind::kIndex:
      return index_tex(syntax);
    case SyntaxKind::kRange:
      return list_tex(syntax.parts, 0, R"(\mathord{:})");
    case SyntaxKind::kAll:
      return R"(\mathord{:})";
    case SyntaxKind::kList:
    case SyntaxKind::kRows:
      return literal_tex(syntax);
    case SyntaxKind::kFiller:
      return syntax.text == "I" ? "I" : R"(\mathbf{1})";
    case SyntaxKind::kOver:
      return over_tex(syntax);
    case SyntaxKind::kMember:
      return to_tex(syntax.parts[0]) + R"( \in )" +
             (syntax.parts[1].kind == SyntaxKind::kList
                  ? R"(\{)" + list_tex(syntax.parts[1].parts, 0, ", ") + R"(\})"
                  : to_tex(syntax.parts[1]));
    case SyntaxKind::kSpace:
      return space_tex(syntax);
    case SyntaxKind::kRuns:
    case SyntaxKind::kDots:
      break;
  }
  return R"(\dots )";
}

std::string list_to_tex(const Syntax& list) { return list_tex(list.parts, 0, R"(,\quad )"); }

}  // namespace minorant
