// What is below or above a letter and belongs to its name, as in r_f and x^{ref}.
#include <algorithm>

#include "atoms/function.hpp"
#include "language/tokens/word_reader.hpp"

namespace minorant {

// The words in the braces ahead, as one; of no kind if there is anything else.
Token WordReader::braced_word(std::size_t count) const {
  Token word = peek(1);
  if (count < 3 || count > kLongestLabel || !peek(count - 1).is("}") || !is_word(word)) return {};
  for (std::size_t i = 2; i + 1 < count; ++i) {
    if (!is_word(peek(i))) return {};
    word.text += peek(i).text;
    word.span.to = peek(i).span.to;
  }
  return word;
}

bool WordReader::takes_label() const {
  return out_.back().kind == TokenKind::kName && !is_big_operator(out_.back(), vocabulary_);
}

bool WordReader::read_braced_label(std::size_t count) {
  const Token label = braced_word(count);
  if (label.kind == TokenKind::kEnd) return false;
  const Span span{peek().span.from, peek(count - 1).span.to};
  const bool is_listed = label.kind == TokenKind::kName && indices_length(label.text) == label.text.size();
  if (takes_label() && (join_known(out_.back(), label.text, span) || (!is_listed && join_new(label, span)))) {
    drop(count);
    return true;
  }
  const bool is_order = out_.back().is_any({"|", "‖"}) && (label.text == "op" || label.text == "nuc" ||
                                                           label.text == "fro" || label.text == "tr");
  if (!is_listed && !is_order) return false;
  drop(count);
  emit_subscript(is_order ? TokenList{label} : indices_in(label, label.text.size()), span);
  return true;
}

bool WordReader::join_known(Token& head, const std::string& label, Span span) const {
  Token whole = head;
  for (const char* between : {"_", ""}) {
    whole.text = head.text + between + label;
    const std::string spelt = known(whole);
    if (!spelt.empty()) {
      head.text = spelt;
      head.span.to = std::max(head.span.to, span.to);
      return true;
    }
    if (is_one_letter(label) || indices_length(label) == label.size()) break;
  }
  return false;
}

// r_f and x_ref are names, but x_n is an entry.
bool WordReader::join_new(const Token& label, Span span) {
  Token& head = out_.back();
  const Function* function = find_function(head.text);
  if (label.kind == TokenKind::kNumber || is_digit_at(label.text, 0) ||
      label.text.find('_') != std::string::npos || (function != nullptr && !function->ends_with_set))
    return false;
  const bool is_size =
      label.text.size() == 1 && std::string_view("nmNMTK").find(label.text) != std::string::npos;
  const bool has_entries = vocabulary_.defines(head.text) || vocabulary_.defines(capital_of(head.text)) ||
                           (head.text == "x" && vocabulary_.implies_x());
  const bool is_count =
      vocabulary_.role_of(label.text) == Role::kData || notation_.indices.count(label.text) > 0;
  if (is_size || (head.text == "I" && is_one_letter(label.text)) || (has_entries && is_count)) return false;
  head.text += "_" + label.text;
  head.span.to = span.to;
  return true;
}

// x^{ref}, p_i^{\max} and x^* are names too.
bool WordReader::read_raised_label() {
  if (out_.empty()) return false;
  std::size_t head = out_.back().is("}") ? opening_of(out_.size() - 1) : out_.size() + 1;
  if (head < 2 || (head <= out_.size() && !out_[head - 1].is("_"))) return false;
  Token& name = out_[head - 2];
  if (name.kind != TokenKind::kName || name.text == "e" || is_big_operator(name, vocabulary_)) return false;
  const bool is_braced = peek().is("{");
  const std::size_t count = is_braced ? 3 : 1;
  const Token& label = peek(is_braced ? 1 : 0);
  if (is_braced && !peek(2).is("}")) return false;
  const std::string text = label.is("*")   ? "star"
                           : label.is("+") ? "plus"
                           : label.is("-") ? "minus"
                                           : label.text;
  const bool is_limit = (text == "max" || text == "min") && !peek(count).is_any({"(", "_"});
  // Nobody takes the power 0. Beside x^-, x^+ is no positive part.
  const bool is_mark = label.is("*") || is_limit || (text == "0" && notation_.is_textbook) ||
                       (label.is_any({"+", "-"}) && (is_braced || ends_value(peek(1))) && has_minus_label_);
  const bool is_spelt = label.kind == TokenKind::kName && (is_braced || label.is_upright) &&
                        !is_one_letter(text) && known(label).empty();
  if (!is_mark && !is_spelt) return false;
  const Span span = head > out_.size() ? peek(count - 1).span : name.span;
  if (!join_known(name, text, span)) {
    if (!is_mark && !label.is_upright) return false;
    name.text += "_" + text;
    name.span.to = span.to;
  }
  drop(count);
  return true;
}

}  // namespace minorant
