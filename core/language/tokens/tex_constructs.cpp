// Fractions, roots, accents and environments.
#include <algorithm>

#include "language/tokens/tex_arrays.hpp"
#include "language/tokens/tex_reader.hpp"

namespace minorant {

bool TexReader::read_construct(const Token& command) {
  const std::string& name = command.text;
  const Span from = command.span;
  if (lists(" frac dfrac tfrac cfrac nicefrac ", name)) {
    const auto write = [&] {
      emit_in("{", argument(command), "}", from);
      emit(symbol_at("/", from));
      emit_in("{", argument(command), "}", from);
    };
    emit_in("{", captured(write), "}", from);
  } else if (name == "addConstraint") {
    emit(symbol_at("st", from));
    while (peek().is("{")) emit(argument(command));
  } else if (name == "over") {
    read_over(command);
  } else if (name == "underbrace" || name == "overbrace") {
    emit_in("{", argument(command), "}", from);
    if (peek().is_any({"_", "^"})) captured([&] { argument(in_[at_++]); });
  } else if (name == "sqrt") {
    read_root(command);
  } else if (name == "norm" || name == "abs") {
    const std::string_view bar = name == "norm" ? "‖" : "|";
    const TokenList content = argument(command);
    emit_in(bar, content, bar, from);
    out_.back().side = Side::kCloses;
    out_[out_.size() - content.size() - 2].side = Side::kOpens;
  } else if (name == "overset" || name == "stackrel") {
    argument(command);
    emit(argument(command));
  } else if (name == "underset") {
    const TokenList below = argument(command);
    emit(argument(command));
    emit(symbol_at("_", from));
    emit_in("{", below, "}", from);
  } else if (lists(" bar overline underline hat widehat tilde widetilde ", name)) {
    read_accent(command);
  } else {
    return false;
  }
  return true;
}

// {a \over b}
void TexReader::read_over(const Token& command) {
  out_.insert(innermost_opening().base(), symbol_at("{", command.span));
  emit(symbol_at("}", command.span));
  emit(symbol_at("/", command.span));
  const TokenList below = captured([&] {
    for (int depth = 0; peek().kind != TokenKind::kEnd && (depth > 0 || !peek().is("}")); step())
      depth += static_cast<int>(peek().is("{")) - static_cast<int>(peek().is("}"));
  });
  emit_in("{", below, "}", command.span);
}

void TexReader::read_root(const Token& command) {
  const Span from = command.span;
  if (!peek().is("[")) {
    emit_name("sqrt", from);
    return emit_in("(", argument(command), ")", from);
  }
  TokenList power{{TokenKind::kNumber, "1", 1, from}, symbol_at("/", from), symbol_at("(", from)};
  for (const Token& token : captured([&] { read_until("]", in_[at_++]); })) power.push_back(token);
  power.push_back(symbol_at(")", from));
  const auto write = [&] {
    emit_in("{", argument(command), "}", from);
    emit(symbol_at("^", from));
    emit_in("{", power, "}", from);
  };
  emit_in("{", captured(write), "}", from);
}

// \bar{x} is the name x_bar, and \overline{1, m} the numbers from 1 to m.
void TexReader::read_accent(const Token& command) {
  TokenList content = argument(command);
  const auto ends = std::find_if(content.begin(), content.end(), [](const Token& token) {
    return token.is_any({",", ";", "..."});
  });
  if (ends != content.end()) {
    ends->text = "...";
    return emit(content);
  }
  if (content.empty() || content[0].kind != TokenKind::kName) {
    throw Error(message("accent-on-formula", "An accent can stand only on a name.").at(command.span));
  }
  const std::string& name = command.text;
  std::string& text = content[0].text;
  const char* accent = name.ends_with("hat")     ? "_hat"
                       : name.ends_with("tilde") ? "_tilde"
                       : name == "underline"     ? "_under"
                                                 : "_bar";
  text.insert(std::min(text.find('_'), text.size()), accent);
  content[0].span.from = command.span.from;
  if (content.size() == 1 && in_[at_ - 1].is("}")) content[0].span.to = in_[at_ - 1].span.to;
  emit(content);
}

// Inside an environment the marks are kept for tex_arrays.cpp.
void TexReader::end_cell(const Token& mark) {
  if (!mark.is("&") && peek().is("[") && peek().gap == Gap::kTight)
    at_ = std::min(closing_of(in_, at_) + 1, in_.size() - 1);
  if (environments_ == 0) return widen(mark.is("&") ? Gap::kWide : Gap::kLine);
  emit(symbol_at(mark.is("&") ? "&" : "\\\\", mark.span));
}

// The optidef package: \begin{mini}|options|{variables}{objective}{label}{result}.
void TexReader::read_optidef_head(const Token& begin, const std::string& name) {
  while (!peek().is("{") && peek().kind != TokenKind::kEnd) ++at_;
  emit(symbol_at(name.find("mini") != std::string::npos ? "minimize" : "maximize", begin.span));
  if (const TokenList variables = argument(begin); !variables.empty()) {
    emit(symbol_at("_", begin.span));
    emit_in("{", variables, "}", begin.span);
  }
  emit(argument(begin));
  skip_argument();
  skip_argument();
}

void TexReader::read_environment(const Token& begin) {
  const TokenList title = argument(begin);
  std::string name = title.empty() ? "" : title[0].text;
  if (peek().is("[") && lists(" array aligned ", name))
    at_ = std::min(closing_of(in_, at_) + 1, in_.size() - 1);
  const bool is_flush_left = peek().is("{") && in_[at_ + 1].is_name("l");
  if (lists(" array alignat alignedat subarray tabular ", name)) skip_argument();
  if (lists(" mini maxi argmini argmaxi minie maxie ", name)) read_optidef_head(begin, name);
  ++environments_;
  const TokenList content = captured([&] {
    while (peek().kind != TokenKind::kEnd && !is_command(peek(), "end")) step();
  });
  --environments_;
  if (peek().kind != TokenKind::kEnd) argument(in_[at_++]);
  Span span{begin.span.from, in_[at_ - 1].span.to};
  const bool is_enclosed =
      !out_.empty() && out_.back().is_any({"(", "["}) &&
      (peek().is_any({")", "]"}) ||
       (peek().kind == TokenKind::kCommand && lists(" right bigr Bigr biggr Biggr ", peek().text)));
  if (name == "array" && is_enclosed && lists_entries(content, is_flush_left)) {
    name = "matrix";
    captured([&] { step(); });
    span = {out_.back().span.from, in_[at_ - 1].span.to};
    gap_ = out_.back().gap;
    out_.pop_back();
  }
  emit(environment_tokens(name, content, span));
}

}  // namespace minorant
