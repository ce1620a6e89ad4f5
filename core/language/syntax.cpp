#include "language/syntax.hpp"

#include <algorithm>

#include "common/limits.hpp"

namespace minorant {

Syntax leaf(SyntaxKind kind, std::string text, Span span) {
  return {kind, std::move(text), 0, {}, "", span, 0};
}

Syntax number_leaf(double number, Span span) {
  return {SyntaxKind::kNumber, format_number(number), number, {}, "", span, 0};
}

void refuse_nesting(Span span) {
  throw Error(message("formula-too-deep", "The formula nests deeper than the limit of {limit} levels.",
                      {{"limit", limits::kNesting}})
                  .at(span));
}

void refuse_two_readings(const std::string& first, const std::string& second, Span span) {
  throw Error(message("two-readings", "This can be read in two ways. Write {first} or {second}.",
                      {{"first", first}, {"second", second}})
                  .at(span));
}

void adopt(Syntax& parent, Syntax part, std::string joiner) {
  // A chain is one level however long it is, and x1 is no deeper than a name.
  const bool is_flat = parent.kind == SyntaxKind::kSum || parent.kind == SyntaxKind::kProduct ||
                       parent.kind == SyntaxKind::kComparison || parent.kind == SyntaxKind::kRange ||
                       (parent.is_subscripted() && part.parts.empty());
  parent.nesting = std::max(parent.nesting, part.nesting + (is_flat && part.kind != parent.kind ? 0 : 1));
  parent.span.to = std::max(parent.span.to, part.span.to);
  if (parent.nesting > limits::kNesting) refuse_nesting(parent.span);
  part.joiner = std::move(joiner);
  parent.parts.push_back(std::move(part));
}

Syntax around(SyntaxKind kind, Syntax first, std::string text) {
  Syntax parent = leaf(kind, std::move(text), first.span);
  adopt(parent, std::move(first));
  return parent;
}

Syntax joined(SyntaxKind kind, Syntax first, std::string joiner, Syntax second) {
  Syntax parent = around(kind, std::move(first));
  adopt(parent, std::move(second), std::move(joiner));
  return parent;
}

const Syntax& without_brackets(const Syntax& syntax) {
  return syntax.kind == SyntaxKind::kGroup ? without_brackets(syntax.parts[0]) : syntax;
}

const Syntax& head_of(const Syntax& syntax) {
  return syntax.kind == SyntaxKind::kIndex ? syntax.parts[0] : syntax;
}

bool same_syntax(const Syntax& a, const Syntax& b) {
  const auto same_part = [](const Syntax& p, const Syntax& q) {
    return p.joiner == q.joiner && same_syntax(p, q);
  };
  return a.is(b.kind, b.text) &&
         std::equal(a.parts.begin(), a.parts.end(), b.parts.begin(), b.parts.end(), same_part);
}

std::vector<std::string> indices_of(const Syntax& over) {
  std::vector<std::string> names;
  for (const Syntax& runs : over.parts) {
    for (std::size_t i = 0; runs.kind == SyntaxKind::kRuns && static_cast<double>(i) < runs.number; ++i) {
      if (runs.parts[i].joiner != "=") names.push_back(runs.parts[i].text);
    }
  }
  return names;
}

const Syntax* domain_of(const Syntax& runs) {
  return static_cast<double>(runs.parts.size()) > runs.number ? &runs.parts.back() : nullptr;
}

bool uses_freely(const Syntax& syntax, std::string_view name) {
  if (syntax.kind == SyntaxKind::kName || syntax.kind == SyntaxKind::kLocal) return syntax.text == name;
  if (syntax.kind == SyntaxKind::kOver) {
    const std::vector<std::string> own = indices_of(syntax);
    if (std::count(own.begin(), own.end(), name) > 0) return false;
  }
  return std::any_of(syntax.parts.begin(), syntax.parts.end(),
                     [&](const Syntax& part) { return uses_freely(part, name); });
}

}  // namespace minorant
