// Recursive descent, from the loosest binding to the tightest:
//   comparison, range (:), sum, product, sign, power, postfix (' ² […]), primary.
#include <algorithm>
#include <initializer_list>
#include <utility>

#include "atoms/function.hpp"
#include "common/limits.hpp"
#include "common/spelling.hpp"
#include "language/lexer.hpp"
#include "language/syntax.hpp"

namespace minorant {
namespace {

// The innermost bracket, which decides what a bar or a space can mean.
enum class Enclosure : std::uint8_t { kRound, kBars, kLiteral };

[[noreturn]] void refuse_nesting(Span span) {
  throw Error(message("formula-too-deep", "The formula nests deeper than the limit of {limit} levels.",
                      {{"limit", limits::kNesting}})
                  .at(span));
}

[[noreturn]] void refuse_nested_bars(Span span) {
  throw Error(
      message(
          "nested-bars",
          "Bars directly inside bars can be read in two ways. Write abs(…) or norm(…) for the inner pair, or * for a product.")
          .at(span));
}

[[noreturn]] void refuse_missing_comma(Span span) {
  throw Error(message("missing-comma", "Separate the entries with commas, as in [1, -2; 3, 4].").at(span));
}

Syntax leaf(SyntaxKind kind, const Token& token) {
  return {kind, token.text, token.number, {}, "", token.span, 0};
}

void adopt(Syntax& parent, Syntax part) {
  const bool chain = parent.kind == SyntaxKind::kSum || parent.kind == SyntaxKind::kProduct ||
                     parent.kind == SyntaxKind::kComparison || parent.kind == SyntaxKind::kRange;
  parent.nesting = std::max(parent.nesting, part.nesting + (chain ? 0 : 1));
  parent.span.to = std::max(parent.span.to, part.span.to);
  if (parent.nesting > limits::kNesting) refuse_nesting(parent.span);
  parent.parts.push_back(std::move(part));
}

Syntax around(SyntaxKind kind, Syntax first) {
  Syntax parent{kind, "", 0, {}, "", first.span, 0};
  adopt(parent, std::move(first));
  return parent;
}

class Parser {
 public:
  Parser(std::string_view formula, std::vector<std::string_view> callable, DefinedNames defined)
      : tokens_(tokenise(formula)), callable_(std::move(callable)), defined_(defined) {
    if (tokens_.size() == 1) throw Error(message("empty-formula", "The formula is empty.").at(peek().span));
    for (std::size_t i = 0; i < tokens_.size(); ++i) last_bar_ = tokens_[i].is("|") ? i : last_bar_;
  }

  Syntax whole(bool list) {
    Syntax result = comparison();
    if (list) {
      result = around(SyntaxKind::kList, std::move(result));
      while (accept(",") || accept(";")) adopt(result, comparison());
    }
    if (peek().kind != TokenKind::kEnd) refuse_token();
    return result;
  }

 private:
  const Token& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(at_ + ahead, tokens_.size() - 1)];
  }
  const Token& previous() const { return tokens_[at_ - 1]; }
  const Token& take() { return tokens_[at_++]; }

  bool at_one_of(std::initializer_list<std::string_view> symbols) const {
    return std::any_of(symbols.begin(), symbols.end(),
                       [&](std::string_view symbol) { return peek().is(symbol); });
  }

  bool accept(std::string_view symbol) {
    if (!peek().is(symbol)) return false;
    ++at_;
    return true;
  }

  [[noreturn]] void refuse_token() const {
    const Token& token = peek();
    if (token.kind == TokenKind::kEnd) {
      throw Error(message("unfinished-formula", "Something must follow “{symbol}”.",
                          {{"symbol", abridge(previous().text)}})
                      .at(previous().span));
    }
    if (token.is(",") && at_ > 0 && previous().kind == TokenKind::kNumber &&
        peek(1).kind == TokenKind::kNumber) {
      throw Error(
          message("decimal-comma", "A comma cannot stand here. Write decimals with a point, as in 0.5.")
              .at(token.span));
    }
    throw Error(
        message("unexpected-symbol", "“{symbol}” was not expected here.", {{"symbol", abridge(token.text)}})
            .at(token.span));
  }

  void close(std::string_view symbol, const Token& opening, Syntax& node) {
    if (peek().kind == TokenKind::kEnd) {
      throw Error(
          message("unclosed-bracket", "This “{bracket}” is never closed.", {{"bracket", opening.text}})
              .at(opening.span));
    }
    if (!accept(symbol)) refuse_token();
    node.span = {std::min(node.span.from, opening.span.from), previous().span.to};
  }

  Syntax inside(Enclosure enclosure) {
    const Enclosure outer = std::exchange(enclosure_, enclosure);
    Syntax result = comparison();
    enclosure_ = outer;
    return result;
  }

  static void extend(Syntax& chain, bool& started, SyntaxKind kind, std::string joiner, Syntax part) {
    if (!std::exchange(started, true)) chain = around(kind, std::move(chain));
    part.joiner = std::move(joiner);
    adopt(chain, std::move(part));
  }

  Syntax comparison() {
    Syntax chain = range();
    for (bool started = false; at_one_of({"<", "<=", ">", ">=", "="});) {
      const Token& joiner = take();
      extend(chain, started, SyntaxKind::kComparison, joiner.text, range());
    }
    return chain;
  }

  Syntax range() {
    Syntax first = sum();
    if (!accept(":")) return first;
    Syntax result = around(SyntaxKind::kRange, std::move(first));
    adopt(result, sum());
    return result;
  }

  Syntax sum() {
    Syntax chain = product();
    for (bool started = false; at_one_of({"+", "-"});) {
      const Token& sign = take();
      if (enclosure_ == Enclosure::kLiteral && sign.space_before && !peek().space_before)
        refuse_missing_comma(sign.span);
      extend(chain, started, SyntaxKind::kSum, sign.text, product());
    }
    return chain;
  }

  Syntax product() {
    Syntax chain = signed_power();
    for (bool started = false;;) {
      std::string joiner;
      if (at_one_of({"*", "/", ".*", "./"})) {
        joiner = take().text;
      } else if (!at_juxtaposition()) {
        return chain;
      }
      extend(chain, started, SyntaxKind::kProduct, joiner, signed_power());
    }
  }

  bool at_juxtaposition() const {
    const Token& next = peek();
    const bool opens_bars = at_one_of({"|", "‖"}) && enclosure_ != Enclosure::kBars;
    const bool number = next.kind == TokenKind::kNumber;
    if (!opens_bars && !number && next.kind != TokenKind::kName && !at_one_of({"(", "["})) return false;
    if (enclosure_ == Enclosure::kLiteral && next.space_before) refuse_missing_comma(next.span);
    // |a + 2|b| − 1| would otherwise be |a + 2|·b·|−1|.
    if (previous().is("|") && !opens_bars && at_ < last_bar_ && !closed_norm_)
      refuse_nested_bars(previous().span);
    const bool after_number = previous().kind == TokenKind::kNumber;
    const bool after_bars = previous().is("|") || previous().is("‖");
    if ((number && (after_number || after_bars || next.text[0] == '.')) || (next.is("[") && !after_number)) {
      throw Error(message("missing-operator", "An operator is missing before this. Write * for a product.")
                      .at(next.span));
    }
    return true;
  }

  Syntax signed_power() {
    if (depth_++ > limits::kNesting) refuse_nesting(peek().span);
    Syntax result;
    if (at_one_of({"+", "-"})) {
      const Token& sign = take();
      result = signed_power();
      if (sign.is("-")) result = around(SyntaxKind::kNegation, std::move(result));
      result.span.from = sign.span.from;
    } else {
      result = postfix();
      if (at_one_of({"^", ".^"})) {
        result = around(SyntaxKind::kPower, std::move(result));
        result.text = take().text;
        adopt(result, signed_power());
      }
    }
    --depth_;
    return result;
  }

  Syntax postfix() {
    Syntax result = primary();
    for (;;) {
      if (accept("'")) {
        result = around(SyntaxKind::kTranspose, std::move(result));
        result.span.to = previous().span.to;
      } else if (peek().kind == TokenKind::kSuperscript) {
        result = around(SyntaxKind::kPower, std::move(result));
        result.text = "^";
        adopt(result, leaf(SyntaxKind::kNumber, take()));
      } else if (peek().is("[") && !peek().space_before && result.kind != SyntaxKind::kNumber) {
        result = subscripts(std::move(result));
      } else {
        return result;
      }
    }
  }

  Syntax subscripts(Syntax value) {
    const Token& opening = take();
    Syntax result = around(SyntaxKind::kIndex, std::move(value));
    do {
      adopt(result, peek().is(":") ? leaf(SyntaxKind::kAll, take()) : inside(Enclosure::kRound));
    } while (accept(","));
    close("]", opening, result);
    return result;
  }

  Syntax primary() {
    if (peek().kind == TokenKind::kNumber) return leaf(SyntaxKind::kNumber, take());
    if (peek().kind == TokenKind::kText) return leaf(SyntaxKind::kText, take());
    if (peek().kind == TokenKind::kName) return at_call() ? call() : leaf(SyntaxKind::kName, take());
    if (peek().is("[")) return literal();
    if (at_one_of({"|", "‖"})) return bars();
    if (!peek().is("(")) refuse_token();
    const Token& opening = take();
    Syntax group = around(SyntaxKind::kGroup, inside(Enclosure::kRound));
    close(")", opening, group);
    return group;
  }

  // Any other name before a bracket is a factor, as in x(1 − x), unless the bracket holds a comma.
  bool at_call() const {
    if (!peek(1).is("(")) return false;
    const std::string& name = peek().text;
    const Function* function = find_function(name);
    if (function != nullptr &&
        (function->is_reserved || std::count(defined_.begin(), defined_.end(), name) == 0))
      return true;
    if (name == "dualnorm" || std::count(callable_.begin(), callable_.end(), name) > 0) return true;
    int depth = 0;
    for (std::size_t ahead = 1; peek(ahead).kind != TokenKind::kEnd; ++ahead) {
      const Token& token = peek(ahead);
      depth +=
          static_cast<int>(token.is("(") || token.is("[")) - static_cast<int>(token.is(")") || token.is("]"));
      if (depth == 0 || depth > limits::kNesting) return false;
      if (depth == 1 && token.is(",")) return true;
    }
    return false;
  }

  Syntax call() {
    Syntax result = leaf(SyntaxKind::kCall, take());
    const Token& opening = take();
    if (!peek().is(")")) {
      do {
        adopt(result, inside(Enclosure::kRound));
      } while (accept(","));
    }
    close(")", opening, result);
    return result;
  }

  Syntax literal() {
    const Token& opening = take();
    Syntax rows = leaf(SyntaxKind::kRows, opening);
    bool has_semicolon = false;
    do {
      Syntax row = around(SyntaxKind::kList, inside(Enclosure::kLiteral));
      while (accept(",")) adopt(row, inside(Enclosure::kLiteral));
      has_semicolon = has_semicolon || peek().is(";");
      if (has_semicolon) {
        adopt(rows, std::move(row));
      } else {
        rows = std::move(row);
      }
    } while (accept(";") && !peek().is("]"));
    close("]", opening, rows);
    return rows;
  }

  bool at_double_bar() const { return peek().is("|") && peek(1).is("|") && !peek(1).space_before; }

  Syntax bars() {
    if (enclosure_ == Enclosure::kBars) refuse_nested_bars(peek().span);
    const bool doubled = at_double_bar();
    const Token& opening = take();
    if (doubled) take();
    Syntax result = around(SyntaxKind::kCall, inside(Enclosure::kBars));
    const bool is_norm = doubled || opening.is("‖");
    result.text = is_norm ? "norm" : "abs";
    if (at_one_of({"|", "‖"}) && (doubled ? !at_double_bar() : peek().text != opening.text))
      refuse_nested_bars(peek().span);
    close(opening.text, opening, result);
    if (doubled) close(opening.text, opening, result);
    closed_norm_ = is_norm;
    if (is_norm) norm_subscript(result);
    return result;
  }

  void norm_subscript(Syntax& norm) {
    const Token& next = peek();
    if (accept("_")) {
      if (peek().kind != TokenKind::kNumber && peek().kind != TokenKind::kName) refuse_token();
      const Token& order = take();
      adopt(norm, leaf(order.kind == TokenKind::kName ? SyntaxKind::kName : SyntaxKind::kNumber, order));
    } else if (next.kind == TokenKind::kName && next.text == "inf") {
      adopt(norm, leaf(SyntaxKind::kName, take()));
    } else if (next.kind == TokenKind::kName && next.text[0] == '_') {
      Syntax order = leaf(SyntaxKind::kNumber, take());
      order.text.erase(0, 1);
      order.number = std::strtod(order.text.c_str(), nullptr);
      adopt(norm, std::move(order));
    }
  }

  std::vector<Token> tokens_;
  std::vector<std::string_view> callable_;
  DefinedNames defined_;
  std::size_t at_ = 0;
  std::size_t last_bar_ = 0;
  int depth_ = 0;
  Enclosure enclosure_ = Enclosure::kRound;
  bool closed_norm_ = false;
};

}  // namespace

Syntax parse(std::string_view formula, DefinedNames defined) {
  return Parser(formula, {}, defined).whole(false);
}

Syntax parse_list(std::string_view formulas, const std::vector<std::string_view>& callable,
                  DefinedNames defined) {
  return Parser(formulas, callable, defined).whole(true);
}

}  // namespace minorant
