#include "language/sizes/free_names.hpp"

#include <algorithm>

#include "atoms/function.hpp"

namespace minorant {
namespace {

class NameFinder {
 public:
  explicit NameFinder(const Definitions& definitions)
      : definitions_(definitions), vocabulary_(definitions.vocabulary()) {}

  void read(const Formula& formula) {
    for_each_part(formula.syntax, [&](const Syntax& part) { note_sizes(part); });
    for_each_name(formula.syntax, vocabulary_, [&](const Syntax& name, bool is_subscripted) {
      const std::optional<Role> role = vocabulary_.role_of(name.text);
      if (role == Role::kData || (constant_named(name.text) && role != Role::kVariable)) return;
      const auto [entry, is_new] = positions_.emplace(name.text, all_.size());
      if (is_new) all_.push_back({name.text, formula.field, name.span});
      (is_subscripted ? all_[entry->second].is_subscripted : all_[entry->second].is_whole) = true;
    });
  }

  FreeNames sorted() {
    FreeNames names;
    std::optional<FreeName> x;
    for (FreeName& name : all_) {
      name.is_numbered = numbered_.count(name.name) > 0;
      const bool is_declared = vocabulary_.defines(name.name);
      if (!is_declared && (sizes_.count(name.name) > 0 || name.name == "n")) {
        names.sizes.push_back(name);
      } else if (is_declared || name.is_whole || !(is_row(name) || is_family(name))) {
        names.values.push_back(name);
      } else if (name.name == "x" && vocabulary_.implies_x()) {
        x = name;
      } else if (!is_family(name)) {
        names.rows.push_back(name);
      }
    }
    // x_i is a row of X only if something else can be the variable.
    if (x && (names.values.empty() || (x->is_numbered && !has_indices_))) {
      names.values.insert(names.values.begin(), *x);
    } else if (x && !is_family(*x)) {
      names.rows.push_back(*x);
    }
    names.has_indices = has_indices_;
    return names;
  }

 private:
  bool is_family(const FreeName& name) const { return !vocabulary_.member(name.name, 1).empty(); }

  bool is_row(const FreeName& name) const {
    const std::string capital = capital_of(name.name);
    if (const Definitions::Entry* entry = definitions_.find(capital))
      return !entry->value || !entry->value->shape.is_scalar();
    return vocabulary_.defines(capital) ||
           (positions_.count(capital) > 0 && sizes_.count(capital) == 0 && name.name != "x" &&
            numbered_.count(capital) == 0 && capital != "C");
  }

  void add_sizes(const Syntax& size) {
    for_each_name(size, vocabulary_, [&](const Syntax& name, bool is_subscripted) {
      if (!is_subscripted) sizes_.insert(name.text);
    });
  }

  void note_sizes(const Syntax& part) {
    has_indices_ = has_indices_ || part.kind == SyntaxKind::kOver || part.kind == SyntaxKind::kFiller ||
                   part.kind == SyntaxKind::kMember;
    const Syntax* domain = part.kind == SyntaxKind::kRuns ? domain_of(part) : nullptr;
    if (domain != nullptr && domain->kind == SyntaxKind::kRange) add_sizes(*domain);
    if (part.kind == SyntaxKind::kSpace) add_sizes(part);
    if (part.is_subscripted() && part.parts[0].kind == SyntaxKind::kName &&
        part.parts[1].kind == SyntaxKind::kNumber)
      numbered_.insert(part.parts[0].text);
    const Function* function = part.kind == SyntaxKind::kCall ? find_function(part.text) : nullptr;
    for (std::size_t i = 0; function != nullptr && i < function->sides.size(); ++i) {
      const std::size_t side = function->sides[i];
      if (side < part.parts.size() && part.parts[side].kind == SyntaxKind::kName &&
          part.parts[side].text != "x")
        sizes_.insert(part.parts[side].text);
    }
  }

  const Definitions& definitions_;
  const Vocabulary& vocabulary_;
  std::vector<FreeName> all_;
  std::map<std::string, std::size_t> positions_;
  std::set<std::string> sizes_;
  std::set<std::string> numbered_;
  bool has_indices_ = false;
};

}  // namespace

const FreeName* FreeNames::find(const std::string& name) const {
  const auto found =
      std::find_if(values.begin(), values.end(), [&](const FreeName& value) { return value.name == name; });
  return found == values.end() ? nullptr : &*found;
}

FreeNames free_names(const Definitions& definitions, const std::vector<const Formula*>& formulas) {
  NameFinder finder(definitions);
  for (const Formula* formula : formulas) {
    finder.read(*formula);
    for (const Definitions::Entry* entry : definitions.pending_for(formula->syntax))
      finder.read(entry->formula);
  }
  return finder.sorted();
}

}  // namespace minorant
