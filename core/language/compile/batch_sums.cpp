// Sums, maxima and constraints over indices.
#include <algorithm>

#include "atoms/framework/arithmetic.hpp"
#include "language/compile/batch.hpp"
#include "language/compile/named_set.hpp"

namespace minorant {
namespace {

bool is_plain_product(const Syntax& factor) {
  return factor.joiner.empty() || factor.joiner == "*" || factor.joiner == "·";
}

[[noreturn]] void refuse_no_terms(Span span) {
  throw Error(message("no-terms", "No value of the index fits here, so this has no terms.").at(span));
}

}  // namespace

// Where the terms may differ in size, as A_i among A_1, A_2, … and x[1:i] may, or have a set.
bool Batch::needs_single_terms(const Syntax& over) const {
  const auto has_open_index = [&](const Syntax& part) {
    return any_part(part, [&](const Syntax& index) {
      return index.kind == SyntaxKind::kLocal && compiler_.indices_.count(index.text) == 0;
    });
  };
  return any_part(over.parts[0], [&](const Syntax& part) {
    if (part.kind == SyntaxKind::kList || part.kind == SyntaxKind::kRows ||
        (part.kind == SyntaxKind::kTuple && !part.text.empty()) ||
        has_set_argument(part, compiler_.definitions_.vocabulary()))
      return has_open_index(part);
    if (part.kind != SyntaxKind::kIndex) return false;
    const auto is_range = [&](const Syntax& below) {
      return below.kind == SyntaxKind::kRange && has_open_index(below);
    };
    return (is_family(part) && has_open_index(part)) ||
           std::any_of(part.parts.begin() + 1, part.parts.end(), is_range);
  });
}

// With the indices known to the compiler as numbers.
template <typename Visit>
void Batch::for_each_item(const Visit& visit) {
  const std::map<std::string, double> outer = compiler_.indices_;
  compiler_.count_single_terms(count(deepest()));
  std::vector<std::vector<Index>> above;
  for (std::size_t level = 0; level <= deepest(); ++level) above.push_back(ancestors(deepest(), level));
  for (Index item = 0; item < count(deepest()); ++item) {
    for (std::size_t level = 0; level <= deepest(); ++level) {
      for (const auto& [name, values] : levels_[level].indices)
        compiler_.indices_[name] = values[above[level][item]];
    }
    visit();
  }
  compiler_.indices_ = outer;
}

Batch::Items Batch::over(const Syntax& syntax) {
  if (std::optional<Items> product = as_matrix_product(syntax)) return std::move(*product);
  const std::size_t outer = deepest();
  open(syntax);
  Items result{Value::of(0), {}};
  if (count(deepest()) == 0) {
    if (syntax.text != "sum") refuse_no_terms(syntax.span);
  } else if (needs_single_terms(syntax)) {
    std::vector<Value> terms;
    for_each_item([&] { terms.push_back(compiler_.value_of(syntax.parts[0])); });
    result = combined(syntax, stacked(std::move(terms), deepest()), outer);
  } else {
    result = combined(syntax, items(syntax.parts[0]), outer);
  }
  levels_.resize(outer + 1);
  return result;
}

// Σ_j u·M_{ij}·v_j is u·(Mv)_i, where v_j has no other index and j runs over all the columns of M.
std::optional<Batch::Items> Batch::as_matrix_product(const Syntax& sum) {
  const Syntax& body = without_brackets(sum.parts[0]);
  if (sum.text != "sum" || sum.parts.size() != 2 || sum.parts[1].number != 1 ||
      body.kind != SyntaxKind::kProduct || deepest() == 0 || uses_indices(sum.parts[1]) ||
      !std::all_of(body.parts.begin(), body.parts.end(), is_plain_product))
    return std::nullopt;
  const std::string& j = sum.parts[1].parts[0].text;
  std::vector<const Syntax*> inner;
  for (const Syntax& factor : body.parts) {
    if (uses_freely(factor, j)) inner.push_back(&factor);
  }
  if (inner.size() != 2) return std::nullopt;
  if (uses_indices(*inner[1])) std::swap(inner[0], inner[1]);
  const Syntax& entry = *inner[0];
  if (uses_indices(*inner[1]) || entry.kind != SyntaxKind::kIndex || entry.parts.size() != 3 ||
      is_family(entry) || entry.parts[0].kind != SyntaxKind::kName ||
      !entry.parts[2].is(SyntaxKind::kLocal, j) || uses_freely(entry.parts[1], j) ||
      counts_from_zero(entry, 1) || needs_single_terms(sum))
    return std::nullopt;
  const Subject matrix = subject_of(entry);
  const Items below = items(entry.parts[1]);
  if (!matrix.all().is_data() || !matrix.all().shape.is_matrix() || !below.shape.is_scalar())
    return std::nullopt;
  Batch columns(compiler_);
  columns.open(sum);
  const std::vector<double>& values = columns.levels_.back().indices.at(j);
  bool is_whole = static_cast<Index>(values.size()) == matrix.all().shape.cols;
  for (std::size_t k = 0; k < values.size(); ++k)
    is_whole = is_whole && values[k] == static_cast<double>(k + 1);
  if (!is_whole) return std::nullopt;
  const Items vector = columns.items(*inner[1]);
  if (!vector.shape.is_scalar()) return std::nullopt;
  Items rows = selected(entry, matrix, {&entry.parts[1]});
  rows.shape = {1, rows.shape.size()};
  Items result = matrix_product(rows, {vector.all, vector.all.shape});
  for (const Syntax& factor : body.parts) {
    if (!uses_freely(factor, j)) result = multiplied(std::move(result), factor.joiner, items(factor));
  }
  return result;
}

// For each item of the outer level, one value from the terms under it.
Batch::Items Batch::combined(const Syntax& over, const Items& terms, std::size_t outer) {
  compiler_.mark(over.span);
  const Index width = terms.shape.size();
  const Value all = spread(terms, deepest(), terms.shape);
  std::vector<Index> lengths(count(outer), 0);
  for (const Index item : ancestors(deepest(), outer)) ++lengths[item];
  std::vector<Index> ends(lengths.size());
  std::partial_sum(lengths.begin(), lengths.end(), ends.begin());
  const auto [shortest, longest] = std::minmax_element(lengths.begin(), lengths.end());
  const std::string& operation = over.text;
  if (operation == "sum") return packed(stretch_sums(all, ends, width), terms.shape, outer);
  if (*shortest == 0 || (operation == "list" && *shortest != *longest)) refuse_no_terms(over.span);
  if (operation == "list") return packed(all, {*longest, width}, outer);
  if (operation == "mean") {
    Matrix counts(count(outer), width);
    for (Index item = 0; item < counts.rows(); ++item)
      counts.row(item).setConstant(static_cast<double>(lengths[item]));
    const Value divisor = *shortest == *longest ? Value::of(counts(0)) : Value::of(std::move(counts));
    return packed(divide_entries(builder_, stretch_sums(all, ends, width), divisor), terms.shape, outer);
  }
  if (count(outer) * width == 1) return packed(compiler_.apply(operation, {all}), {}, outer);
  if (*longest == 1) return packed(all, terms.shape, outer);
  // Term k of every stretch. One that is too short repeats its last, which changes no maximum.
  if (operation == "prod" && *shortest != *longest) refuse_different_shapes({*longest, 1}, {*shortest, 1});
  builder_.require_room(static_cast<double>(*longest) * static_cast<double>(count(outer) * width));
  std::vector<Value> layers;
  for (Index k = 0; k < *longest; ++k) {
    std::vector<Index> entries;
    for (Index at = 0; at < count(outer) * width; ++at)
      entries.push_back((ends[at / width] - std::max<Index>(lengths[at / width] - k, 1)) * width +
                        at % width);
    layers.push_back(builder_.gather(all, entries, {count(outer), width}));
    if (operation == "prod" && k > 0) layers = {multiply_entries(builder_, layers[0], layers[1])};
  }
  return packed(operation == "prod" ? layers[0] : compiler_.apply(operation, std::move(layers)), terms.shape,
                outer);
}

std::vector<Relation> Batch::relations(const Syntax& constraint) {
  std::vector<Relation> found;
  if (constraint.kind == SyntaxKind::kOver) {
    open(constraint);
    if (count(deepest()) == 0) return found;
    if (!needs_single_terms(constraint)) return relations(constraint.parts[0]);
    for_each_item([&] {
      for (Relation& relation : Batch(compiler_).relations(constraint.parts[0]))
        found.push_back(std::move(relation));
    });
    return found;
  }
  const std::vector<Items> sides = items_of(constraint.parts);
  for (std::size_t i = 1; i < sides.size(); ++i) {
    Relation& relation =
        found.emplace_back(Relation{sides[i - 1].all,
                                    constraint.parts[i].joiner,
                                    sides[i].all,
                                    {constraint.parts[i - 1].span.from, constraint.parts[i].span.to}});
    if (relation.span.from > relation.span.to) relation.span = constraint.span;
    relation.has_number = sides[i - 1].shape.is_scalar() || sides[i].shape.is_scalar();
    relation.shape = sides[sides[i].shape.is_scalar() ? i - 1 : i].shape;
    if (deepest() == 0) continue;
    try {
      const Shape shape = common_shape({sides[i - 1], sides[i]});
      relation.left = spread(sides[i - 1], deepest(), shape);
      relation.right = spread(sides[i], deepest(), shape);
    } catch (Error& error) {
      error.reason.span = relation.span;
      throw;
    }
  }
  return found;
}

}  // namespace minorant
