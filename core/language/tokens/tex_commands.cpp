// TeX commands to the tokens that plain text has. Fonts and layout leave only gaps behind.
#include <algorithm>
#include <array>

#include "common/limits.hpp"
#include "common/spelling.hpp"
#include "language/syntax.hpp"
#include "language/tokens/characters.hpp"
#include "language/tokens/passes.hpp"
#include "language/tokens/tex_reader.hpp"

namespace minorant {
namespace {

// Each entry is the commands, between spaces, and the symbol that they stand for.
constexpr auto kSymbolCommands = std::to_array<Spelling>({
    {" le leq leqslant leqq ", "<="},
    {" ge geq geqslant geqq ", ">="},
    {" lt ", "<"},
    {" gt ", ">"},
    {" ne neq ", "!="},
    {" coloneqq triangleq equiv ", "="},
    {" succeq succcurlyeq succ ", ">>"},
    {" preceq preccurlyeq prec ", "<<"},
    {" cdot ", "·"},
    {" bullet ", "•"},
    {" times ast star ", "*"},
    {" div ", "/"},
    {" odot circ ", ".*"},
    {" oslash ", "./"},
    {" top intercal T transpose ", "⊤"},
    {" prime ", "'"},
    {" vert lvert rvert ", "|"},
    {" | Vert lVert rVert parallel ", "‖"},
    {" langle ", "⟨"},
    {" rangle ", "⟩"},
    {" { lbrace ", "\\{"},
    {" } rbrace ", "\\}"},
    {" lbrack ", "["},
    {" rbrack ", "]"},
    {" dots ldots cdots dotsc dotsb ", "..."},
    {" in ", "in"},
    {" forall ", "for"},
    {" mid colon ", ":"},
    {" to rightarrow longrightarrow ", "->"},
    {" ones one ", "ones"},
    {" st subjectto ", "st"},
});
constexpr auto kNameCommands = std::to_array<Spelling>({
    {" sum ", "∑"},
    {" prod ", "∏"},
    {" infty ", "inf"},
    {" inf ", "min"},
    {" sup ", "max"},
    {" ell ", "l"},
    {" varepsilon ", "eps"},
    {" R RR reals Real Re ", "R"},
});
constexpr std::string_view kWords =
    " max min arg argmin argmax minimize maximize log ln lg exp det sin cos tanh cosh sinh tr Tr "
    "trace diag ";
constexpr std::string_view kTextFonts =
    " text textrm textbf textit textsf texttt textup textnormal mbox hbox mathrm mathsf operatorname emph ";
constexpr std::string_view kFonts =
    " mathbf boldsymbol bm pmb mathit mathcal mathscr mathfrak mathbb mathbbm mathds mathop mathord mathbin mathrel vec smash "
    "mathclap mathrlap mathllap boxed substack ensuremath eqalign eqalignno displaylines intertext shortintertext "
    "lefteqn ";
constexpr std::string_view kSpaces =
    " , ; : ! [ ] ( ) limits nolimits displaystyle textstyle scriptstyle nonumber notag bf rm it cal sf "
    "enspace thinspace medspace thickspace hline hfill centering allowbreak strut mathstrut scriptsize small ";
constexpr std::string_view kSizes =
    " left right middle big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr ";
constexpr std::string_view kIgnoredWithArgument =
    " label tag hspace vspace phantom hphantom vphantom color noalign ";

}  // namespace

TexReader::TexReader(TokenList tokens) : in_(std::move(tokens)) {
  has_commands_ = std::any_of(in_.begin(), in_.end(),
                              [](const Token& token) { return token.kind == TokenKind::kCommand; });
  // Where \\ ends the lines, the lines of the source mean nothing.
  for (Token& token : in_)
    token.text = is_command(token, "cr") || is_command(token, "newline") ? "\\" : token.text;
  const auto is_break = [](const Token& token) { return is_command(token, "\\"); };
  if (std::none_of(in_.begin(), in_.end(), is_break)) return;
  for (Token& token : in_) token.gap = std::min(token.gap, Gap::kSpace);
}

TokenList TexReader::read() {
  while (peek().kind != TokenKind::kEnd) step();
  emit(peek());
  return std::move(out_);
}

bool TexReader::is_command(const Token& token, std::string_view name) {
  return token.kind == TokenKind::kCommand && token.text == name;
}

void TexReader::emit(Token token) {
  token.gap = std::max(token.gap, std::exchange(gap_, Gap::kTight));
  out_.push_back(std::move(token));
}

void TexReader::emit(const TokenList& tokens) {
  for (const Token& token : tokens) emit(token);
}

void TexReader::emit_in(std::string_view opening, const TokenList& tokens, std::string_view closing,
                        Span from) {
  emit(symbol_at(std::string(opening), from));
  emit(tokens);
  emit(symbol_at(std::string(closing), {in_[at_ - 1].span.to - 1, in_[at_ - 1].span.to}));
}

void TexReader::emit_name(std::string name, Span span) {
  emit({TokenKind::kName, std::move(name), 0, span, Gap::kTight, Side::kEither, true});
}

void TexReader::read_until(std::string_view closing, const Token& opening) {
  for (int depth = 0; depth > 0 || !peek().is(closing); step()) {
    if (peek().kind == TokenKind::kEnd) {
      throw Error(
          message("unclosed-bracket", "This “{bracket}” is never closed.", {{"bracket", opening.text}})
              .at(opening.span));
    }
    depth += static_cast<int>(peek().is("{")) - static_cast<int>(peek().is("}"));
  }
  ++at_;
}

// What is in braces, or else one character or command.
TokenList TexReader::argument(const Token& command) {
  if (peek().kind == TokenKind::kEnd || peek().is("}")) {
    throw Error(
        message("unfinished-formula", "Something must follow “{symbol}”.", {{"symbol", "\\" + command.text}})
            .at(command.span));
  }
  return captured([&] {
    Token& next = in_[at_];
    if (next.is("{")) return read_until("}", in_[at_++]);
    const bool has_characters = next.kind == TokenKind::kName || next.kind == TokenKind::kNumber;
    const std::size_t first = has_characters ? character_width(next.text, 0) : next.text.size();
    if (first == next.text.size()) return step();
    emit(piece_of(next, 0, first));
    next = piece_of(next, first);
  });
}

void TexReader::step() {
  Token token = in_[at_++];
  widen(std::exchange(token.gap, Gap::kTight));
  // Outside TeX, && is “and”.
  if (token.is("&&")) token.text = has_commands_ ? "&" : ",";
  if (token.is("&") || is_command(token, "\\")) return end_cell(token);
  if (token.is("$")) return widen(Gap::kSpace);
  if (token.is("{") && read_font_switch(token)) return;
  if (token.kind != TokenKind::kCommand) return emit(token);
  const std::string& name = token.text;
  if (peek().is("*") && peek().gap == Gap::kTight && lists(" operatorname hspace tag ", name)) ++at_;
  if (read_word(token) || read_layout(token) || read_font(token) || read_construct(token)) return;
  throw Error(message("unknown-command", "The TeX command {command} is not known here.",
                      {{"command", "\\" + abridge(name)}})
                  .at(token.span));
}

bool TexReader::read_word(const Token& command) {
  const std::string& name = command.text;
  for (const auto& [commands, symbol] : kSymbolCommands) {
    if (!lists(commands, name)) continue;
    emit(symbol_at(std::string(symbol), command.span));
    if (name.ends_with("ert") && name.size() == 5)
      out_.back().side = name[0] == 'l' ? Side::kOpens : Side::kCloses;
    return true;
  }
  for (const auto& [commands, word] : kNameCommands) {
    if (!lists(commands, name)) continue;
    emit_name(std::string(word), command.span);
    return true;
  }
  if (!lists(kWords, name) && greek_name(name).empty()) return false;
  emit_name(lists(kWords, name) ? name : std::string(greek_name(name)), command.span);
  return true;
}

bool TexReader::read_layout(const Token& command) {
  const std::string& name = command.text;
  if (name == "quad" || name == "qquad") {
    widen(Gap::kWide);
  } else if (lists(kSpaces, name) || is_space(first_character(name))) {
    widen(Gap::kSpace);
  } else if (lists(kIgnoredWithArgument, name)) {
    skip_argument();
    widen(Gap::kWide);
  } else if (lists(kSizes, name)) {
    read_delimiter(command);
  } else if (name == "multicolumn" || name == "textcolor") {
    skip_argument();
    if (name == "multicolumn") skip_argument();
    emit(argument(command));
  } else if (name == "begin") {
    read_environment(command);
  } else {
    return false;
  }
  return true;
}

void TexReader::read_delimiter(const Token& size) {
  const bool opens = size.text == "left" || size.text.ends_with('l');
  const bool closes = size.text == "right" || size.text.ends_with('r');
  TokenList delimiter = argument(size);
  const bool is_empty = delimiter.size() != 1 || delimiter[0].is(".");
  if (is_empty) {
    // \left\{ … \right. only gathers lines.
    const auto brace = innermost_opening();
    if (closes && brace != out_.rend() && brace->is("\\{")) *brace = symbol_at(",", brace->span);
    return;
  }
  Token& token = delimiter[0];
  if (token.is_any({"<", ">"})) token.text = token.is("<") ? "⟨" : "⟩";
  if (size.text == "middle" && token.is("|")) token.text = ":";
  if (opens || closes) token.side = opens ? Side::kOpens : Side::kCloses;
  token.span.from = size.span.from;
  emit(token);
}

// {\bf R} is \mathbf{R}.
bool TexReader::read_font_switch(const Token& brace) {
  const bool is_script = !out_.empty() && (out_.back().is_any({"^", "_"}) || out_.back().text.ends_with('_'));
  if (is_script || peek().kind != TokenKind::kCommand || !lists(" bf rm it cal sf ", peek().text))
    return false;
  Token font = peek();
  font.text = font.text == "rm" ? "mathrm" : font.text == "bf" ? "mathbf" : "mathit";
  in_[at_] = brace;
  return read_font(font);
}

bool TexReader::read_font(const Token& command) {
  const bool is_text = lists(kTextFonts, command.text);
  if (!is_text && !lists(kFonts, command.text)) return false;
  TokenList content = argument(command);
  for (Token& token : content) token.is_upright = token.is_upright || is_text;
  if (content.size() == 1) {
    Token& only = content[0];
    only.span = {command.span.from, in_[at_ - 1].span.to};
    if (only.span.to <= command.span.to) only.span.to = peek().span.from;
    const bool is_bold = lists(" mathbf boldsymbol bm pmb mathbb mathbbm mathds vec textbf ", command.text);
    if (is_bold && only.kind == TokenKind::kNumber && only.text == "1") only = symbol_at("ones", only.span);
  }
  emit(content);
  return true;
}

TokenList::reverse_iterator TexReader::innermost_opening() {
  return std::find_if(out_.rbegin(), out_.rend(), [depth = 0](const Token& token) mutable {
    return (depth += token.depth_change()) > 0;
  });
}

TokenList read_tex(const TokenList& tokens) { return TexReader(tokens).read(); }

}  // namespace minorant
