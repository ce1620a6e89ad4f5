#include "atoms/rewrites/summands.hpp"

#include "graph/affine_rows.hpp"

namespace minorant {
namespace {

// Each becomes a node.
constexpr std::size_t kMostKindsOfRow = 64;

// The rows that take equally many entries from each term, and agree in having an offset. Empty if there are
// too many kinds, or a row has no summand or a negative one.
std::vector<std::vector<Index>> alike_rows(const Affine& form) {
  std::map<std::vector<Index>, std::size_t> kinds;
  std::vector<std::vector<Index>> groups;
  AffineRows rows(form);
  std::vector<Index> counts;
  for (Index row = 0; row < form.size(); ++row) {
    counts.assign(1, form.offset[row] > 0 ? 1 : 0);
    bool is_positive = form.offset[row] >= 0;
    for (const Term* term : rows.terms_at(row)) {
      Index count = 0;
      term->map.for_each_in_row(row - term->first_row, [&](Index /*entry*/, double weight) {
        is_positive = is_positive && weight > 0;
        ++count;
      });
      if (count > 0) counts.insert(counts.end(), {term - form.terms.data(), count});
    }
    const std::size_t kind = kinds.try_emplace(counts, groups.size()).first->second;
    if (!is_positive || counts.size() == 1 || kind == kMostKindsOfRow) return {};
    if (kind == groups.size()) groups.emplace_back();
    groups[kind].push_back(row);
  }
  return groups;
}

// The rows are alike.
std::vector<Summand> summands_of(Builder& builder, const Value& value) {
  const Index rows = value.size();
  std::vector<Summand> summands;
  for (const Term& term : value.form.terms) {
    Index count = 0;
    term.map.for_each_in_row(0, [&](Index /*entry*/, double /*weight*/) { count += rows; });
    if (count == 0) continue;
    std::vector<Index> entries(count);
    Vector weights(count);
    for (Index row = 0; row < rows; ++row) {
      Index place = row;
      term.map.for_each_in_row(row, [&](Index entry, double weight) {
        entries[place] = entry;
        weights[place] = weight;
        place += rows;
      });
    }
    summands.push_back({std::move(weights), argument_entries(builder, term.source, entries)});
  }
  return summands;
}

}  // namespace

bool is_sum_of(const Builder& builder, const Value& value, OperationKind kind, double parameter) {
  constexpr double kAlwaysAffordable = 1e5;
  constexpr double kMostRepeats = 4;
  double spelled_out = 0;
  double as_typed = 0;
  for (const Term& term : value.form.terms) {
    const Node& node = builder.node(term.source);
    if (!node.operation || node.operation->kind() != kind || node.operation->parameter() != parameter)
      return false;
    const double cost = node.argument.cost();
    spelled_out += cost * static_cast<double>(term.map.entries()) / static_cast<double>(node.size);
    as_typed += cost;
  }
  return !value.is_data() && spelled_out <= kAlwaysAffordable + kMostRepeats * as_typed;
}

std::optional<Value> rewrite_sums(Builder& builder, const Value& value, OperationKind kind, double parameter,
                                  const SumRewrite& rewrite) {
  if (!is_sum_of(builder, value, kind, parameter)) return std::nullopt;
  const std::vector<std::vector<Index>> groups = alike_rows(value.form);
  if (groups.empty()) return std::nullopt;
  if (groups.size() == 1)
    return reshape(rewrite(summands_of(builder, value), value.form.offset), value.shape);
  std::vector<Value> parts;
  std::vector<Index> places(value.size());
  Index place = 0;
  for (const std::vector<Index>& rows : groups) {
    const Value part = builder.gather(value, rows, {static_cast<Index>(rows.size()), 1});
    if (!is_sum_of(builder, part, kind, parameter) || alike_rows(part.form).size() != 1) return std::nullopt;
    parts.push_back(rewrite(summands_of(builder, part), part.form.offset));
    for (const Index row : rows) places[row] = place++;
  }
  return builder.gather(stack_blocks(builder, std::move(parts)), places, value.shape);
}

}  // namespace minorant
