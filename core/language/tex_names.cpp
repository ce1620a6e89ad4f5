// Names, numbers and quoted text in TeX.
#include <array>
#include <cmath>
#include <cstdio>

#include "language/tex.hpp"
#include "language/vocabulary.hpp"

namespace minorant {
namespace {

std::string escaped(std::string_view text) {
  std::string safe;
  for (const char c : text) {
    if (c == '\\') {
      safe += R"(\textbackslash{})";
    } else if (c == '^' || c == '~') {
      safe += c == '^' ? R"(\textasciicircum{})" : R"(\textasciitilde{})";
    } else {
      if (std::string_view("{}$&#%_").find(c) != std::string_view::npos) safe += '\\';
      safe += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
  }
  return safe;
}

std::string word_tex(const std::string& word) {
  if (word == "inf") return R"(\infty )";
  if (word == "eps") return R"(\varepsilon )";
  if (word == "fstar") return "{f^{*}}";
  if (greek_name(word) == word) return "\\" + word + " ";
  return is_one_letter(word) && word.size() <= 2 ? word : R"(\mathrm{)" + escaped(word) + "}";
}

}  // namespace

// x1 and x_1 have a subscript, and x_bar an accent.
std::string name_to_tex(const std::string& name) {
  const std::size_t underscore = name.find('_');
  if (underscore == std::string::npos) {
    const std::size_t digits = name.find_last_not_of("0123456789") + 1;
    return word_tex(name.substr(0, digits)) + (digits < name.size() ? "_{" + name.substr(digits) + "}" : "");
  }
  const std::string head = name.substr(0, underscore);
  const std::string label = name.substr(underscore + 1);
  if (head.empty() || head.find_first_of("0123456789") != std::string::npos || label.empty() ||
      label.find('_') != std::string::npos)
    return R"(\mathrm{)" + escaped(name) + "}";
  if (label == "bar" || label == "hat" || label == "tilde") return "\\" + label + "{" + word_tex(head) + "}";
  if (label == "star" || label == "plus" || label == "minus")
    return "{" + word_tex(head) + (label == "star" ? "^{*}}" : label == "plus" ? "^{+}}" : "^{-}}");
  if (label.find_first_not_of("0123456789") == std::string::npos) return word_tex(head) + "_{" + label + "}";
  return word_tex(head) + R"(_{\mathrm{)" + escaped(label) + "}}";
}

std::string text_to_tex(std::string_view text) { return R"(\text{“)" + escaped(text) + "”}"; }

std::string digits_to_tex(const std::string& digits) {
  const std::size_t e = digits.find('e');
  if (e == std::string::npos) return digits;
  const std::string power = "10^{" + std::to_string(std::strtol(digits.c_str() + e + 1, nullptr, 10)) + "}";
  return digits.substr(0, e) == "1" ? power : digits.substr(0, e) + R"(\cdot )" + power;
}

std::string number_to_tex(double number) {
  if (!std::isfinite(number)) return R"(\infty )";
  std::array<char, 32> digits{};
  std::snprintf(digits.data(), digits.size(), "%.4g", number);
  return digits_to_tex(digits.data());
}

}  // namespace minorant
