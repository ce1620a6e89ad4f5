#include "graph/affine_algebra.hpp"

#include <algorithm>
#include <tuple>

#include "graph/affine_rows.hpp"

namespace minorant {
namespace {

// The sum of terms of one source, over the rows that they span.
Term sum_of(std::vector<Term> terms) {
  const Term first = terms.front();
  const auto aligned_identity = [&](const Term& term) {
    return term.map.is_scaled_identity() && term.first_row == first.first_row;
  };
  if (std::all_of(terms.begin(), terms.end(), aligned_identity)) {
    double scale = 0;
    for (const Term& term : terms) scale += term.map.scale();
    return {first.source, LinearMap::identity(first.map.rows()).scaled(scale), first.first_row};
  }
  Index begin = first.first_row;
  Index end = 0;
  for (const Term& term : terms) {
    begin = std::min(begin, term.first_row);
    end = std::max(end, term.first_row + term.map.rows());
  }
  const Affine group{std::move(terms), {}};
  AffineRows rows(group);
  SparseRows sum(end - begin, first.map.cols());
  for (Index row = begin; row < end; ++row) {
    rows.for_each(row, [&](NodeId /*source*/, Index col, double weight) { sum.add(col, weight); });
    sum.end_row();
  }
  return {first.source, LinearMap(sum.finish()), begin};
}

bool is_whole_identity(const LinearMap& map, const Term& term) {
  return term.map.is_scaled_identity() && term.map.rows() == map.cols();
}

Index entries_in_row(const LinearMap& map, Index row) {
  if (map.sparse() != nullptr)
    return map.sparse()->outerIndexPtr()[row + 1] - map.sparse()->outerIndexPtr()[row];
  return map.dense() != nullptr ? map.cols() : 1;
}

// Calls visit(row of the term, weight) for the entries of a row of `map` that meet the term.
template <typename Visit>
void for_each_meeting(const LinearMap& map, Index row, const Term& term, const Visit& visit) {
  map.for_each_in_row(row, [&](Index col, double weight) {
    if (col >= term.first_row && col < term.first_row + term.map.rows()) visit(col - term.first_row, weight);
  });
}

using RowEntries = std::vector<std::tuple<NodeId, Index, double>>;

void list_row(const Affine& form, AffineRows& rows, Index row, RowEntries& entries) {
  entries.clear();
  rows.for_each(row,
                [&](NodeId source, Index col, double weight) { entries.emplace_back(source, col, weight); });
  if (form.offset[row] != 0) entries.emplace_back(-1, 0, form.offset[row]);
}

}  // namespace

void merge_terms(Affine& form) {
  const auto key = [](const Term& term) { return std::pair(term.source, term.map.dense() != nullptr); };
  std::stable_sort(form.terms.begin(), form.terms.end(),
                   [&](const Term& a, const Term& b) { return key(a) < key(b); });
  std::vector<Term> merged;
  for (auto begin = form.terms.begin(); begin != form.terms.end();) {
    auto end = begin + 1;
    while (end != form.terms.end() && !key(*begin).second && key(*end) == key(*begin)) ++end;
    Term term = end - begin == 1 ? std::move(*begin) : sum_of({begin, end});
    if (term.map.scale() != 0 && term.map.entries() > 0) merged.push_back(std::move(term));
    begin = end;
  }
  form.terms = std::move(merged);
}

bool composes_cheaply(const LinearMap& map, const Affine& form) {
  const auto size = static_cast<double>(map.entries());
  // Rows that are never read cost nothing, so only a map that repeats rows can overrun this.
  double allowance = 2 * (size + form.cost()) + 256;
  for (const Term& term : form.terms) {
    if (is_whole_identity(map, term)) {
      allowance -= size;
    } else if (map.dense() != nullptr && term.map.dense() != nullptr && map.rows() > 1) {
      return false;
    } else {
      allowance -= static_cast<double>(map.rows()) / 2;
      for (Index row = 0; row < map.rows() && allowance >= 0; ++row) {
        allowance -= static_cast<double>(entries_in_row(map, row)) / 2;
        for_each_meeting(map, row, term, [&](Index inner, double /*weight*/) {
          allowance -= static_cast<double>(entries_in_row(term.map, inner));
        });
      }
    }
    if (allowance < 0) return false;
  }
  return true;
}

Term compose(const LinearMap& map, const Term& term) {
  if (is_whole_identity(map, term)) return {term.source, map.scaled(term.map.scale()), 0};
  SparseRows product(map.rows(), term.map.cols());
  for (Index row = 0; row < map.rows(); ++row) {
    for_each_meeting(map, row, term, [&](Index inner, double weight) {
      term.map.for_each_in_row(inner, [&](Index col, double entry) { product.add(col, weight * entry); });
    });
    product.end_row();
  }
  return {term.source, LinearMap(product.finish()), 0};
}

LinearMap cheapest_form(const LinearMap& map) {
  const double full = static_cast<double>(map.rows()) * static_cast<double>(map.cols());
  if (map.sparse() == nullptr || full < 16 || 2 * static_cast<double>(map.entries()) <= full) return map;
  return LinearMap(std::make_shared<const Matrix>(*map.sparse())).scaled(map.scale());
}

std::optional<Vector> row_ratios(const Affine& u, const Affine& v) {
  Vector ratios = Vector::Zero(u.size());
  AffineRows u_rows(u);
  AffineRows v_rows(v);
  RowEntries a;
  RowEntries b;
  for (Index row = 0; row < u.size(); ++row) {
    list_row(u, u_rows, row, a);
    if (a.empty()) continue;
    list_row(v, v_rows, row, b);
    if (a.size() != b.size()) return std::nullopt;
    ratios[row] = std::get<2>(a[0]) / std::get<2>(b[0]);
    for (std::size_t i = 0; i < a.size(); ++i) {
      const auto [source, col, weight] = a[i];
      const bool same_place = source == std::get<0>(b[i]) && col == std::get<1>(b[i]);
      const double miss = std::abs(weight - ratios[row] * std::get<2>(b[i]));
      if (!same_place || !(miss <= 4 * kEpsilon * std::abs(weight))) return std::nullopt;
    }
  }
  return ratios;
}

}  // namespace minorant
