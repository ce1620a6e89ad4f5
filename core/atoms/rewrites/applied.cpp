#include "atoms/rewrites/applied.hpp"

#include <algorithm>

#include "graph/affine_algebra.hpp"

namespace minorant {

Value data_of(const Vector& numbers, Shape shape) {
  return Value::of(Eigen::Map<const Matrix>(numbers.data(), shape.rows, shape.cols));
}

Vector logarithms_of(const Vector& numbers) {
  return numbers.unaryExpr([](double number) { return std::log(number); });
}

Value weighted(Builder& builder, const Vector& weights, Value value) {
  const Value factors = data_of(weights, value.shape);
  if (const auto factor = factors.uniform()) return builder.scale(std::move(value), *factor);
  return multiply_entries(builder, factors, std::move(value));
}

Value shifted(Builder& builder, const Vector& offset, Value value) {
  Value numbers = data_of(offset, value.shape);
  return add(builder, pair_of(std::move(value), std::move(numbers)));
}

Value without_offset(Value value) {
  value.form.offset.setZero();
  return value;
}

Value stack_blocks(Builder& builder, std::vector<Value> blocks) {
  Index size = 0;
  for (const Value& block : blocks) size += block.size();
  return builder.stack(std::move(blocks), {size, 1});
}

Value argument_entries(Builder& builder, NodeId id, const std::vector<Index>& entries) {
  const auto count = static_cast<Index>(entries.size());
  const Affine& argument = builder.node(id).argument;
  Value whole{{argument.size(), 1}, nullptr, argument};
  bool is_all = count == whole.size();
  for (Index i = 0; is_all && i < count; ++i) is_all = entries[i] == i;
  return is_all ? std::move(whole) : builder.gather(whole, entries, {count, 1});
}

Index Applied::block_count(const Builder& builder) const {
  return builder.node(source).argument.size() / builder.node(source).size;
}

Value Applied::argument(Builder& builder, Index block) const {
  std::vector<Index> rows = entries;
  for (Index& row : rows) row += block * builder.node(source).size;
  return argument_entries(builder, source, rows);
}

Value Applied::arguments(Builder& builder) const {
  std::vector<Index> rows;
  for (Index block = 0; block < block_count(builder); ++block) {
    for (const Index entry : entries) rows.push_back(block * builder.node(source).size + entry);
  }
  return argument_entries(builder, source, rows);
}

std::optional<Applied> as_applied(const Builder& builder, const Value& value) {
  if (value.form.terms.size() != 1) return std::nullopt;
  const Term& term = value.form.terms[0];
  const Node& node = builder.node(term.source);
  // The arguments of a reduction are not repeated for each use of it.
  const bool repeats_many = value.size() > node.size && node.argument.size() > 2 * node.size;
  if (builder.is_input(term.source) || repeats_many) return std::nullopt;
  Applied found{term.source, node.operation, std::vector<Index>(value.size(), -1), Vector::Zero(value.size()),
                value.form.offset};
  for (Index row = 0; row < term.map.rows(); ++row) {
    int count = 0;
    term.map.for_each_in_row(row, [&](Index entry, double weight) {
      found.entries[term.first_row + row] = entry;
      found.weights[term.first_row + row] = weight;
      ++count;
    });
    if (count > 1) return std::nullopt;
  }
  const Index used = *std::max_element(found.entries.begin(), found.entries.end());
  if (used < 0) return std::nullopt;
  std::replace(found.entries.begin(), found.entries.end(), Index{-1}, used);
  return found;
}

std::optional<Applied> as_applied(const Builder& builder, const Value& value, OperationKind kind) {
  std::optional<Applied> found = as_applied(builder, value);
  return found && found->is(kind) ? std::move(found) : std::nullopt;
}

std::optional<Vector> ratios_of(const Value& u, const Value& v) {
  return u.is_data() || v.is_data() ? std::nullopt : row_ratios(u.form, v.form);
}

}  // namespace minorant
