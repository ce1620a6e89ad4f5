// What a name means, and what to say when it means nothing.
#include <algorithm>
#include <cmath>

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

[[noreturn]] void refuse_variable(const std::string& name) {
  throw Error(message("variable-not-allowed",
                      "“{name}” cannot be used here: this must not depend on the variable or its size.",
                      {{"name", name}}));
}

}  // namespace

const Value* Compiler::find_named(const std::string& name) {
  const bool is_insisted = !is_in_definition_ && insisted_.count(name) > 0;
  const Definitions::Entry* entry = is_insisted ? nullptr : definitions_.find(name);
  if (entry != nullptr && entry->value) return &*entry->value;
  const auto& names = is_insisted ? insisted_ : entry != nullptr ? compiled_definitions_ : provided_;
  const auto found = names.find(name);
  if (found == names.end()) return nullptr;
  ++dependent_uses_;
  return &found->second;
}

const Value* Compiler::find_named(const Syntax& name) {
  return name.kind == SyntaxKind::kName ? find_named(name.text) : nullptr;
}

bool Compiler::is_undefined_name(const Syntax& syntax, std::string_view name) const {
  return syntax.is(SyntaxKind::kName, name) && definitions_.find(syntax.text) == nullptr &&
         provided_.count(syntax.text) == 0;
}

Value Compiler::named(const Syntax& name) {
  if (const Value* value = find_named(name)) {
    if (value->table) require_numeric_cells(*value, nullptr);
    if (!value->is_data()) builder_.charge(static_cast<double>(value->size()));
    return *value;
  }
  if (const std::optional<double> constant = constant_named(name.text)) return Value::of(*constant);
  refuse_name(name.text);
}

Value Compiler::filler(const Syntax& syntax) {
  ++dependent_uses_;
  if (variable_ == nullptr) refuse_name("n");
  const auto found = variable_->fillers.find({field_, syntax.span.from});
  const Value size =
      Value::of(static_cast<double>(found != variable_->fillers.end() ? found->second : point_.size()));
  return apply(syntax.text == "I" ? "eye" : "ones", {size});
}

std::optional<Value> Compiler::coordinate(const Syntax& syntax) {
  const Syntax& number = syntax.parts.back();
  const bool is_insisted = !is_in_definition_ && insisted_.count("x") > 0;
  const bool is_undeclared =
      variable_ != nullptr ? variable_->blocks.empty() : definitions_.vocabulary().implies_x();
  if (!syntax.is_subscripted() || !syntax.parts[0].is(SyntaxKind::kName, "x") || syntax.parts.size() != 2 ||
      number.kind != SyntaxKind::kNumber || (!is_undeclared && !is_insisted))
    return std::nullopt;
  const std::string name = abridge((syntax.number > 0 ? "x" : "x_") + number.text);
  if (variable_ == nullptr) refuse_variable(name);
  // In a sum with indices, x_1 is as x_i is.
  if (variable_->from_zero.count({"x", 0}) > 0 || (variable_->has_indices && variable_->shape.is_matrix()))
    return std::nullopt;
  if (number.number == 0)
    throw Error(message("coordinate-zero", "Coordinates count from 1: the first is x1."));
  if (variable_->letters) {
    throw Error(message(
        "mixed-coordinates",
        "Because y or z is not defined, the coordinates are x, y and z, and {name} cannot be used with them.",
        {{"name", name}}));
  }
  ++dependent_uses_;
  if (number.number > static_cast<double>(point_.size()) || number.number != std::floor(number.number)) {
    throw Error(message("no-such-coordinate", "There is no {name}: the problem has {count} variables.",
                        {{"name", name}, {"count", point_.size()}}));
  }
  return builder_.gather(point_, {static_cast<Index>(number.number) - 1}, {});
}

void Compiler::refuse_name(const std::string& name) const {
  const std::string shown = abridge(name);
  if (const Function* function = find_function(name)) {
    throw Error(message("function-without-brackets", "{name} is a function. Write {usage}.",
                        {{"name", shown}, {"usage", function->usage}}));
  }
  if (variable_ == nullptr &&
      (name == "x" || name == "n" || definitions_.vocabulary().role_of(name) == Role::kVariable))
    refuse_variable(shown);
  if (definitions_.find(name) != nullptr || provided_.count(name) > 0) {
    throw Error(message("not-a-function", "{name} is not a function. Write {name}[i, j] for an entry.",
                        {{"name", shown}}));
  }
  if (const std::string latin = in_latin_letters(shown); latin != shown && is_ascii(latin)) {
    throw Error(message("cyrillic-name",
                        "“{name}” is typed with Cyrillic letters. Type {latin} in Latin ones.",
                        {{"name", shown}, {"latin", latin}}));
  }
  if (is_customary_index(name)) {
    throw Error(
        message("unknown-index",
                "“{name}” is not defined. If it is an index, write sum_{name} or max_{name} before it.",
                {{"name", shown}}));
  }
  std::vector<std::string_view> known = definitions_.names();
  for (const Function& function : functions()) known.push_back(function.name);
  for (const auto& entry : provided_) known.emplace_back(entry.first);
  const std::string suggestion = nearest_word(name, known);
  if (suggestion.empty()) {
    throw Error(
        message("unknown-name", "“{name}” is not defined. Add it to the named values.", {{"name", shown}}));
  }
  throw Error(message("misspelt-name", "“{name}” is not defined. Did you mean {suggestion}?",
                      {{"name", shown}, {"suggestion", suggestion}}));
}

}  // namespace minorant
