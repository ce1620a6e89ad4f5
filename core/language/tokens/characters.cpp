#include "language/tokens/characters.hpp"

#include <array>

#include "language/tokens/passes.hpp"

namespace minorant {
namespace {

constexpr auto kSymbols = std::to_array<Spelling>({
    {".*", ".*"},  {"./", "./"},  {".^", ".^"}, {"...", "..."}, {"..", "..."}, {"**", ".^"}, {"<=", "<="},
    {">=", ">="},  {"=<", "<="},  {"==", "="},  {":=", "="},    {"!=", "!="},  {">>", ">>"}, {"<<", "<<"},
    {"&&", "&&"},  {"-->", "->"}, {"->", "->"}, {"+", "+"},     {"-", "-"},    {"*", "*"},   {"/", "/"},
    {"^", "^"},    {"'", "'"},    {"(", "("},   {")", ")"},     {"[", "["},    {"]", "]"},   {"{", "{"},
    {"}", "}"},    {",", ","},    {";", ";"},   {":", ":"},     {"|", "|"},    {"<", "<"},   {">", ">"},
    {"=", "="},    {"_", "_"},    {".", "."},   {"@", "@"},     {"&", "&"},    {"$", "$"},   {"~", "$"},
    {"−", "-"},    {"–", "-"},    {"×", "*"},   {"·", "·"},     {"⋅", "·"},    {"∙", "·"},   {"•", "•"},
    {"∗", "*"},    {"÷", "/"},    {"∕", "/"},   {"⁄", "/"},     {"≤", "<="},   {"⩽", "<="},  {"≦", "<="},
    {"≥", ">="},   {"⩾", ">="},   {"≧", ">="},  {"≠", "!="},    {"≔", "="},    {"⪰", ">>"},  {"≽", ">>"},
    {"≻", ">>"},   {"⪯", "<<"},   {"≼", "<<"},  {"≺", "<<"},    {"‖", "‖"},    {"∥", "‖"},   {"∣", "|"},
    {"′", "'"},    {"’", "'"},    {"ᵀ", "'"},   {"⊤", "⊤"},     {"⊺", "⊤"},    {"⟨", "⟨"},   {"〈", "⟨"},
    {"〈", "⟨"},   {"⟩", "⟩"},    {"〉", "⟩"},  {"〉", "⟩"},    {"…", "..."},  {"⋯", "..."}, {"∈", "in"},
    {"∊", "in"},   {"∀", "for"},  {"→", "->"},  {"⟶", "->"},    {"⊙", ".*"},   {"∘", ".*"},  {"⊘", "./"},
    {"𝟏", "ones"}, {"𝟙", "ones"},
});

constexpr auto kSigns = std::to_array<Spelling>({
    {"∞", "inf"},
    {"√", "sqrt"},
    {"½", "{1/2}"},
    {"⅓", "{1/3}"},
    {"⅔", "{2/3}"},
    {"¼", "{1/4}"},
    {"¾", "{3/4}"},
    {"ℝ", "R"},
    {"ℤ", "Z"},
    {"ℕ", "N"},
    {"∆", "Δ"},
    {"ŷ", "y_hat"},
    {"ȳ", "y_bar"},
    {"ā", "a_bar"},
    {"ū", "u_bar"},
    {"ŵ", "w_hat"},
});

char script_character(char32_t c, std::u32string_view typed, std::string_view plain) {
  const std::size_t at = typed.find(c);
  return at == std::u32string_view::npos ? '\0' : plain[at];
}

}  // namespace

std::span<const Spelling> symbol_spellings() { return kSymbols; }
std::span<const Spelling> sign_spellings() { return kSigns; }

char32_t first_character(std::string_view text) {
  const std::size_t bytes = character_width(text, 0);
  char32_t code = static_cast<unsigned char>(text[0]) & (bytes == 1 ? 0xFFU : 0x7FU >> bytes);
  for (std::size_t i = 1; i < bytes; ++i) code = (code << 6U) | (static_cast<unsigned char>(text[i]) & 0x3FU);
  return code;
}

void append_character(std::string& text, char32_t c) {
  if (c >= 0x80) text += static_cast<char>(0xC0U | (c >> 6U));
  text += static_cast<char>(c >= 0x80 ? 0x80U | (c & 0x3FU) : c);
}

// Unicode lists each mathematical font whole: 52 Latin letters, or 58 Greek letters and variants.
char32_t plain_character(char32_t c) {
  if (c == U'ℎ' || c == U'ℓ') return c == U'ℎ' ? 'h' : 'l';
  if (c >= U'𝐀' && c <= U'𝚣') {
    const char32_t at = (c - U'𝐀') % 52;
    return at < 26 ? 'A' + at : 'a' + at - 26;
  }
  if (c < U'𝚨' || c > U'𝟉') return c == U'𝟎' ? '0' : c;
  const char32_t at = (c - U'𝚨') % 58;
  if (at > 51) return U"ϵϑκϕρπ"[at - 52];
  return at == 25 || at == 51 ? c : at < 25 ? U'Α' + at : U'α' + at - 26;
}

bool is_letter(char32_t c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == U'µ' || (c >= U'Α' && c <= U'ϵ') ||
         (c >= U'Ѐ' && c <= U'ӿ');
}

bool is_space(char32_t c) {
  return c == ' ' || (c >= '\t' && c <= '\r') || c == 0xA0 || (c >= 0x2000 && c <= 0x200B) || c == 0x202F ||
         (c >= 0x205F && c <= 0x2063) || c == 0x3000 || c == 0xFEFF;
}

char raised(char32_t c) {
  return script_character(c, U"⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺⁽⁾ⁱʲᵏᵐⁿᵖᵈᵗˣᴷᴹᴺ", "0123456789-+()ijkmnpdtxKMN");
}

char lowered(char32_t c) {
  return script_character(c, U"₀₁₂₃₄₅₆₇₈₉₋₊₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", "0123456789-+=()aehijklmnoprstuvx");
}

std::string_view accent_name(char32_t c) {
  if (c == 0x304 || c == 0x305) return "bar";
  return c == 0x302 ? "hat" : c == 0x303 ? "tilde" : "";
}

}  // namespace minorant
