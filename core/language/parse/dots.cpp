// x_1 + … + x_n and its kin: the terms on both sides of the dots give the pattern.
#include <algorithm>
#include <cstdlib>

#include "language/parse/indices.hpp"

namespace minorant {
namespace {

// The name F_1 as F with a subscript.
std::optional<Syntax> as_member(const Syntax& name) {
  const std::string key = spelling_key(name.text);
  const std::size_t digits = key.find_last_not_of("0123456789") + 1;
  if (name.kind != SyntaxKind::kName || digits == key.size()) return std::nullopt;
  Syntax member = around(SyntaxKind::kIndex, leaf(SyntaxKind::kName, key.substr(0, digits), name.span), "_");
  adopt(member, number_leaf(std::strtod(&key[digits], nullptr), name.span));
  return member;
}

// A term with an index wherever the first has a number and the last has something else.
class Pattern {
 public:
  Pattern(const Syntax& first, const Syntax& last) : body_(first) {
    const std::string_view letters = "ijklt";
    for (const char letter : letters) {
      index_ = leaf(SyntaxKind::kName, std::string(1, letter), first.span);
      if (!uses_freely(first, index_.text) && !uses_freely(last, index_.text)) break;
    }
    fits_ = match(body_, last) && from_;
    body_.span.to = last.span.to;
  }

  bool fits() const { return fits_; }
  // How far the index goes, if that is a number.
  std::optional<double> steps() const {
    return fits_ && to_.kind == SyntaxKind::kNumber ? std::optional(to_.number - *from_) : std::nullopt;
  }

  Syntax body(double shift = 0) const {
    Syntax moved = body_;
    move_index(moved, shift);
    return moved;
  }

  Syntax runs(double fewer = 0) const {
    const Syntax range =
        joined(SyntaxKind::kRange, number_leaf(*from_, index_.span), "", shifted(to_, -fewer));
    return runs_over({index_}, &range);
  }

 private:
  void move_index(Syntax& part, double shift) const {
    const std::optional<Shifted> index = as_shifted(part);
    if (index && index->name != nullptr && index->name->text == index_.text)
      return replace(part, shifted(index_, index->shift + shift));
    for (Syntax& inner : part.parts) move_index(inner, shift);
  }

  static void replace(Syntax& part, Syntax by) {
    by.joiner = std::move(part.joiner);
    part = std::move(by);
  }

  bool match(Syntax& first, const Syntax& last) {
    if (same_syntax(first, last)) return true;
    if (std::optional<Syntax> member = as_member(first)) {
      const Syntax other = as_member(last).value_or(last);
      if (other.is_subscripted()) {
        replace(first, std::move(*member));
        return match(first, other);
      }
    }
    const std::optional<Shifted> end = as_shifted(last);
    if (first.kind == SyntaxKind::kNumber && end) {
      if (!from_) {
        from_ = first.number;
        to_ = last;
      }
      const double shift = first.number - *from_;
      const Shifted known = *as_shifted(to_);
      const bool is_same_name = end->name == nullptr
                                    ? known.name == nullptr
                                    : known.name != nullptr && known.name->text == end->name->text;
      replace(first, shifted(index_, shift));
      return is_same_name && end->shift == known.shift + shift;
    }
    if (!first.is(last.kind, last.text) || first.parts.size() != last.parts.size()) return false;
    first.number = first.kind == SyntaxKind::kIndex ? 0 : first.number;
    for (std::size_t i = 0; i < first.parts.size(); ++i) {
      if (first.parts[i].joiner != last.parts[i].joiner || !match(first.parts[i], last.parts[i]))
        return false;
    }
    return true;
  }

  Syntax body_;
  Syntax index_;
  std::optional<double> from_;
  Syntax to_;
  bool fits_ = false;
};

bool is_dots(const Syntax& syntax) { return syntax.kind == SyntaxKind::kDots; }

// Of the dots at this position. Dots that show no pattern stay, and are refused later.
std::optional<Pattern> pattern_at(const std::vector<Syntax>& parts, std::size_t at) {
  if (at == 0 || at + 1 >= parts.size() || !is_dots(parts[at]) || parts[at].joiner != parts[at + 1].joiner)
    return std::nullopt;
  Pattern pattern(parts[at - 1], parts[at + 1]);
  // x_1 + x_3 + … skips.
  const bool skips = at > 1 && Pattern(parts[at - 2], parts[at - 1]).steps().value_or(1) > 1;
  return pattern.fits() && !skips ? std::optional(std::move(pattern)) : std::nullopt;
}

}  // namespace

void fill_dots(std::vector<Syntax>& parts, const std::string& operation) {
  if (std::none_of(parts.begin(), parts.end(), is_dots)) return;
  std::vector<Syntax> filled;
  for (std::size_t at = 0; at < parts.size(); ++at) {
    const std::optional<Pattern> pattern = pattern_at(parts, at + 1);
    const std::string& joiner = parts[at].joiner;
    const bool fits = pattern && (joiner == "-") == (parts[at + 1].joiner == "-") && joiner != "/" &&
                      parts[at + 1].joiner != "/";
    filled.push_back(fits ? over(operation, pattern->body(), {pattern->runs()}) : parts[at]);
    filled.back().joiner = joiner;
    if (fits) at += 2;
  }
  parts = std::move(filled);
}

std::vector<Syntax> without_dots(const Syntax& chain) {
  const std::vector<Syntax>& parts = chain.parts;
  if (chain.kind != SyntaxKind::kComparison || std::none_of(parts.begin(), parts.end(), is_dots))
    return {chain};
  std::vector<Syntax> links;
  for (std::size_t at = 1; at < parts.size(); ++at) {
    if (const std::optional<Pattern> pattern = pattern_at(parts, at)) {
      Syntax link = joined(SyntaxKind::kComparison, pattern->body(), parts[at++].joiner, pattern->body(1));
      links.push_back(over("all", std::move(link), {pattern->runs(1)}));
    } else {
      links.push_back(joined(SyntaxKind::kComparison, parts[at - 1], parts[at].joiner, parts[at]));
    }
  }
  return links;
}

}  // namespace minorant
