// What a name means, and what to say when it means nothing.
#include <algorithm>
#include <numbers>

#include "atoms/function.hpp"
#include "common/spelling.hpp"
#include "language/compile/cells.hpp"
#include "language/compile/compiler.hpp"

namespace minorant {
namespace {

// The name with each Cyrillic letter that looks like a Latin one replaced by that.
std::string in_latin_letters(std::string name) {
  constexpr std::string_view kCyrillic = "аеорсухкАВЕКМНОРСТХ";
  constexpr std::string_view kLatin = "aeopcyxkABEKMHOPCTX";
  for (std::size_t i = 0; i < kLatin.size(); ++i) {
    const std::string_view letter = kCyrillic.substr(2 * i, 2);
    for (auto at = name.find(letter); at != std::string::npos; at = name.find(letter))
      name.replace(at, 2, 1, kLatin[i]);
  }
  return name;
}

bool is_ascii(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return static_cast<unsigned char>(c) < 0x80U; });
}

}  // namespace

const Value* Compiler::find_named(const Syntax& name) {
  if (name.kind != SyntaxKind::kName) return nullptr;
  const Definitions::Entry* entry = definitions_.find(name.text);
  if (entry != nullptr && entry->value) return &*entry->value;
  const auto& names = entry != nullptr ? compiled_definitions_ : provided_;
  const auto found = names.find(name.text);
  if (found == names.end()) return nullptr;
  ++dependent_uses_;
  return &found->second;
}

bool Compiler::is_undefined_name(const Syntax& syntax, std::string_view name) const {
  return syntax.kind == SyntaxKind::kName && syntax.text == name && definitions_.find(syntax.text) == nullptr;
}

Value Compiler::named(const Syntax& name) {
  if (const Value* value = find_named(name)) {
    if (value->table) require_numeric_cells(*value, nullptr);
    if (!value->is_data()) builder_.charge(static_cast<double>(value->size()));
    return *value;
  }
  if (name.text == "pi" || name.text == "π") return Value::of(std::numbers::pi);
  if (name.text == "inf" || name.text == "Inf") return Value::of(kInfinity);
  const double coordinate = coordinate_named(name.text);
  if (coordinate == 0 || !variable_) refuse_name(name.text);
  if (variable_->letters) {
    throw Error(message(
        "mixed-coordinates",
        "Because y or z is not defined, the coordinates are x, y and z, and {name} cannot be used with them.",
        {{"name", abridge(name.text)}}));
  }
  ++dependent_uses_;
  const Value& x = provided_.at("x");
  if (coordinate > static_cast<double>(x.size())) {
    throw Error(message("no-such-coordinate", "There is no {name}: the problem has {count} variables.",
                        {{"name", abridge(name.text)}, {"count", x.size()}}));
  }
  return builder_.gather(x, {static_cast<Index>(coordinate) - 1}, {});
}

void Compiler::refuse_name(const std::string& name) const {
  const std::string shown = abridge(name);
  if (const Function* function = find_function(name)) {
    throw Error(message("function-without-brackets", "{name} is a function. Write {usage}.",
                        {{"name", shown}, {"usage", function->usage}}));
  }
  if (name == "x0" || name == "x_0")
    throw Error(message("coordinate-zero", "Coordinates count from 1: the first is x1."));
  if (!variable_ && (name == "x" || name == "n" || coordinate_named(name) > 0)) {
    throw Error(message("variable-not-allowed",
                        "“{name}” cannot be used here: this must not depend on the variable or its size.",
                        {{"name", shown}}));
  }
  if (definitions_.find(name) != nullptr || provided_.count(name) > 0) {
    throw Error(message("not-a-function", "{name} is not a function. Write {name}[i, j] for an entry.",
                        {{"name", shown}}));
  }
  if (const std::string latin = in_latin_letters(shown); latin != shown && is_ascii(latin)) {
    throw Error(message("cyrillic-name",
                        "“{name}” is typed with Cyrillic letters. Type {latin} in Latin ones.",
                        {{"name", shown}, {"latin", latin}}));
  }
  if (name == "lg" || name == "log10" || name == "log2") {
    throw Error(message("logarithm-base",
                        "There is only the natural logarithm. For {name} write ln(e)/ln({base}).",
                        {{"name", name}, {"base", name == "log2" ? 2 : 10}}));
  }
  // Ax and xy are products with the sign left out.
  const auto is_known = [&](const std::string& part) {
    return definitions_.find(part) != nullptr || provided_.count(part) > 0 || part == "y" || part == "z" ||
           coordinate_named(part) > 0;
  };
  std::string suggestion;
  for (std::size_t cut = 1; cut < shown.size() && shown == name && suggestion.empty(); ++cut) {
    const bool is_capital = cut == 1 && name[0] >= 'A' && name[0] <= 'Z';
    if ((is_capital || is_known(name.substr(0, cut))) && is_known(name.substr(cut)))
      suggestion = name.substr(0, cut) + "*" + name.substr(cut);
  }
  if (suggestion.empty()) {
    std::vector<std::string_view> known = definitions_.names();
    for (const Function& function : functions()) known.push_back(function.name);
    for (const auto& entry : provided_) known.emplace_back(entry.first);
    suggestion = nearest_word(name, known);
  }
  if (suggestion.empty()) {
    throw Error(
        message("unknown-name", "“{name}” is not defined. Add it to the named values.", {{"name", shown}}));
  }
  throw Error(message("misspelt-name", "“{name}” is not defined. Did you mean {suggestion}?",
                      {{"name", shown}, {"suggestion", suggestion}}));
}

}  // namespace minorant
