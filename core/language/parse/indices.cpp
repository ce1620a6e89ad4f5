#include "language/parse/indices.hpp"

#include <algorithm>
#include <cmath>

namespace minorant {
namespace {

bool has(const std::vector<std::string>& names, const std::string& name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

bool may_end_in_sum(const Syntax& syntax) {
  return syntax.kind == SyntaxKind::kNegation || syntax.kind == SyntaxKind::kProduct ||
         syntax.kind == SyntaxKind::kSum;
}

bool takes_terms(const Syntax& syntax) {
  return syntax.kind == SyntaxKind::kOver && syntax.number == kTakesTerms;
}

void find_loose(const Syntax& syntax, bool is_below, std::vector<std::string>& bound,
                std::vector<Syntax>& found) {
  if (is_below && syntax.kind == SyntaxKind::kName && is_customary_index(syntax.text) &&
      !has(bound, syntax.text) && std::none_of(found.begin(), found.end(), [&](const Syntax& other) {
        return other.text == syntax.text;
      }))
    found.push_back(syntax);
  // max(x_i) and sum(x_i) take their own.
  const bool reduces = syntax.kind == SyntaxKind::kCall && syntax.parts.size() == 1 &&
                       is_reduction(syntax.text) && syntax.text != "prod";
  if (reduces) return;
  const std::size_t outer = bound.size();
  for (const std::string& index : indices_of(syntax)) bound.push_back(index);
  for (std::size_t i = 0; i < syntax.parts.size(); ++i)
    find_loose(syntax.parts[i], is_below || (syntax.is_subscripted() && i > 0), bound, found);
  bound.resize(outer);
}

class Binder {
 public:
  explicit Binder(const Vocabulary& vocabulary) : vocabulary_(vocabulary) {}

  void bind(Syntax& syntax) {
    if (syntax.kind == SyntaxKind::kDots) {
      throw Error(
          message("stray-dots", "Dots must stand between two terms that show the pattern, as in x1 + … + xn.")
              .at(syntax.span));
    }
    if (syntax.kind == SyntaxKind::kName && has(bound_, syntax.text)) syntax.kind = SyntaxKind::kLocal;
    if (syntax.kind == SyntaxKind::kCall) imply_indices(syntax);
    if (syntax.kind == SyntaxKind::kOver) return bind_over(syntax);
    for (Syntax& part : syntax.parts) bind(part);
  }

 private:
  void imply_indices(Syntax& call) const {
    if (!is_reduction(call.text) || call.parts.size() != 1) return;
    std::vector<Syntax> binder = loose_indices(call.parts[0], vocabulary_);
    if (binder.empty()) return;
    const Span span = call.span;
    std::string joiner = std::move(call.joiner);
    call = over(call.text, std::move(call.parts[0]), std::move(binder));
    call.span = span;
    call.joiner = std::move(joiner);
  }

  void bind_over(Syntax& syntax) {
    const std::size_t outer = bound_.size();
    std::erase_if(syntax.parts, [&](const Syntax& part) {
      return part.is(SyntaxKind::kRuns, kUnlessBound) && has(bound_, part.parts[0].text);
    });
    const bool is_implied = std::all_of(syntax.parts.begin() + 1, syntax.parts.end(), [](const Syntax& part) {
      return part.is(SyntaxKind::kRuns, kUnlessBound);
    });
    syntax.number = is_implied ? 1 : 0;
    // Conditions come last, since they may use any of the indices.
    std::stable_partition(syntax.parts.begin() + 1, syntax.parts.end(),
                          [](const Syntax& part) { return part.kind == SyntaxKind::kRuns; });
    for (std::size_t i = 1; i < syntax.parts.size(); ++i) bind_clause(syntax.parts[i]);
    bind(syntax.parts[0]);
    const bool has_indices = bound_.size() > outer;
    bound_.resize(outer);
    if (has_indices) return;
    if (syntax.parts.size() > 1) {
      throw Error(message("no-new-index", "This names no index of its own. Write, say, sum_{j != i}.")
                      .at(syntax.span));
    }
    syntax.kind = SyntaxKind::kCall;
    syntax.number = 0;
  }

  void bind_clause(Syntax& clause) {
    if (clause.kind != SyntaxKind::kRuns) return bind(clause);
    if (domain_of(clause) != nullptr) bind(clause.parts.back());
    clause.text.clear();
    for (std::size_t i = 0; static_cast<double>(i) < clause.number; ++i) {
      // In Σ_{(i,j) ∈ E}, an i that is already bound picks the rows of E.
      std::string& mark = clause.parts[i].joiner;
      mark = clause.number > 1 && mark != ":" && has(bound_, clause.parts[i].text) ? "=" : "";
      clause.parts[i].kind = SyntaxKind::kLocal;
      bound_.push_back(clause.parts[i].text);
    }
  }

  const Vocabulary& vocabulary_;
  std::vector<std::string> bound_;
};

}  // namespace

Syntax runs_over(std::vector<Syntax> indices, const Syntax* domain) {
  Syntax runs = leaf(SyntaxKind::kRuns, "", indices[0].span);
  runs.number = static_cast<double>(indices.size());
  for (Syntax& index : indices) adopt(runs, std::move(index));
  if (domain != nullptr) adopt(runs, *domain);
  return runs;
}

Syntax over(std::string operation, Syntax body, std::vector<Syntax> binder) {
  Syntax result = around(SyntaxKind::kOver, std::move(body), std::move(operation));
  for (Syntax& part : binder) adopt(result, std::move(part));
  return result;
}

bool absorb_term(Syntax& last, Syntax& term, const std::string& sign) {
  const Span span = term.span;
  const int nesting = term.nesting;
  bool is_absorbed = may_end_in_sum(last) && absorb_term(last.parts.back(), term, sign);
  if (takes_terms(last)) {
    Syntax& body = last.parts[0];
    is_absorbed = absorb_term(body, term, sign);
    const std::vector<std::string> indices = indices_of(last);
    const auto is_used = [&](const std::string& index) { return uses_freely(term, index); };
    if (!is_absorbed && std::any_of(indices.begin(), indices.end(), is_used)) {
      if (body.kind != SyntaxKind::kSum) body = around(SyntaxKind::kSum, std::move(body));
      adopt(body, std::move(term), sign);
      is_absorbed = true;
    }
  }
  if (is_absorbed) {
    last.span.to = std::max(last.span.to, span.to);
    last.nesting = std::max(last.nesting, nesting + 1);
  }
  return is_absorbed;
}

void end_sums(Syntax& syntax) {
  if (takes_terms(syntax)) syntax.number = 0;
  if (may_end_in_sum(syntax)) end_sums(syntax.parts.back());
}

std::vector<Syntax> loose_indices(const Syntax& syntax, const Vocabulary& vocabulary) {
  std::vector<std::string> bound;
  std::vector<Syntax> letters;
  find_loose(syntax, false, bound, letters);
  std::vector<Syntax> binder;
  for (Syntax& letter : letters) {
    if (vocabulary.role_of(letter.text).value_or(Role::kIndex) != Role::kIndex) continue;
    binder.push_back(runs_over({std::move(letter)}, nullptr));
    binder.back().text = kUnlessBound;
  }
  return binder;
}

void bind_indices(Syntax& syntax, const Vocabulary& vocabulary) { Binder(vocabulary).bind(syntax); }

std::optional<Shifted> as_shifted(const Syntax& syntax) {
  const Syntax& bare = without_brackets(syntax);
  if (bare.kind == SyntaxKind::kName || bare.kind == SyntaxKind::kLocal) return Shifted{&bare, 0};
  if (bare.kind == SyntaxKind::kNumber && bare.number == std::floor(bare.number))
    return Shifted{nullptr, bare.number};
  if (bare.kind != SyntaxKind::kSum) return std::nullopt;
  Shifted sum;
  for (const Syntax& part : bare.parts) {
    const std::optional<Shifted> term = as_shifted(part);
    if (!term || (term->name != nullptr && (sum.name != nullptr || part.joiner == "-"))) return std::nullopt;
    if (term->name != nullptr) sum.name = term->name;
    sum.shift += part.joiner == "-" ? -term->shift : term->shift;
  }
  return sum;
}

Syntax shifted(Syntax syntax, double shift) {
  const Span span = syntax.span;
  if (shift == 0) return syntax;
  if (const std::optional<Shifted> parts = as_shifted(syntax); parts && parts->shift != 0) {
    if (parts->name != nullptr) return shifted(Syntax(*parts->name), parts->shift + shift);
  }
  if (syntax.kind == SyntaxKind::kNumber && syntax.number + shift >= 0)
    return number_leaf(syntax.number + shift, span);
  return joined(SyntaxKind::kSum, std::move(syntax), shift > 0 ? "+" : "-",
                number_leaf(std::abs(shift), span));
}

}  // namespace minorant
