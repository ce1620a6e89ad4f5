// What each character stands for, as it is typed or as it comes from a PDF or a word processor.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace minorant {

using Spelling = std::pair<std::string_view, std::string_view>;

// To one symbol each. Longer spellings come before their beginnings.
std::span<const Spelling> symbol_spellings();
// To the text that says the same.
std::span<const Spelling> sign_spellings();

// Of text that is not empty.
char32_t first_character(std::string_view text);
// For one of at most two bytes, as every letter is.
void append_character(std::string& text, char32_t c);
// x for 𝑥 and 𝐱.
char32_t plain_character(char32_t c);

inline bool is_digit(char32_t c) { return c >= '0' && c <= '9'; }
// Latin, Greek and Cyrillic.
bool is_letter(char32_t c);
bool is_space(char32_t c);
// 2 for ² and i for ᵢ; 0 for any other character.
char raised(char32_t c);
char lowered(char32_t c);
// bar, hat or tilde, for a combining accent.
std::string_view accent_name(char32_t c);

}  // namespace minorant
