// Operators between values, and the values that need no bracket.
#include <functional>

#include "common/limits.hpp"
#include "language/parse/indices.hpp"
#include "language/parse/parser.hpp"

namespace minorant {
namespace {

void extend(Syntax& chain, bool& started, SyntaxKind kind, std::string joiner, Syntax part) {
  if (!std::exchange(started, true)) chain = around(kind, std::move(chain));
  adopt(chain, std::move(part), std::move(joiner));
}

Syntax with_dots_filled(Syntax chain, const std::string& operation) {
  fill_dots(chain.parts, operation);
  return chain.parts.size() == 1 ? std::move(chain.parts[0]) : std::move(chain);
}

// The 1 of x'*1 is the vector of ones, but that of x'*1/2*x is a number. So may be that of P 1 in a textbook.
void mark_ones(Syntax& product, bool is_textbook) {
  std::vector<Syntax>& parts = product.parts;
  for (std::size_t i = 1; i < parts.size(); ++i) {
    const Syntax& before = parts[i - 1].kind == SyntaxKind::kNegation ? parts[i - 1].parts[0] : parts[i - 1];
    const bool is_fraction = i + 2 < parts.size() && parts[i + 1].joiner == "/";
    const std::string& joiner = parts[i].joiner;
    if (!parts[i].is(SyntaxKind::kNumber, "1") || is_fraction ||
        (!joiner.empty() && joiner != "*" && joiner != "·"))
      continue;
    const bool follows_name = is_textbook && before.kind == SyntaxKind::kName && i + 1 == parts.size();
    if (before.kind != SyntaxKind::kTranspose && !follows_name) continue;
    parts[i].kind = SyntaxKind::kFiller;
    parts[i].number = is_textbook ? 1 : 0;
  }
}

}  // namespace

Syntax Parser::comparison() {
  Syntax chain = range();
  for (bool started = false; peek().is_relation();) {
    const Token& joiner = take();
    extend(chain, started, SyntaxKind::kComparison, joiner.text, range());
  }
  return chain;
}

Syntax Parser::range() {
  Syntax first = sum();
  // In braces a colon says “such that”.
  if ((enclosure_ == Enclosure::kBraces || !accept(":")) && !accept("...")) return first;
  return joined(SyntaxKind::kRange, std::move(first), "", sum());
}

Syntax Parser::sum() {
  Syntax chain = product();
  bool started = false;
  while (peek().is_any({"+", "-"})) {
    const Token& sign = take();
    if (enclosure_ == Enclosure::kLiteral && !notation_.is_textbook && sign.gap != Gap::kTight &&
        peek().gap == Gap::kTight)
      refuse_missing_comma(sign.span);
    Syntax term = product();
    Syntax& last = started ? chain.parts.back() : chain;
    if (absorb_term(last, term, sign.text)) {
      chain.span.to = std::max(chain.span.to, last.span.to);
    } else {
      extend(chain, started, SyntaxKind::kSum, sign.text, std::move(term));
    }
  }
  return started ? with_dots_filled(std::move(chain), "sum") : std::move(chain);
}

Syntax Parser::product() {
  Syntax chain = signed_power();
  bool started = false;
  for (;;) {
    const Syntax& last = started ? chain.parts.back() : chain;
    std::string joiner;
    if (accept("•")) {
      chain = around(SyntaxKind::kCall, std::move(chain), "dot");
      adopt(chain, signed_power());
      started = false;
      continue;
    }
    if (peek().is_any({"*", "/", ".*", "./", "·", "@"})) {
      joiner = take().text;
      if (notation_.is_numpy && (joiner == "*" || joiner == "/")) joiner.insert(0, ".");
    } else if (!at_juxtaposition() &&
               !(peek().is("...") && any_part(last, std::mem_fn(&Syntax::is_subscripted)))) {
      break;
    } else if (peek().is_glued && !notation_.is_tex &&
               (last.joiner == "/" || last.kind == SyntaxKind::kPower)) {
      const std::string sign = last.kind == SyntaxKind::kPower ? "…^" : "…/";
      refuse_two_readings(sign + "(" + previous().text + "*" + peek().text + ")",
                          sign + previous().text + " * " + peek().text,
                          {previous().span.from, peek().span.to});
    }
    extend(chain, started, SyntaxKind::kProduct, joiner, signed_power());
  }
  if (!started) return chain;
  mark_ones(chain, notation_.is_textbook || vocabulary_.has_variables());
  return with_dots_filled(std::move(chain), "prod");
}

bool Parser::at_juxtaposition() const {
  const Token& next = peek();
  const bool opens_bars = at_opening_bar();
  const bool number = next.kind == TokenKind::kNumber;
  if (!opens_bars && !number && next.kind != TokenKind::kName && next.depth_change() <= 0 && !next.is("ones"))
    return false;
  if (enclosure_ == Enclosure::kLiteral && next.gap != Gap::kTight && !notation_.is_textbook)
    refuse_missing_comma(next.span);
  // |a + 2|b| − 1| would otherwise be |a + 2|·b·|−1|.
  if (previous().is("|") && previous().side == Side::kEither && !opens_bars && at_ < last_bar_ &&
      !closed_norm_ && !is_big_operator(next, vocabulary_))
    refuse_nested_bars(previous().span);
  const bool after_number = previous().kind == TokenKind::kNumber;
  const bool after_bars = previous().is_any({"|", "‖"});
  if ((number && (after_number || after_bars || next.text[0] == '.')) ||
      (next.is("[") && !after_number && !notation_.is_textbook)) {
    throw Error(message("missing-operator", "An operator is missing before this. Write * for a product.")
                    .at(next.span));
  }
  return true;
}

Syntax Parser::signed_power() {
  if (depth_++ > limits::kNesting) refuse_nesting(peek().span);
  Syntax result;
  if (peek().is_any({"+", "-"})) {
    const Token& sign = take();
    result = signed_power();
    if (sign.is("-")) result = around(SyntaxKind::kNegation, std::move(result));
    result.span.from = sign.span.from;
  } else {
    result = postfix();
    if (peek().is_any({"^", ".^"})) {
      result = around(SyntaxKind::kPower, std::move(result), take().text);
      // TeX has no .^, and sets ∘ before the exponent.
      if (peek().is("{") && peek(1).is(".*")) {
        result.text = ".^";
        std::swap(tokens_[at_], tokens_[at_ + 1]);
        ++at_;
      }
      const bool is_braced = peek().is("{");
      adopt(result, is_braced ? primary() : signed_power());
      while (is_braced && read_superscript(result)) {
      }
    }
  }
  --depth_;
  return result;
}

Syntax Parser::primary() {
  const Token& token = peek();
  if (token.kind == TokenKind::kName) return name();
  if (token.is("[")) return literal();
  if (token.is_any({"|", "‖"})) return bars();
  if (token.depth_change() > 0) return group();
  if (token.kind != TokenKind::kNumber && token.kind != TokenKind::kText && !token.is_any({"ones", "..."}))
    refuse_token();
  const SyntaxKind kind = token.kind == TokenKind::kNumber ? SyntaxKind::kNumber
                          : token.kind == TokenKind::kText ? SyntaxKind::kText
                          : token.is("ones")               ? SyntaxKind::kFiller
                                                           : SyntaxKind::kDots;
  return take_leaf(kind);
}

Syntax Parser::name() {
  if (is_big_operator(peek(), vocabulary_) && !peek(1).is_any({"(", "[", "{", "\\{"})) return big_operator();
  if (peek().is_name("∑") || peek().is_name("∏")) return big_operator();
  if (at_call()) return call();
  const Token& token = take();
  const bool is_ones = is_e_ones_ && (!peek().is("^") || is_transpose_at(at_));
  if (is_undefined(token, "e") && is_ones) return leaf(SyntaxKind::kFiller, "ones", token.span);
  if (is_undefined(token, "I") && !has_entries_of_i_) return leaf(SyntaxKind::kFiller, "I", token.span);
  const bool is_constant = token.text == "np.pi" || token.text == "np.inf" || token.text == "np.e";
  return leaf(SyntaxKind::kName, is_constant ? token.text.substr(3) : token.text, token.span);
}

}  // namespace minorant
