// The words of a statement, in English and Russian, and NumPy's dotted names.
#include <algorithm>
#include <array>

#include "language/tokens/characters.hpp"
#include "language/tokens/passes.hpp"

namespace minorant {
namespace {

constexpr std::size_t kLongestSpokenBinder = 16;

// Longer phrases come before their beginnings.
constexpr auto kPhrases = std::to_array<Spelling>({
    {"minimize", "minimize"},
    {"minimise", "minimize"},
    {"минимизировать", "minimize"},
    {"maximize", "maximize"},
    {"maximise", "maximize"},
    {"максимизировать", "maximize"},
    {"that minimizes", "minimize"},
    {"that minimises", "minimize"},
    {"that minimize", "minimize"},
    {"which minimizes", "minimize"},
    {"to minimize", "minimize"},
    {"to minimise", "minimize"},
    {"minimizing", "minimize"},
    {"minimising", "minimize"},
    {"that maximizes", "maximize"},
    {"that maximises", "maximize"},
    {"that maximize", "maximize"},
    {"which maximizes", "maximize"},
    {"to maximize", "maximize"},
    {"to maximise", "maximize"},
    {"maximizing", "maximize"},
    {"maximising", "maximize"},
    {"find the minimum of", "minimize"},
    {"find the maximum of", "maximize"},
    {"найти минимум функции", "minimize"},
    {"найти максимум функции", "maximize"},
    {"найти минимум", "minimize"},
    {"найти максимум", "maximize"},
    {"variables", "find"},
    {"variable", "find"},
    {"cvx_begin quiet", ","},
    {"cvx_begin", ","},
    {"cvx_end", ","},
    {"end", ","},
    {"is free", "free"},
    {"are free", "free"},
    {"free", "free"},
    {"unrestricted in sign", "free"},
    {"unrestricted", "free"},
    {"urs", "free"},
    {"любого знака", "free"},
    {"свободна", "free"},
    {"nonnegative", "nonnegative"},
    {"integer", "integer"},
    {"binary", "integer"},
    {"целые", "integer"},
    {"find", "find"},
    {"choose", "find"},
    {"fit", "find"},
    {"determine", "find"},
    {"найти", "find"},
    {"given that", "st"},
    {"provided that", "st"},
    {"provided", "st"},
    {"given", "where"},
    {"arg min", "minimize"},
    {"argmin", "minimize"},
    {"arg max", "maximize"},
    {"argmax", "maximize"},
    {"subject to the constraints", "st"},
    {"subject to the constraint", "st"},
    {"subject to constraints", "st"},
    {"subject to the conditions", "st"},
    {"subject to the condition", "st"},
    {"under the constraint", "st"},
    {"subject to", "st"},
    {"subj . to", "st"},
    {"subj to", "st"},
    {"s . t .", "st"},
    {"s . t", "st"},
    {"such that", "st"},
    {"so that", "st"},
    {"under the constraints", "st"},
    {"при условии", "st"},
    {"при условиях", "st"},
    {"при ограничении", "st"},
    {"с ограничениями", "st"},
    {"при ограничениях", "st"},
    {"при всех", "for"},
    {"при", "st"},
    {"where the variables are", "over"},
    {"where the variable is", "over"},
    {"the variables are", "over"},
    {"the variable is", "over"},
    {"in the variables", "over"},
    {"in the variable", "over"},
    {"on the set", "st"},
    {"over the set", "st"},
    {"on", "st"},
    {"with respect to", "over"},
    {"w . r . t .", "over"},
    {"wrt", "over"},
    {"over all", "over"},
    {"over", "over"},
    {"with variables", "over"},
    {"with variable", "over"},
    {"по", "over"},
    {"where", "where"},
    {"with", "where"},
    {"где", "where"},
    {"for all", "for"},
    {"for each", "for"},
    {"for every", "for"},
    {"for any", "for"},
    {"for", "for"},
    {"forall", "for"},
    {"для всех", "for"},
    {"для каждого", "for"},
    {"для", "for"},
    {"in", "in"},
    {"and", ","},
    {"и", ","},
    {"to", "..."},
    {". . .", "..."},
    {"· · ·", "..."},
});

// Phrases may begin with a capital, or be all in capitals.
bool spells(const Token& token, std::string_view word) {
  if ((token.kind != TokenKind::kName && token.kind != TokenKind::kSymbol) ||
      token.text.size() != word.size())
    return false;
  const std::size_t width = character_width(word, 0);
  const char32_t first = first_character(token.text);
  const bool begins =
      first == first_character(word) || (word.size() > width && first + 32 == first_character(word));
  const auto is_capital_of = [](char typed, char letter) { return typed + 32 == letter && letter >= 'a'; };
  return (begins && token.text.ends_with(word.substr(width))) ||
         (word.size() > 1 && std::equal(token.text.begin(), token.text.end(), word.begin(), is_capital_of));
}

class KeywordReader {
 public:
  KeywordReader(TokenList tokens, const Vocabulary& vocabulary, Notation& notation)
      : in_(std::move(tokens)), vocabulary_(vocabulary), notation_(notation) {}

  TokenList read() {
    while (at_ < in_.size()) {
      if (!read_spoken_binder() && !read_phrase() && !read_dotted() && !read_quoted_word())
        out_.push_back(in_[at_++]);
      notation_.is_numpy = notation_.is_numpy || out_.back().is("@");
      notation_.is_textbook =
          notation_.is_textbook || out_.back().is_any({"for", "st", "minimize", "maximize", "->"});
    }
    return std::move(out_);
  }

 private:
  const Token& peek(std::size_t ahead) const { return in_[std::min(at_ + ahead, in_.size() - 1)]; }

  // One token for the next so many.
  void replace(std::size_t count, TokenKind kind, std::string text) {
    Token& token = out_.emplace_back(peek(0));
    token.kind = kind;
    token.text = std::move(text);
    token.span.to = peek(count - 1).span.to;
    at_ += count;
  }

  bool read_phrase() {
    const Token& first = peek(0);
    const bool is_label = !out_.empty() && (out_.back().is("{") || out_.back().is("_")) && !peek(1).is("(") &&
                          (peek(1).is("}") || out_.back().is("_")) && !first.is_any({".", "·"});
    // The end of MATLAB's x(2:end) ends nothing.
    if (is_label || (first.is_name("end") && first.gap != Gap::kLine)) return false;
    const bool is_hidden = first.kind == TokenKind::kName && vocabulary_.role_of(first.text);
    // I\!R is an old way to set ℝ.
    if (first.is_name("I") && !is_hidden && !out_.empty() && out_.back().is("in") &&
        (peek(1).is_name("R") || peek(1).text.starts_with("R_"))) {
      replace(2, TokenKind::kName, peek(1).text);
      return true;
    }
    // Of single characters, only these begin a phrase.
    if (first.text.size() == 1 && !first.is_any({"."}) &&
        std::string_view("sSw").find(first.text) == std::string_view::npos)
      return false;
    for (const auto& [phrase, symbol] : kPhrases) {
      std::size_t count = 0;
      std::size_t from = 0;
      for (std::size_t to = 0; from < phrase.size(); from = to + 1, ++count) {
        to = std::min(phrase.find(' ', from), phrase.size());
        if (!spells(peek(count), phrase.substr(from, to - from))) break;
      }
      if (from < phrase.size() || (is_hidden && !peek(1).is("."))) continue;
      replace(count, TokenKind::kSymbol, std::string(symbol));
      return true;
    }
    // A name ends in the underscore that begins its subscript.
    for (const std::string_view word : {"minimize_", "maximize_", "argmin_", "argmax_"}) {
      if (is_hidden || !first.text.starts_with(word) || first.kind != TokenKind::kName) continue;
      out_.push_back(
          symbol_at(word.find("min") != std::string_view::npos ? "minimize" : "maximize", first.span));
      out_.push_back(piece_of(first, word.size() - 1));
      ++at_;
      return true;
    }
    if (is_hidden || first.kind != TokenKind::kName) return false;
    for (std::size_t ahead = 1;
         ahead < 3 && (first.text == "the" || first.text == "probability" || first.text == "unit"); ++ahead) {
      if (!peek(ahead).is_name("simplex")) continue;
      replace(ahead + 1, TokenKind::kName, "simplex");
      return true;
    }
    const bool may_be_product = vocabulary_.defines("s") && vocabulary_.defines("t") && !first.is_upright;
    if ((first.text == "st" || first.text == "ST") && !may_be_product) {
      replace(peek(1).is(".") ? 2 : 1, TokenKind::kSymbol, "st");
    } else if (first.text == "Min" || first.text == "Max" || first.text == "MIN" || first.text == "MAX") {
      replace(1, TokenKind::kName, first.text[2] == 'n' || first.text[2] == 'N' ? "min" : "max");
    } else if (first.text == "Sum" || first.text == "SUM" || first.text.starts_with("Sum_")) {
      replace(1, TokenKind::kName, "sum" + first.text.substr(3));
    } else {
      return false;
    }
    return true;
  }

  // “sum over i in S of e” is sum_{i in S} e.
  bool read_spoken_binder() {
    const bool is_spoken = peek(0).is_name("over") || peek(0).is_name("for") || peek(0).is_name("from");
    if (!is_spoken || out_.empty() || !is_big_operator(out_.back(), vocabulary_)) return false;
    for (std::size_t ahead = 2; ahead < kLongestSpokenBinder; ++ahead) {
      if (!peek(ahead).is_name("of")) continue;
      out_.push_back(symbol_at("_", peek(0).span));
      in_[at_ + ahead] = symbol_at("}", peek(ahead).span);
      replace(peek(1).is_name("all") ? 2 : 1, TokenKind::kSymbol, "{");
      return true;
    }
    return false;
  }

  // np.linalg.norm is norm. CVXPY's names keep their mark, since a few mean something else there.
  bool read_dotted() {
    const auto is_member = [&](std::size_t ahead) {
      return peek(ahead).is(".") && peek(ahead + 1).kind == TokenKind::kName &&
             peek(ahead + 1).gap == Gap::kTight;
    };
    if (is_member(0) && peek(1).text == "T") {
      replace(2, TokenKind::kSymbol, "'");
      return true;
    }
    const Token& module = peek(0);
    const bool is_cvxpy = module.is_name("cp") || module.is_name("cvxpy") || module.is_name("cvx");
    const bool is_numpy = module.is_name("np") || module.is_name("numpy") || module.is_name("jnp") ||
                          module.is_name("torch") || module.is_name("scipy") || module.is_name("math");
    if ((!is_cvxpy && !is_numpy) || !is_member(1)) return false;
    notation_.is_numpy = true;
    std::size_t last = 2;
    while (is_member(last + 1) && peek(last + 2).text != "T") last += 2;
    const std::string& name = peek(last).text;
    if (name == "Minimize" || name == "Maximize") {
      replace(last + 1, TokenKind::kSymbol, name == "Minimize" ? "minimize" : "maximize");
    } else {
      replace(last + 1, TokenKind::kName, (is_cvxpy ? "cp." : "np.") + name);
    }
    return true;
  }

  // Python's 'fro', where a transpose cannot stand.
  bool read_quoted_word() {
    if (out_.empty() || !out_.back().is_any({",", "="}) || !peek(0).is("'") ||
        peek(1).kind != TokenKind::kName || !peek(2).is("'"))
      return false;
    replace(3, TokenKind::kText, peek(1).text);
    return true;
  }

  TokenList in_;
  const Vocabulary& vocabulary_;
  Notation& notation_;
  std::size_t at_ = 0;
  TokenList out_;
};

}  // namespace

TokenList read_keywords(TokenList tokens, const Vocabulary& vocabulary, Notation& notation) {
  return KeywordReader(std::move(tokens), vocabulary, notation).read();
}

}  // namespace minorant
