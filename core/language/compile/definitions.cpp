#include "language/compile/definitions.hpp"

#include <algorithm>

#include "common/limits.hpp"
#include "common/spelling.hpp"
#include "language/compile/compiler.hpp"
#include "language/compile/forecast.hpp"

namespace minorant {

Formula parse_field(std::string field, std::string_view text, DefinedNames defined) {
  Syntax syntax = in_field(field, [&] { return parse(text, defined); });
  return {std::move(field), std::move(syntax)};
}

double coordinate_named(std::string_view name) {
  if (!name.starts_with('x')) return 0;
  name.remove_prefix(name.starts_with("x_") ? 2 : 1);
  if (name.empty() || name.find_first_not_of("0123456789") != std::string_view::npos) return 0;
  return std::strtod(std::string(name).c_str(), nullptr);
}

void Definitions::define(const std::string& name, Formula formula) {
  if (!positions_.emplace(name, entries_.size()).second) {
    throw Error(
        message("defined-twice", "“{name}” is defined twice.", {{"name", abridge(name)}}).in(formula.field));
  }
  entries_.push_back({name, std::move(formula), std::nullopt, {}, 0});
}

void Definitions::define(const std::string& name, std::string field, Value value, bool drops_gaps) {
  define(name, Formula{std::move(field), {}});
  Builder counter(numbers_);
  in_field(entries_.back().formula.field, [&] { counter.charge(static_cast<double>(value.size())); });
  numbers_ = counter.numbers();
  Entry& entry = entries_.back();
  // That of a table is taken once its rows are settled.
  if (!value.table) entry.fingerprint.add(*value.data);
  entry.drops_gaps = drops_gaps;
  entry.value = std::move(value);
}

const Definitions::Entry* Definitions::find(const std::string& name) const {
  const auto found = positions_.find(name);
  return found == positions_.end() ? nullptr : &entries_[found->second];
}

Definitions::Entry* Definitions::entry_named(const Syntax& name) {
  const auto found = name.kind == SyntaxKind::kName ? positions_.find(name.text) : positions_.end();
  return found == positions_.end() ? nullptr : &entries_[found->second];
}

std::vector<std::string_view> Definitions::names() const {
  std::vector<std::string_view> all;
  for (const Entry& entry : entries_) all.emplace_back(entry.name);
  return all;
}

std::vector<std::size_t> Definitions::uses_of(const Syntax& syntax) const {
  std::vector<std::size_t> uses;
  for_each_part(syntax, [&](const Syntax& part) {
    const auto found = part.kind == SyntaxKind::kName ? positions_.find(part.text) : positions_.end();
    if (found != positions_.end()) uses.push_back(found->second);
  });
  return uses;
}

// Depth first, with a stack of its own, since a chain of definitions can be long.
std::vector<std::size_t> Definitions::in_order() const {
  enum class Mark : std::uint8_t { kNew, kOpen, kDone };
  std::vector<Mark> marks(entries_.size(), Mark::kNew);
  std::vector<std::size_t> order;
  std::vector<std::pair<std::size_t, std::size_t>> path;
  for (std::size_t first = 0; first < entries_.size(); ++first) {
    if (marks[first] == Mark::kNew) path.emplace_back(first, 0);
    while (!path.empty()) {
      const std::size_t at = path.back().first;
      marks[at] = Mark::kOpen;
      if (path.back().second == entries_[at].uses.size()) {
        marks[at] = Mark::kDone;
        order.push_back(at);
        path.pop_back();
        continue;
      }
      const std::size_t used = entries_[at].uses[path.back().second++];
      if (marks[used] == Mark::kNew) path.emplace_back(used, 0);
      if (marks[used] != Mark::kOpen) continue;
      std::string cycle = entries_[used].name;
      for (auto step = path.rbegin(); step->first != used; ++step)
        cycle = entries_[step->first].name + " → " + abridge(cycle);
      throw Error(message("definition-cycle", "The definitions go round in a circle: {cycle}.",
                          {{"cycle", entries_[used].name + " → " + cycle}})
                      .in(entries_[used].formula.field));
    }
  }
  return order;
}

void Definitions::resolve(std::span<const Definitions* const> earlier, std::span<const Syntax> others) {
  for (Entry& entry : entries_) entry.uses = uses_of(entry.formula.syntax);
  const std::vector<std::size_t> order = in_order();
  for (std::size_t rank = 0; rank < order.size(); ++rank) entries_[order[rank]].rank = rank;
  prepare_tables(order, others);
  const auto is_ready = [&](const Entry& entry) {
    return !entry.value && !needs_variable(entry.formula.syntax);
  };
  // Sizes first, so that the arrays can be counted before any is made.
  double forecast = 0;
  for (const std::size_t position : order) {
    Entry& entry = entries_[position];
    if (entry.value) continue;
    entry.fingerprint = fingerprint_of(entry.formula.syntax);
    if (makes_arrays(entry.formula.syntax)) {
      forecast += forecast_numbers(entry.formula, *this, numbers_ + forecast);
    } else if (is_ready(entry)) {
      compute(entry, earlier);
    }
  }
  for (const std::size_t position : order) {
    if (is_ready(entries_[position])) compute(entries_[position], earlier);
  }
}

void Definitions::compute(Entry& entry, std::span<const Definitions* const> earlier) {
  for (const Definitions* other : earlier) {
    const Entry* same = other->find(entry.name);
    // A table also has line numbers, which the fingerprint does not cover.
    if (same == nullptr || same->fingerprint != entry.fingerprint || !same->value || same->value->table)
      continue;
    if (numbers_ + same->numbers > limits::kNumbers) break;
    entry.value = same->value;
    numbers_ += entry.numbers = same->numbers;
    return;
  }
  Compiler compiler(*this, {});
  entry.value = entry.holds_labels ? compiler.labels(entry) : compiler.compile(entry.formula);
  entry.numbers = compiler.builder().numbers() - numbers_;
  numbers_ += entry.numbers;
}

Fingerprint Definitions::fingerprint_of(const Syntax& syntax) const {
  Fingerprint print;
  for_each_part(syntax, [&](const Syntax& part) {
    print.add(part.text);
    print.add(part.joiner);
    for (const double number :
         {static_cast<double>(part.kind), static_cast<double>(part.parts.size()), part.number,
          static_cast<double>(part.span.from), static_cast<double>(part.span.to)})
      print.add(number);
    const Entry* entry = find(part.text);
    if (entry != nullptr && part.kind == SyntaxKind::kName) print.add(entry->fingerprint);
  });
  return print;
}

bool Definitions::needs_variable(const Syntax& syntax) const {
  bool needs = false;
  for_each_part(syntax, [&](const Syntax& part) {
    if (part.kind != SyntaxKind::kName) return;
    const std::string& name = part.text;
    const Entry* entry = find(name);
    needs = needs || (entry != nullptr ? !entry->value
                                       : name == "x" || name == "y" || name == "z" || name == "n" ||
                                             coordinate_named(name) > 0);
  });
  return needs;
}

std::vector<const Definitions::Entry*> Definitions::pending_for(const Syntax& syntax) const {
  std::vector<std::size_t> waiting = uses_of(syntax);
  std::set<std::size_t> seen;
  std::vector<const Entry*> pending;
  while (!waiting.empty()) {
    const Entry& entry = entries_[waiting.back()];
    const bool is_new = seen.insert(waiting.back()).second;
    waiting.pop_back();
    if (entry.value || !is_new) continue;
    pending.push_back(&entry);
    waiting.insert(waiting.end(), entry.uses.begin(), entry.uses.end());
  }
  std::sort(pending.begin(), pending.end(), [](const Entry* a, const Entry* b) { return a->rank < b->rank; });
  return pending;
}

}  // namespace minorant
