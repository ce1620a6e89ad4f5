#include "language/compile/definitions.hpp"

#include <algorithm>

#include "atoms/function.hpp"
#include "common/limits.hpp"
#include "common/spelling.hpp"
#include "language/compile/compiler.hpp"
#include "language/compile/forecast.hpp"
#include "language/parse/parse.hpp"

namespace minorant {

// A span counts UTF-16 units: one for each character, and two for one of four bytes.
std::string Formula::excerpt(Span span) const {
  std::string part;
  int end = 0;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    end += byte >= 0xF0 ? 2 : static_cast<int>((byte & 0xC0U) != 0x80U);
    if (end > span.from && end <= span.to) part += c == '\n' ? ' ' : c;
  }
  return part;
}

Formula make_formula(std::string field, Syntax syntax, std::string text) {
  // FNV-1a, cut to six digits so that the seed can be read and typed.
  std::uint32_t hash = 2166136261U;
  for (const char c : field) hash = (hash ^ static_cast<unsigned char>(c)) * 16777619U;
  double seed = hash % 1'000'000;
  for_each_part(syntax, [&](Syntax& call) {
    const Function* function = call.kind == SyntaxKind::kCall ? find_function(call.text) : nullptr;
    if (function == nullptr || !function->usage.ends_with("seed)")) return;
    const auto is_side = [&] {
      return std::count(function->sides.begin(), function->sides.end(), call.parts.size()) > 0;
    };
    while (is_side()) call.parts.push_back(number_leaf(1, call.span));
    if (static_cast<int>(call.parts.size()) + 1 == function->arity.most)
      call.parts.push_back(number_leaf(seed++, call.span));
  });
  return {std::move(field), std::move(syntax), std::move(text)};
}

Formula parse_field(std::string field, std::string_view text, const Vocabulary& vocabulary) {
  Syntax syntax = in_field(field, [&] { return parse(text, vocabulary); });
  return make_formula(std::move(field), std::move(syntax));
}

void Definitions::define(const std::string& name, Formula formula) {
  if (!positions_.emplace(name, entries_.size()).second) {
    throw Error(
        message("defined-twice", "“{name}” is defined twice.", {{"name", abridge(name)}}).in(formula.field));
  }
  declare(name, Role::kData);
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
  std::set<std::string> heads;
  const bool has_indices =
      any_part(syntax, [](const Syntax& part) { return part.kind == SyntaxKind::kLocal; });
  const auto use = [&](const std::string& name) {
    const auto found = positions_.find(name);
    if (found != positions_.end() && &entries_[found->second].formula.syntax != &syntax)
      uses.push_back(found->second);
  };
  for_each_name(syntax, vocabulary_, [&](const Syntax& name, bool is_subscripted) {
    if (const auto found = positions_.find(name.text); found != positions_.end())
      return uses.push_back(found->second);
    // x1 is a coordinate, whatever else is defined.
    if (!is_subscripted || (name.text == "x" && vocabulary_.implies_x() && !has_indices)) return;
    if (!heads.insert(name.text).second) return;
    if (!vocabulary_.defines(name.text)) use(capital_of(name.text));
    use(vocabulary_.member(name.text, 0));
    for (double k = 1; !vocabulary_.member(name.text, k).empty(); ++k) use(vocabulary_.member(name.text, k));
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
  });
  for (const std::size_t used : uses_of(syntax)) print.add(entries_[used].fingerprint);
  return print;
}

bool Definitions::needs_variable(const Syntax& syntax) const {
  bool needs = any_part(syntax, [](const Syntax& part) { return part.kind == SyntaxKind::kFiller; });
  for_each_name(syntax, vocabulary_, [&](const Syntax& name, bool /*is_subscripted*/) {
    const Entry* entry = find(name.text);
    needs = needs ||
            (entry != nullptr ? !entry->value : !constant_named(name.text) || vocabulary_.defines(name.text));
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
