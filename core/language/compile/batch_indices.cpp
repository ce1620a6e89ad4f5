// The values that indices take.
#include <algorithm>
#include <cmath>

#include "common/limits.hpp"
#include "language/compile/batch.hpp"
#include "language/parse/indices.hpp"

namespace minorant {
namespace {

void require_terms(double count, Span span) {
  if (count <= limits::kTerms) return;
  throw Error(message("too-many-terms", "This makes {count} terms; the limit is {limit}.",
                      {{"count", count}, {"limit", limits::kTerms}})
                  .at(span));
}

bool holds(double left, const std::string& sign, double right) {
  if (sign == "=" || sign == "!=") return (left == right) == (sign == "=");
  if (left == right) return sign != "<" && sign != ">";
  return (left < right) == (sign[0] == '<');
}

// The values of an index with which its subscripts on one name stay inside it.
struct Room {
  std::string name;
  Index length = 0;
  double first = -kInfinity;
  double last = kInfinity;
};

// Calls visit(subscripted) wherever the index is not brought in anew.
template <typename Visit>
void for_each_subscripted(const Syntax& syntax, const std::string& index, const Visit& visit) {
  if (syntax.kind == SyntaxKind::kIndex) visit(syntax);
  for (const Syntax& part : syntax.parts) {
    const bool is_anew = part.kind == SyntaxKind::kOver && !uses_freely(part, index);
    if (!is_anew) for_each_subscripted(part, index, visit);
  }
}

}  // namespace

const Matrix& Batch::data_of(const Items& items, const Syntax& syntax) {
  if (!items.all.is_data() || !items.all.data->allFinite()) {
    throw Error(message("index-depends-on-variable",
                        "What an index runs over must be finite, and must not depend on the variable.")
                    .at(syntax.span));
  }
  return *items.all.data;
}

std::vector<double> Batch::numbers(const Syntax& syntax, std::size_t level) {
  const Items value = items(syntax);
  const Matrix& data = data_of(value, syntax);
  if (!value.shape.is_scalar())
    throw Error(message("finite-number-expected", "This must be one finite number.").at(syntax.span));
  std::vector<double> all;
  for (const Index item : ancestors(level, value.level)) all.push_back(data(item));
  return all;
}

void Batch::open(const Syntax& over) {
  for (std::size_t i = 1; i < over.parts.size() && count(deepest()) > 0; ++i) {
    const Syntax& clause = over.parts[i];
    clause.kind == SyntaxKind::kRuns ? add_level(clause, over) : keep_where(clause);
  }
  builder_.charge(static_cast<double>(count(deepest())));
}

void Batch::add_level(const Syntax& runs, const Syntax& over) {
  const Syntax* domain = domain_of(runs);
  if (domain != nullptr && domain->kind != SyntaxKind::kRange) return add_rows(runs, *domain);
  if (runs.number > 1) refuse_different_shapes({static_cast<Index>(runs.number), 1}, {});
  std::vector<double> first;
  std::vector<double> last;
  if (domain != nullptr) {
    first = numbers(domain->parts[0], deepest());
    last = numbers(domain->parts[1], deepest());
  } else {
    const auto [from, to] = implied_range(runs.parts[0], over);
    first.assign(count(deepest()), from);
    last.assign(count(deepest()), to);
  }
  const auto length = [&](std::size_t item) {
    return std::max(std::floor(last[item] - first[item] + 1e-9) + 1, 0.0);
  };
  double total = 0;
  for (std::size_t item = 0; item < first.size(); ++item) total += length(item);
  require_terms(total, over.span);
  Level level{{}};
  std::vector<double>& values = level.indices[runs.parts[0].text];
  for (std::size_t item = 0; item < first.size(); ++item) {
    for (Index k = 0; k < static_cast<Index>(length(item)); ++k) {
      level.parents.push_back(static_cast<Index>(item));
      values.push_back(first[item] + static_cast<double>(k));
    }
  }
  levels_.push_back(std::move(level));
}

// i ∈ S, over the entries of a vector, and (i, j) ∈ E, over the rows of a matrix.
void Batch::add_rows(const Syntax& runs, const Syntax& domain) {
  const Items set = items(domain);
  const Matrix& data = data_of(set, domain);
  const auto width = static_cast<Index>(runs.number);
  if (set.shape.is_matrix() ? set.shape.cols != width : width > 1 && set.shape.size() != width) {
    throw Error(message("index-set-shape",
                        "This has size {shape}, but needs one column for each of the {count} indices.",
                        {{"shape", describe(set.shape)}, {"count", width}})
                    .at(domain.span));
  }
  const Index rows = set.shape.size() / width;
  std::vector<std::vector<double>> wanted(width);
  bool is_filtered = false;
  for (Index k = 0; k < width; ++k) {
    if (runs.parts[k].joiner == "=") wanted[k] = numbers(runs.parts[k], deepest());
    is_filtered = is_filtered || !wanted[k].empty();
  }
  // Looking at a row costs a small part of what a term does.
  require_terms(static_cast<double>(rows) * static_cast<double>(count(deepest())) / (is_filtered ? 32 : 1),
                domain.span);
  Level level{{}};
  for (Index k = 0; k < width; ++k) level.indices[runs.parts[k].text];
  const std::vector<Index> above = ancestors(deepest(), set.level);
  for (Index item = 0; item < count(deepest()); ++item) {
    for (Index row = 0; row < rows; ++row) {
      const double* entries = data.data() + (above[item] * rows + row) * width;
      bool fits = true;
      for (Index k = 0; k < width; ++k) fits = fits && (wanted[k].empty() || wanted[k][item] == entries[k]);
      if (!fits) continue;
      level.parents.push_back(item);
      for (Index k = 0; k < width; ++k) level.indices[runs.parts[k].text].push_back(entries[k]);
    }
    require_terms(static_cast<double>(level.parents.size()), domain.span);
  }
  levels_.push_back(std::move(level));
}

void Batch::keep_where(const Syntax& condition) {
  std::vector<std::vector<double>> sides;
  for (const Syntax& side : condition.parts) sides.push_back(numbers(side, deepest()));
  Level& level = levels_.back();
  std::size_t kept = 0;
  for (std::size_t item = 0; item < level.parents.size(); ++item) {
    bool fits = true;
    for (std::size_t i = 1; i < sides.size(); ++i)
      fits = fits && holds(sides[i - 1][item], condition.parts[i].joiner, sides[i][item]);
    if (!fits) continue;
    level.parents[kept] = level.parents[item];
    for (auto& index : level.indices) index.second[kept] = index.second[item];
    ++kept;
  }
  level.parents.resize(kept);
  for (auto& index : level.indices) index.second.resize(kept);
}

// The length of what the index subscripts.
std::pair<double, double> Batch::implied_range(const Syntax& index, const Syntax& over) {
  std::map<std::pair<std::string, int>, Room> rooms;
  for_each_subscripted(over, index.text, [&](const Syntax& part) {
    const Syntax& head = part.parts[0];
    const bool has_open_index = any_part(head, [&](const Syntax& inner) {
      return inner.kind == SyntaxKind::kLocal && !uses_indices(inner) &&
             compiler_.indices_.count(inner.text) == 0;
    });
    if (has_open_index || !uses_freely(part, index.text)) return;
    const Subject subject = subject_of(part);
    const Shape shape = subject.shape();
    const std::optional<std::vector<Syntax>> two = shape.is_matrix() ? as_two_subscripts(part) : std::nullopt;
    for (int axis = 0; axis < (two ? 2 : static_cast<int>(part.parts.size()) - 1); ++axis) {
      const std::optional<Shifted> below = as_shifted(two ? (*two)[axis] : part.parts[axis + 1]);
      if (!below || below->name == nullptr || !below->name->is(SyntaxKind::kLocal, index.text)) continue;
      const bool is_flat = !shape.is_matrix() && part.parts.size() == 2;
      Room& room = rooms[{subject.name.empty() ? std::to_string(head.span.from) : subject.name, axis}];
      room.name = subject.name.empty() ? "(…)" : subject.name;
      room.length = is_flat ? shape.size() : axis == 0 ? shape.rows : shape.cols;
      const double origin = counts_from_zero(part, axis) ? 0 : 1;
      const double first = origin - below->shift - (axis == 0 && entry_zero(part) != nullptr ? 1 : 0);
      room.first = std::max({room.first, first, origin});
      room.last = std::min(room.last, static_cast<double>(room.length - 1) + origin - below->shift);
    }
  });
  if (rooms.empty()) {
    throw Error(message("index-without-range",
                        "Nothing shows what {index} runs over. Give its limits, as in sum_{i=1}^m.",
                        {{"index", index.text}})
                    .at(index.span));
  }
  Room common = rooms.begin()->second;
  const bool has_condition = over.parts.back().kind != SyntaxKind::kRuns;
  for (const auto& [key, room] : rooms) {
    if (room.last != common.last ||
        (!has_condition && std::max(room.first, 1.0) != std::max(common.first, 1.0))) {
      throw Error(
          message(
              "lengths-disagree",
              "The index {index} cannot run over both {first} (length {firstLength}) and {second} (length {secondLength}). Give its limits, or mend the lengths.",
              {{"index", index.text},
               {"first", common.name},
               {"firstLength", common.length},
               {"second", room.name},
               {"secondLength", room.length}})
              .at(over.span));
    }
    common.first = std::max(common.first, room.first);
  }
  return {common.first, common.last};
}

}  // namespace minorant
