#include "language/compile/named_set.hpp"

#include <algorithm>

#include "common/spelling.hpp"
#include "sets/hull_sum.hpp"

namespace minorant {
namespace {

bool is_hull(const SetKind* kind) { return kind->name == "hull" || kind->name == "hulls"; }

[[noreturn]] void refuse_as_set(const Syntax& syntax) {
  const Syntax& head = syntax.kind == SyntaxKind::kProduct ? syntax.parts[0] : syntax;
  if (head.kind != SyntaxKind::kCall && (head.kind != SyntaxKind::kName || head.text.size() <= 2)) {
    throw Error(
        message("not-a-set", "Name a set, as in ball(1), or write constraints, as in x + y <= 1, y >= x^2.")
            .at(syntax.span));
  }
  std::vector<std::string_view> known;
  for (const SetKind& kind : set_kinds()) known.push_back(kind.name);
  throw Error(unknown_word(head.text, known).at(head.span));
}

void check_argument_count(const SetKind& kind, const Syntax& call) {
  const auto required = std::count_if(kind.arguments.begin(), kind.arguments.end(),
                                      [](const SetArgument& a) { return !a.optional; });
  if (call.parts.size() >= static_cast<std::size_t>(required) && call.parts.size() <= kind.arguments.size())
    return;
  std::string usage;
  for (const SetArgument& argument : kind.arguments) {
    if (!argument.optional || call.parts.size() > kind.arguments.size())
      usage.append(usage.empty() ? "(" : ", ").append(argument.name);
  }
  throw Error(
      wrong_argument_count(std::string(kind.name) + usage + (usage.empty() ? "" : ")")).at(call.span));
}

std::vector<Matrix> arguments_of_set(const Syntax& call, Compiler& compiler, const std::string& field) {
  std::vector<Matrix> values;
  for (const Syntax& part : call.parts) {
    const Value value = compiler.compile(part, field);
    if (!value.is_data())
      throw Error(message("set-depends-on-variable", "A set's arguments must not depend on the variable.")
                      .at(part.span));
    values.push_back(*value.data);
  }
  return values;
}

}  // namespace

NamedSet::NamedSet(const Syntax& syntax) {
  add_calls(syntax, 1);
  for (const Call& call : calls_) {
    if (is_hull(call.kind) || (calls_.size() == 1 && call.sign > 0)) continue;
    throw Error(message("only-hulls-add", "Only hulls can be added and subtracted.").at(call.syntax->span));
  }
}

void NamedSet::add_calls(const Syntax& syntax, double sign) {
  if (syntax.kind == SyntaxKind::kSum || syntax.kind == SyntaxKind::kGroup ||
      syntax.kind == SyntaxKind::kNegation) {
    for (const Syntax& part : syntax.parts)
      add_calls(part, part.joiner == "-" || syntax.kind == SyntaxKind::kNegation ? -sign : sign);
    return;
  }
  static const Syntax kSimplex = leaf(SyntaxKind::kName, "simplex", {});
  const Syntax& call = syntax.is(SyntaxKind::kSpace, "simplex") ? kSimplex : syntax;
  for (const SetKind& kind : set_kinds()) {
    if (kind.name != call.text || (call.kind != SyntaxKind::kName && call.kind != SyntaxKind::kCall))
      continue;
    check_argument_count(kind, call);
    calls_.push_back({&kind, &call, sign});
    return;
  }
  refuse_as_set(syntax);
}

std::optional<Shape> NamedSet::implied_shape(const Definitions& definitions, DataMemo* memo,
                                             const std::string& field) const {
  for (const Call& call : calls_) {
    for (const Syntax& part : call.syntax->parts) {
      if (definitions.needs_variable(part)) return std::nullopt;
    }
  }
  if (calls_[0].kind->implied_shape == nullptr) return std::nullopt;
  Compiler compiler(definitions, nullptr, memo);
  return in_field(field, [&] {
    return calls_[0].kind->implied_shape(arguments_of_set(*calls_[0].syntax, compiler, field));
  });
}

std::unique_ptr<Set> NamedSet::make(Compiler& compiler, const std::string& field, Shape shape) const {
  if (!is_hull(calls_[0].kind))
    return calls_[0].kind->make(arguments_of_set(*calls_[0].syntax, compiler, field), shape);
  std::vector<HullTerm> terms;
  terms.reserve(calls_.size());
  for (const Call& call : calls_)
    terms.push_back(hull_term(arguments_of_set(*call.syntax, compiler, field), call.sign));
  return make_hull_sum(terms, shape);
}

bool names_set(const Syntax& syntax, const Vocabulary& names) {
  return any_part(syntax, [&](const Syntax& part) {
    const auto is_it = [&](const SetKind& kind) { return kind.name == part.text; };
    return (part.kind == SyntaxKind::kCall ||
            (part.kind == SyntaxKind::kName && !names.defines(part.text))) &&
           std::any_of(set_kinds().begin(), set_kinds().end(), is_it);
  });
}

bool has_set_argument(const Syntax& call, const Vocabulary& names) {
  return call.is(SyntaxKind::kCall, "dist") && call.parts.size() == 2 && names_set(call.parts[1], names);
}

Vocabulary with_sets(const Vocabulary& names) {
  Vocabulary all(&names);
  // A stored problem may use the name of any set after `flow` as a factor.
  bool is_reserved = true;
  for (const SetKind& kind : set_kinds()) {
    const std::string name(kind.name);
    if (is_reserved || !names.defines(name)) all.add(name, Role::kCallable);
    is_reserved = is_reserved && name != "flow";
  }
  return all;
}

}  // namespace minorant
