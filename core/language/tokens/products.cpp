// Names that are run together, as in Ax and x1x2.
#include <algorithm>

#include "language/parse/aliases.hpp"
#include "language/syntax.hpp"
#include "language/tokens/passes.hpp"

namespace minorant {
namespace {

// A longer word is never taken for a product.
constexpr std::size_t kLongestProduct = 16;
constexpr std::string_view kDigits = "0123456789";

using Ends = std::vector<std::size_t>;

bool is_capital(const std::string& letter) {
  return letter.size() == 1 && letter[0] >= 'A' && letter[0] <= 'Z';
}

class Cutter {
 public:
  Cutter(const Token& word, const WordContext& context) : word_(word), context_(context) {}

  TokenList factors() {
    const std::size_t digits = word_.text.find_first_of(kDigits);
    const bool is_numbered = word_.text.find_first_not_of(kDigits, digits) == std::string::npos;
    if (is_numbered && (is_one_letter(text(0, digits)) || is_known(0, digits)))
      return pieces({word_.text.size()});
    if (word_.is_upright || word_.text.size() > kLongestProduct) return {word_};
    Ends ends;
    search(ends);
    if (ways_.size() > 1 && !context_.notation.is_tex) refuse(spelling(ways_[0]), spelling(ways_[1]));
    if (ways_.empty()) return with_unknown_letters();
    refuse_lost_underscore(ways_[0]);
    return pieces(ways_[0]);
  }

 private:
  std::string text(std::size_t from, std::size_t to) const { return word_.text.substr(from, to - from); }

  bool is_known(std::size_t from, std::size_t to) const {
    const Token piece = piece_of(word_, from, to);
    const std::string& name = piece.text;
    const bool is_last = to >= word_.text.size();
    if (name == "T" && (from == 0 ? context_.is_exponent : is_transpose(piece))) return true;
    if (name == "e" || name == "pi") return is_last && from > 0;
    if (context_.vocabulary.implies_x() && (name == "x" || name == "y" || name == "z")) return true;
    // a_i is a row of A.
    if (is_last && context_.has_subscript &&
        (context_.vocabulary.defines(capital_of(name)) || context_.vocabulary.heads_family(name)))
      return true;
    if (is_one_letter(name) && static_cast<unsigned char>(name[0]) >= 0xCE &&
        static_cast<unsigned char>(name[0]) < 0xD0)
      return true;
    const auto [entry, is_new] = context_.is_name.try_emplace(name);
    if (is_new) {
      entry->second = context_.notation.letters.count(name) > 0 ||
                      context_.notation.indices.count(name) > 0 ||
                      !known_name(piece, context_.vocabulary, context_.notation).empty();
    }
    return entry->second;
  }

  // A PDF gives cT x for c^T x.
  bool is_transpose(const Token& piece) const {
    return piece.text == "T" && !context_.vocabulary.defines("T") &&
           context_.notation.letters.count("T") == 0 && !context_.notation.is_tex;
  }

  // A known name, or one with a number after it.
  bool fits(std::size_t from, std::size_t to) const {
    const std::string& word = word_.text;
    if (to < word.size() && (kDigits.find(word[to]) != std::string::npos || (word[to] & 0xC0) == 0x80))
      return false;
    const std::size_t digits = word.find_last_not_of(kDigits, to - 1) + 1;
    return is_known(from, to) || (digits < to && digits > from && is_known(from, digits));
  }

  // Longer pieces first. Stops at the second way.
  void search(Ends& ends) {
    const std::size_t from = ends.empty() ? 0 : ends.back();
    if (from == word_.text.size()) ways_.push_back(ends);
    const std::size_t found = ways_.size();
    for (std::size_t to = word_.text.size(); to > from && ways_.size() < 2; --to) {
      if (dead_ends_.count(to) > 0 || !fits(from, to)) continue;
      ends.push_back(to);
      search(ends);
      ends.pop_back();
    }
    if (from < word_.text.size() && ways_.size() == found) dead_ends_.insert(from);
  }

  Ends letters() const {
    Ends ends;
    for (std::size_t at = 0; at < word_.text.size(); ends.push_back(at))
      at = std::min(word_.text.find_first_not_of(kDigits, at + character_width(word_.text, at)),
                    word_.text.size());
    return ends;
  }

  // TeX sets every letter apart. In plain text Xw is a product whatever is defined, and wt may be a name.
  TokenList with_unknown_letters() const {
    const Ends ends = letters();
    const std::string first = text(0, character_width(word_.text, 0));
    const bool is_transposed = context_.is_exponent && first == "T";
    // A word in TeX with no known letter is more likely a slip than a product.
    const bool is_strange =
        ends.size() > 2 && word_.text.find_first_not_of("abcdefghijklmnopqrstuvwxyz") == std::string::npos &&
        std::none_of(ends.begin(), ends.end(), [&](std::size_t end) { return is_known(end - 1, end); });
    if ((context_.notation.is_tex && !is_strange) || (is_transposed && ends.size() <= 3)) return pieces(ends);
    if (ends.size() != 2 || first.size() != ends[0]) return {word_};
    const std::string second = text(ends[0], ends[1]);
    const bool one_is_known = is_known(0, ends[0]) || (second != "e" && is_known(ends[0], ends[1]));
    if (is_capital(first) ? one_is_known || !is_capital(second) : first.size() > 1 && is_known(0, ends[0]))
      return pieces(ends);
    if (!one_is_known) return {word_};
    refuse_lost_underscore(ends);
    if (context_.vocabulary.has_variables() || context_.notation.letters.count("x") > 0 || second == "x")
      return is_known(ends[0], ends[1]) ? pieces(ends) : TokenList{word_};
    throw Error(
        message(
            "name-or-product",
            "“{word}” can be read in two ways. Write {product} for a product, or list {word} among the variables.",
            {{"word", word_.text}, {"product", spelling(ends)}})
            .at(word_.span));
  }

  // Beside subscripts that are typed, yi is in doubt.
  void refuse_lost_underscore(const Ends& ends) const {
    if (context_.notation.is_tex || ends.size() < 2) return;
    const std::size_t last = ends[ends.size() - 2];
    const std::string letter = text(last, ends.back());
    if (is_customary_index(letter) && context_.notation.indices.count(letter) > 0)
      refuse(text(0, last) + "_" + letter, spelling(ends));
  }

  std::string spelling(const Ends& ends) const {
    std::string product;
    for (std::size_t i = 0; i < ends.size(); ++i)
      product += (i > 0 ? "*" : "") + text(i > 0 ? ends[i - 1] : 0, ends[i]);
    return product;
  }

  [[noreturn]] void refuse(const std::string& first, const std::string& second) const {
    refuse_two_readings(first, second, word_.span);
  }

  TokenList pieces(const Ends& ends) const {
    TokenList tokens;
    std::size_t from = 0;
    for (const std::size_t to : ends) {
      const std::size_t digits = is_known(from, to) ? to : word_.text.find_last_not_of(kDigits, to - 1) + 1;
      tokens.push_back(piece_of(word_, from, digits));
      tokens.back().is_glued = from > 0;
      if (from > 0 && is_transpose(tokens.back())) tokens.back() = symbol_at("'", tokens.back().span);
      if (digits < to) tokens.push_back(piece_of(word_, digits, to));
      from = to;
    }
    return tokens;
  }

  const Token& word_;
  const WordContext& context_;
  std::vector<Ends> ways_;
  std::set<std::size_t> dead_ends_;
};

}  // namespace

std::string known_name(const Token& word, const Vocabulary& vocabulary, const Notation& notation) {
  const std::string& text = word.text;
  if (vocabulary.role_of(text).value_or(Role::kIndex) != Role::kIndex) return text;
  if (constant_named(text) && !word.is_upright) return text;
  // x1 and x_1 are coordinates, even if `let` has the other spelling.
  const bool is_coordinate = !notation.is_tex && vocabulary.implies_x() && text.starts_with('x') &&
                             text.find_first_not_of("_0123456789", 1) == std::string::npos;
  std::string spelt = is_coordinate ? "" : vocabulary.name_spelt(text);
  if (!spelt.empty()) return spelt;
  if (text == "l" && word.is_upright && vocabulary.defines("ell") && notation.indices.count("l") == 0)
    return "ell";
  if (constant_named(text) || names_function(text)) return text;
  return names_function(spelling_key(text)) ? spelling_key(text) : "";
}

TokenList factors_of(const Token& word, const WordContext& context) {
  try {
    return Cutter(word, context).factors();
  } catch (const Error&) {
    if (context.notation.is_lenient) return {word};
    throw;
  }
}

}  // namespace minorant
