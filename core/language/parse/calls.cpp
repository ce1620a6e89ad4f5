// Functions, with brackets and without.
#include <cmath>

#include "atoms/function.hpp"
#include "common/limits.hpp"
#include "language/parse/aliases.hpp"
#include "language/parse/indices.hpp"
#include "language/parse/parser.hpp"

namespace minorant {
namespace {

bool begins_operand(const Token& token) {
  return token.kind == TokenKind::kName || token.kind == TokenKind::kNumber || token.depth_change() > 0 ||
         token.is("ones");
}

// sum(M, axis=1) is M·1.
Syntax along_axis(Syntax call, const Syntax& axis) {
  if (!call.text.ends_with("sum") || call.parts.size() != 1 || axis.kind != SyntaxKind::kNumber ||
      axis.number > 1) {
    throw Error(
        message("numpy-axis", "Only sum takes an axis. Write the others with indices, as in max_j M_ij.")
            .at(axis.span));
  }
  Syntax matrix = std::move(call.parts[0]);
  if (axis.number == 0) matrix = around(SyntaxKind::kTranspose, std::move(matrix));
  Syntax product =
      joined(SyntaxKind::kProduct, std::move(matrix), "*", leaf(SyntaxKind::kFiller, "ones", call.span));
  product.span = call.span;
  return product;
}

// The base of log_2, or the parameter of huber_δ.
Syntax with_subscript(Syntax call, Syntax below) {
  if (call.text != "log") {
    adopt(call, std::move(below));
  } else if (below.is(SyntaxKind::kNumber, "2") || below.is(SyntaxKind::kNumber, "10")) {
    call.text += below.text;
  } else if (!below.is(SyntaxKind::kName, "e")) {
    return joined(SyntaxKind::kProduct, std::move(call), "/",
                  around(SyntaxKind::kCall, std::move(below), "log"));
  }
  return call;
}

}  // namespace

bool Parser::at_function() const {
  const Token& token = peek();
  if (token.kind != TokenKind::kName) return false;
  // An undefined σ that stands before a bracket is the logistic function.
  if (is_undefined(token, "sigma")) return peek(1).is("(") && !notation_.is_numpy;
  if (!names_function(token.text)) return false;
  const Function* function = find_function(token.text);
  // With no second argument, dist is a name.
  if (function != nullptr && function->ends_with_set) {
    const std::size_t power = peek(1).is("^")                           ? closing_of(tokens_, at_ + 2) - at_
                              : peek(1).kind == TokenKind::kSuperscript ? 1
                                                                        : 0;
    if (!holds_comma(power + 1)) return false;
  }
  return !vocabulary_.defines(token.text) ||
         (function != nullptr && function->is_reserved && peek(1).is("("));
}

// Any other name before a bracket is a factor, as in x(1 − x), unless the bracket holds a comma.
bool Parser::at_call() const {
  if (at_function()) {
    const bool is_bar = peek(1).is_any({"|", "‖"}) && peek(1).side != Side::kCloses &&
                        enclosure_ != Enclosure::kBar && enclosure_ != Enclosure::kDoubleBar;
    return begins_operand(peek(1)) || peek(1).is_any({"_", "^"}) || peek(1).kind == TokenKind::kSuperscript ||
           is_bar;
  }
  if (!peek(1).is("(")) return false;
  const std::string& name = peek().text;
  if (name == "dualnorm" || vocabulary_.is_callable(name) || name.find('.') != std::string::npos) return true;
  if (notation_.is_textbook && vocabulary_.defines(name)) return false;
  return holds_comma(1);
}

// Whether round brackets open here, with a comma directly inside.
bool Parser::holds_comma(std::size_t ahead) const {
  if (!peek(ahead).is("(")) return false;
  for (int depth = 0; peek(ahead).kind != TokenKind::kEnd; ++ahead) {
    depth += peek(ahead).depth_change();
    if (depth == 0 || depth > limits::kNesting) return false;
    if (depth == 1 && peek(ahead).is(",")) return true;
  }
  return false;
}

Syntax Parser::call() {
  const bool is_function = at_function();
  const Token& name = take();
  Syntax result =
      leaf(SyntaxKind::kCall, name.text == "sigma" && is_function ? "sigmoid" : name.text, name.span);
  std::optional<Syntax> below;
  std::optional<Syntax> power;
  if (accept("_")) below = primary();
  if (peek().kind == TokenKind::kSuperscript) power = take_leaf(SyntaxKind::kNumber);
  if (!power && accept("^")) power = primary();
  if (power && (power->kind != SyntaxKind::kNumber || power->number < 1))
    refuse_two_readings(name.text + "(e)^p", name.text + "(e^p)", {name.span.from, power->span.to});
  const bool is_braced = peek().is("{") && !is_big_operator(name, vocabulary_);
  const bool is_matrix = peek().is("[") && tokens_[closing_of(tokens_, at_) - 1].is(";");
  if (peek().is_any({"(", "[", "\\{", "{"}) && !is_braced && !is_matrix) {
    result = arguments(std::move(result));
  } else {
    adopt(result, unbracketed_argument(name));
  }
  if (below) result = with_subscript(std::move(result), std::move(*below));
  if (result.kind == SyntaxKind::kCall && (is_function || name.text.find('.') != std::string::npos))
    result = without_alias(std::move(result));
  if (!power) return result;
  result = around(SyntaxKind::kPower, std::move(result), "^");
  adopt(result, std::move(*power));
  return result;
}

Syntax Parser::arguments(Syntax call) {
  const Token& opening = take();
  // KL(p ‖ q)
  const bool is_divergence = call.text == "kl" || call.text.ends_with("KL");
  const Enclosure enclosure = is_divergence     ? Enclosure::kDoubleBar
                              : opening.is("(") ? Enclosure::kRound
                                                : Enclosure::kBraces;
  std::optional<Syntax> axis;
  std::vector<Syntax> binder;
  for (bool more = !peek().is(")"); more; more = accept(",") || (is_divergence && accept("‖"))) {
    const bool is_named = !call.parts.empty() && peek(1).is("=") &&
                          (peek().is_name("ord") || peek().is_name("axis") ||
                           (notation_.is_numpy && peek().kind == TokenKind::kName));
    if (call.parts.size() == 1 && !is_named && at_binder()) {
      read_binder(binder);
      break;
    }
    const bool is_axis = is_named && peek().is_name("axis");
    if (is_named) at_ += 2;
    Syntax argument = inside(enclosure);
    if (is_axis) {
      axis = std::move(argument);
    } else {
      adopt(call, std::move(argument));
    }
    if (call.parts.size() == 1 && (accept("for") || accept(":"))) read_binder(binder);
  }
  close(opening, call);
  if (axis) return along_axis(std::move(call), *axis);
  const std::string operation = call.text.substr(call.text.find('.') + 1);
  const bool reduces = is_reduction(operation);
  if (binder.empty()) {
    fill_dots(call.parts, operation == "max" || operation == "min" ? operation : "list");
    const bool is_filled = call.parts.size() == 1 && reduces &&
                           call.parts[0].is(SyntaxKind::kOver, operation) &&
                           call.parts[0].number != kTakesTerms;
    return is_filled ? std::move(call.parts[0]) : std::move(call);
  }
  Syntax each = over(reduces ? operation : "list", std::move(call.parts[0]), std::move(binder));
  each.span = call.span;
  if (reduces) return each;
  call.parts.clear();
  adopt(call, std::move(each));
  return call;
}

// log 2x is log(2x), and log x log y a product of logarithms.
Syntax Parser::unbracketed_argument(const Token& function) {
  const bool is_single = peek().is("{") || function.is_name("sqrt");
  Syntax argument = signed_power();
  for (bool started = false; !is_single && (peek().kind == TokenKind::kName || peek().is("ones")) &&
                             !at_function() && !is_big_operator(peek(), vocabulary_) &&
                             peek().gap < Gap::kWide;) {
    if (!std::exchange(started, true)) argument = around(SyntaxKind::kProduct, std::move(argument));
    adopt(argument, signed_power());
  }
  if (!is_single && peek().is("/"))
    refuse_two_readings(function.text + "(a/b)", function.text + "(a)/b",
                        {function.span.from, peek().span.to});
  return argument;
}

// v.sum() is sum(v).
Syntax Parser::method(Syntax value) {
  take();
  const Token& name = take();
  Syntax result = arguments(around(SyntaxKind::kCall, std::move(value), "np." + name.text));
  return result.kind == SyntaxKind::kCall ? without_alias(std::move(result)) : std::move(result);
}

}  // namespace minorant
