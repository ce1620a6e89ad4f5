// Names and their subscripts. Afterwards every name is spelt as the problem has it, and every subscript
// is in braces, with commas between its indices, and before any superscript.
#include <algorithm>

#include "language/tokens/passes.hpp"
#include "language/tokens/word_reader.hpp"

namespace minorant {

WordReader::WordReader(const TokenList& tokens, const Vocabulary& vocabulary, Notation& notation)
    : waiting_(tokens.rbegin(), tokens.rend()), vocabulary_(vocabulary), notation_(notation) {
  for (std::size_t at = 1; at + 1 < tokens.size(); ++at)
    has_minus_label_ = has_minus_label_ || (tokens[at].is("-") && tokens[at - 1].is_any({"^", "{"}) &&
                                            ends_value(tokens[at + 1]));
  has_minus_label_ = has_minus_label_ || vocabulary.has_signed_names();
}

TokenList WordReader::read() {
  while (!waiting_.empty()) {
    Token token = take();
    if (token.kind == TokenKind::kName) {
      read_name(std::move(token));
    } else if (token.is("_") && !out_.empty()) {
      read_subscript(token);
    } else if (token.is("{") && !out_.empty() && out_.back().is("in") && peek().is_upright &&
               peek(1).is("}")) {
      out_.push_back(take());  // ∈ {\mbox{\bf R}}^n
      take();
    } else if (!(token.is("^") && read_raised_label()) && !read_decimal_comma(token)) {
      out_.push_back(std::move(token));
    }
  }
  return std::move(out_);
}

const Token& WordReader::peek(std::size_t ahead) const {
  return waiting_[waiting_.size() - 1 - std::min(ahead, waiting_.size() - 1)];
}

Token WordReader::take() {
  Token token = std::move(waiting_.back());
  waiting_.pop_back();
  return token;
}

bool WordReader::is_index(const std::string& letter) const {
  return notation_.is_index(letter) || vocabulary_.role_of(letter) == Role::kIndex;
}

// The underscore at `at` and what follows it are read next.
void WordReader::put_back_from(const Token& word, std::size_t at) {
  if (at >= word.text.size()) return;
  if (at + 1 < word.text.size()) put_back_rest(word, at + 1);
  waiting_.push_back(symbol_at("_", piece_of(word, at, at + 1).span));
}

void WordReader::put_back_rest(const Token& word, std::size_t from) {
  if (from < word.text.size()) waiting_.push_back(piece_of(word, from));
}

void WordReader::read_name(Token word) {
  const std::string text = word.text;
  // The longest known name that ends at an underscore, or else what is before the first.
  std::size_t end = text.starts_with("np.") || text.starts_with("cp.") ? text.size() : text.find('_');
  for (std::size_t at = text.size(), tries = 0; at > end && at != std::string::npos && tries < kLongestLabel;
       ++tries) {
    if (!known(piece_of(word, 0, at)).empty()) end = at;
    at = text.rfind('_', at - 1);
  }
  put_back_from(word, end);
  if (end == 0) return;
  word = piece_of(word, 0, end);
  word.kind = TokenKind::kName;
  const bool is_exponent = !out_.empty() && out_.back().is("^");
  if (is_digit_at(word.text, 0)) return read_leading_digits(word);
  if (read_lost_script(word)) return;
  if (!known(word).empty() || is_one_letter(word.text) || word.text.find('.') != std::string::npos ||
      is_big_operator(word, vocabulary_))
    return emit_name(std::move(word));
  const TokenList factors = factors_of(word, {vocabulary_, notation_, is_name_, is_exponent, peek().is("_")});
  for (const Token& factor : factors) {
    if (factor.kind == TokenKind::kName) {
      emit_name(factor);
    } else if (factor.kind == TokenKind::kSymbol) {
      out_.push_back(factor);
    } else {
      emit_subscript({factor}, factor.span, true);
    }
  }
}

// A PDF gives xij for x_ij, and Rn for ℝⁿ. With a, b or c to be found, ai is more likely a product.
bool WordReader::read_lost_script(const Token& word) {
  const Token head = piece_of(word, 0, character_width(word.text, 0));
  const Token rest = piece_of(word, head.text.size());
  if (rest.text.empty() || word.is_upright || !known(word).empty()) return false;
  if (head.text == "R" && !out_.empty() && out_.back().is("in")) {
    const bool is_matrix = peek().is("*") && peek().gap == Gap::kTight;
    out_.insert(out_.end(), {head, symbol_at("^", rest.span), symbol_at("{", rest.span), rest});
    for (int i = 0; is_matrix && i < 2; ++i) out_.push_back(take());
    out_.push_back(symbol_at("}", out_.back().span));
    return true;
  }
  const auto is_bound = [&](char letter) { return notation_.indices.count(std::string(1, letter)) > 0; };
  const bool is_coefficient =
      vocabulary_.role_of(head.text) == Role::kVariable && head.text[0] >= 'a' && head.text[0] <= 'c';
  if (!notation_.has_lost_subscripts || rest.text.size() > 2 ||
      !std::all_of(rest.text.begin(), rest.text.end(), is_bound) || is_coefficient || is_bound(head.text[0]))
    return false;
  emit_name(head);
  emit_subscript(indices_in(rest, rest.text.size()), rest.span);
  return true;
}

void WordReader::read_leading_digits(const Token& word) {
  const std::size_t end = word.text.find_first_not_of("0123456789");
  put_back_rest(word, end);
  out_.push_back(piece_of(word, 0, end));
}

void WordReader::emit_name(Token name) {
  const std::string spelt = known(name);
  const bool is_sum = name.text == "Σ" && spelt.empty() && peek().is("_") && sums_here();
  if (!is_big_operator(name, vocabulary_))
    name.text = is_sum ? "∑" : !spelt.empty() ? spelt : name.text == "eps" ? "eps" : spelling_key(name.text);
  out_.push_back(std::move(name));
}

// Σ_ij may be an entry of a covariance matrix, and Σ_i never is.
bool WordReader::sums_here() const {
  if (!peek(1).is("{")) return is_one_letter(peek(1).text);
  return peek(3).is_any({"=", "in", "<=", "}"}) ? is_one_letter(peek(2).text) || peek(3).is("<=")
                                                : peek(2).is("(");
}

// 0{,}5 is how TeX sets a decimal comma.
bool WordReader::read_decimal_comma(const Token& whole) {
  if (whole.kind != TokenKind::kNumber || !peek().is("{") || !peek(1).is(",") || !peek(2).is("}") ||
      peek(3).kind != TokenKind::kNumber)
    return false;
  Token number = whole;
  number.text += "." + peek(3).text;
  number.span.to = peek(3).span.to;
  drop(4);
  out_.push_back(piece_of(number, 0));
  out_.back().gap = whole.gap;
  return true;
}

void WordReader::emit_subscript(const TokenList& indices, Span span, bool is_glued) {
  out_.push_back(symbol_at("_", span));
  out_.back().is_glued = is_glued;
  out_.push_back(symbol_at("{", span));
  for (const Token& index : indices) {
    if (&index != indices.data()) out_.push_back(symbol_at(",", index.span));
    index.kind == TokenKind::kName ? emit_name(index) : out_.push_back(index);
  }
  out_.push_back(symbol_at("}", {span.to - 1, span.to}));
}

// Where the braces that end at `closing` begin.
std::size_t WordReader::opening_of(std::size_t closing) const {
  std::size_t at = closing;
  for (int depth = out_[at].depth_change(); depth < 0 && at > 0;) depth += out_[--at].depth_change();
  return at;
}

// x^2_i is x_i^2, but 2^x_1 has x_1 above.
TokenList WordReader::take_superscript() {
  const Token& last = out_.back();
  std::size_t from = last.is("}") ? opening_of(out_.size() - 1) : out_.size() - 1;
  if (!last.is("'") && last.kind != TokenKind::kSuperscript) {
    if (from < 2 || !out_[from - 1].is("^")) return {};
    const bool is_plain = last.kind == TokenKind::kName && last.text != "T" &&
                          !is_big_operator(out_[from - 2], vocabulary_) && !out_[from - 2].is("‖");
    if (is_plain || last.is(")") || out_[from - 2].is_name("e")) return {};
    --from;
  }
  if (from == 0) return {};
  TokenList taken(out_.begin() + static_cast<std::ptrdiff_t>(from), out_.end());
  out_.resize(from);
  return taken;
}

void WordReader::read_subscript(const Token& underscore) {
  const TokenList superscript = take_superscript();
  // ‖x‖_l1
  Token& order = waiting_[waiting_.size() - (peek().is("{") ? 2 : 1)];
  const std::string rest =
      order.text.starts_with('l') || order.text.starts_with('L') ? order.text.substr(1) : "";
  if (out_.back().is_any({"|", "‖"}) && (rest == "1" || rest == "2" || rest == "inf") &&
      known(order).empty() && !vocabulary_.defines(order.text.substr(0, 1)))
    order = piece_of(order, 1);
  const std::size_t count = peek().is_any({"{", "("}) ? bracket_length() : 1;
  // The rest of an unbraced word, as the x of a^T_ix, comes after the superscript.
  if (is_word(peek())) {
    read_unbraced(underscore);
    out_.insert(out_.end(), superscript.begin(), superscript.end());
    return;
  }
  if (peek().kind == TokenKind::kEnd) {
    out_.push_back(underscore);
    return;
  }
  waiting_.insert(waiting_.end() - static_cast<std::ptrdiff_t>(count), superscript.rbegin(),
                  superscript.rend());
  if (count == 1) {
    const Token sign = take();
    return emit_subscript({sign}, sign.span);
  }
  if (peek().is("(") && peek(count - 1).is(")") && !peek(count).is("in")) {
    waiting_.back().text = "{";
    waiting_[waiting_.size() - count].text = "}";
  }
  if (!read_braced_label(count)) out_.push_back(underscore);
}

std::size_t WordReader::bracket_length() const {
  std::size_t count = 1;
  for (int depth = 1; depth > 0 && count + 1 < waiting_.size(); ++count) depth += peek(count).depth_change();
  return count;
}

// How much of this text is index letters and digits.
std::size_t WordReader::indices_length(const std::string& text) const {
  if (!greek_name(text).empty() || text == "inf") return 0;
  std::size_t at = 0;
  while (at < text.size() && (is_digit_at(text, at) || is_index(text.substr(at, 1)))) ++at;
  return at;
}

TokenList WordReader::indices_in(const Token& word, std::size_t length) {
  TokenList indices;
  for (std::size_t at = 0, to = 0; at < length; at = to) {
    to =
        is_digit_at(word.text, at) ? std::min(word.text.find_first_not_of("0123456789", at), length) : at + 1;
    indices.push_back(piece_of(word, at, to));
  }
  return indices;
}

void WordReader::read_unbraced(const Token& underscore) {
  const Token word = take();
  const bool is_order = out_.back().is_any({"|", "‖"});
  if (word.kind == TokenKind::kNumber || (is_order && !known(word).empty())) {
    if (!takes_label() || !join_known(out_.back(), word.text, word.span))
      read_typed_count({word}, underscore);
    return;
  }
  const Token label = piece_of(word, 0, word.text.find('_', 1));
  const std::size_t length = subscript_length(label);
  const Token part = piece_of(word, 0, length);
  const bool is_listed = indices_length(part.text) == length;
  if (takes_label() && join_known(out_.back(), label.text, label.span))
    return put_back_from(word, label.text.size());
  put_back_rest(word, length);
  if (takes_label() &&
      (join_known(out_.back(), part.text, part.span) || (!is_listed && join_new(part, part.span))))
    return;
  read_typed_count(is_listed ? indices_in(word, length) : TokenList{part}, underscore);
}

// With no braces, TeX takes one character. Plain text takes the indices, if something known follows them.
std::size_t WordReader::subscript_length(const Token& label) const {
  const std::string& text = label.text;
  const std::size_t indices = indices_length(text);
  if (indices == text.size() || label.is_upright || is_one_letter(text) || !known(label).empty())
    return text.size();
  if (is_digit_at(text, 0)) return text.find_first_not_of("0123456789");
  if (text == "bar" || text == "hat" || text == "tilde" || text == "under" || text == "fro")
    return text.size();
  if (notation_.is_tex || (!takes_label() && indices == 0))
    return std::max(indices, character_width(text, 0));
  const Token rest = piece_of(label, indices);
  return indices > 0 && (is_one_letter(rest.text) || !known(rest).empty()) ? indices : text.size();
}

// sum_i=1^m has lost its braces.
void WordReader::read_typed_count(const TokenList& indices, const Token& underscore) {
  const bool counts = is_big_operator(out_.back(), vocabulary_) && peek().is("=") &&
                      peek(1).kind == TokenKind::kNumber && peek(2).is("^");
  emit_subscript(indices, {underscore.span.from, indices.back().span.to});
  for (int i = 0; counts && i < 2; ++i) out_.insert(out_.end() - 1, take());
}

TokenList read_words(const TokenList& tokens, const Vocabulary& vocabulary, Notation& notation) {
  find_letters(tokens, vocabulary, notation);
  return WordReader(tokens, vocabulary, notation).read();
}

}  // namespace minorant
