#include "language/tex.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>

#include "atoms/function.hpp"

namespace minorant {
namespace {

constexpr auto kTexWords = std::to_array<std::string_view>(
    {"alpha",  "beta", "gamma", "delta", "epsilon", "zeta",   "eta",   "theta", "kappa",
     "lambda", "mu",   "nu",    "xi",    "pi",      "rho",    "sigma", "tau",   "phi",
     "chi",    "psi",  "omega", "Gamma", "Delta",   "Lambda", "Sigma"});

// Longer lists are cut with dots.
constexpr std::size_t kLongestList = 12;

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

std::string digits_tex(const std::string& digits) {
  const std::size_t e = digits.find('e');
  if (e == std::string::npos) return digits;
  const std::string power = "10^{" + std::to_string(std::strtol(digits.c_str() + e + 1, nullptr, 10)) + "}";
  return digits.substr(0, e) == "1" ? power : digits.substr(0, e) + R"(\cdot )" + power;
}

std::string word_tex(const std::string& word) {
  if (word == "inf") return R"(\infty )";
  if (word == "eps") return R"(\varepsilon )";
  if (word == "fstar") return "{f^{*}}";
  if (std::count(kTexWords.begin(), kTexWords.end(), word) > 0) return "\\" + word + " ";
  const bool one_letter =
      word.size() == 1 || (word.size() == 2 && static_cast<unsigned char>(word[0]) >= 0xC0);
  return one_letter ? word : R"(\mathrm{)" + escaped(word) + "}";
}

// x1 and x_1 have a subscript.
std::string name_tex(const std::string& name) {
  const std::size_t underscore = name.find('_');
  if (underscore != std::string::npos && underscore > 0 && underscore + 1 < name.size()) {
    return word_tex(name.substr(0, underscore)) + R"(_{\mathrm{)" + escaped(name.substr(underscore + 1)) +
           "}}";
  }
  const std::size_t digits = name.find_last_not_of("0123456789") + 1;
  if (underscore != std::string::npos) return R"(\mathrm{)" + escaped(name) + "}";
  return word_tex(name.substr(0, digits)) + (digits < name.size() ? "_{" + name.substr(digits) + "}" : "");
}

std::string bracketed(const std::string& inner) { return R"(\left()" + inner + R"(\right))"; }

// Under a bar or in an exponent, brackets say nothing.
std::string bare_tex(const Syntax& syntax) {
  return syntax.kind == SyntaxKind::kGroup ? bare_tex(syntax.parts[0]) : to_tex(syntax);
}

std::string list_tex(const std::vector<Syntax>& parts, std::size_t first, std::string_view separator,
                     std::string (*print)(const Syntax&) = to_tex) {
  std::string tex;
  for (std::size_t i = first; i < parts.size(); ++i) {
    if (i > first) tex += separator;
    if (i == kLongestList && i + 2 < parts.size()) {
      tex += R"(\dots )";
      i = parts.size() - 2;
    } else {
      tex += print(parts[i]);
    }
  }
  return tex;
}

std::string row_tex(const Syntax& row) { return list_tex(row.parts, 0, " & "); }

std::string literal_tex(const Syntax& syntax) {
  const auto is_list = [](const Syntax& part) { return part.kind == SyntaxKind::kList; };
  if (!std::all_of(syntax.parts.begin(), syntax.parts.end(), is_list))
    return bracketed(list_tex(syntax.parts, 0, ", "));
  return R"(\begin{pmatrix})" + list_tex(syntax.parts, 0, R"( \\ )", row_tex) + R"(\end{pmatrix})";
}

std::string chain_tex(const Syntax& syntax) {
  std::string tex;
  for (const Syntax& part : syntax.parts) {
    const std::string& joiner = part.joiner;
    if (!tex.empty()) tex += joiner == "<=" ? R"( \le )" : joiner == ">=" ? R"( \ge )" : " " + joiner + " ";
    const bool doubled_sign =
        !tex.empty() && syntax.kind == SyntaxKind::kSum && part.kind == SyntaxKind::kNegation;
    tex += doubled_sign ? bracketed(to_tex(part)) : to_tex(part);
  }
  return tex;
}

std::string product_tex(const Syntax& syntax) {
  std::string tex = to_tex(syntax.parts[0]);
  for (std::size_t i = 1; i < syntax.parts.size(); ++i) {
    const Syntax& part = syntax.parts[i];
    const bool after_fraction = i > 1 && syntax.parts[i - 1].joiner == "/";
    if (part.joiner == "/" && !after_fraction && i < kLongestList) {
      tex = R"(\frac{)" + (i == 1 ? bare_tex(syntax.parts[0]) : tex) + "}{" + bare_tex(part) + "}";
      continue;
    }
    const std::string factor = part.kind == SyntaxKind::kNegation ? bracketed(to_tex(part)) : to_tex(part);
    const std::size_t first = factor.find_first_not_of('{');
    const bool starts_with_digit = (factor[first] >= '0' && factor[first] <= '9') || factor[first] == '.';
    if (part.joiner == ".*" || part.joiner == "./") {
      tex += part.joiner == ".*" ? R"( \odot )" : R"( \oslash )";
    } else {
      tex += part.joiner == "/" ? " / " : starts_with_digit ? R"( \cdot )" : R"(\,)";
    }
    tex += factor;
  }
  return tex;
}

// What a superscript is put on.
std::string base_tex(const Syntax& base) {
  const bool has_power = base.kind == SyntaxKind::kPower || base.kind == SyntaxKind::kTranspose ||
                         (base.kind == SyntaxKind::kNumber && base.text.find('e') != std::string::npos);
  return has_power ? bracketed(to_tex(base)) : to_tex(base);
}

std::string call_tex(const Syntax& syntax) {
  const Function* function = find_function(syntax.text);
  const std::size_t variant =
      function == nullptr ? 0 : syntax.parts.size() - static_cast<std::size_t>(function->arity.fewest);
  if (function == nullptr || variant >= function->tex.size()) {
    return R"(\operatorname{)" + escaped(syntax.text) + "}" +
           (syntax.parts.empty() ? "()" : bracketed(list_tex(syntax.parts, 0, R"(,\, )")));
  }
  std::string tex;
  const std::string_view pattern = function->tex[variant];
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    if (pattern[i] == '#') {
      tex += " " + bare_tex(syntax.parts[pattern[++i] - '1']);
    } else {
      tex += pattern[i];
    }
  }
  return tex;
}

}  // namespace

std::string to_tex(const Syntax& syntax) {
  switch (syntax.kind) {
    case SyntaxKind::kNumber:
      return digits_tex(syntax.text);
    case SyntaxKind::kName:
      return name_tex(syntax.text);
    case SyntaxKind::kText:
      return R"(\text{)" + escaped(syntax.text) + "}";
    case SyntaxKind::kSum:
    case SyntaxKind::kComparison:
      return chain_tex(syntax);
    case SyntaxKind::kProduct:
      return product_tex(syntax);
    case SyntaxKind::kNegation:
      return "-" + to_tex(syntax.parts[0]);
    case SyntaxKind::kPower:
      return base_tex(syntax.parts[0]) + "^{" + bare_tex(syntax.parts[1]) + "}";
    case SyntaxKind::kTranspose:
      return base_tex(syntax.parts[0]) + R"(^{\top})";
    case SyntaxKind::kGroup:
      return bracketed(to_tex(syntax.parts[0]));
    case SyntaxKind::kCall:
      return call_tex(syntax);
    case SyntaxKind::kIndex:
      return "{" + to_tex(syntax.parts[0]) + "}_{" + list_tex(syntax.parts, 1, ",") + "}";
    case SyntaxKind::kRange:
      return list_tex(syntax.parts, 0, "{:}");
    case SyntaxKind::kAll:
      return "{:}";
    case SyntaxKind::kList:
    case SyntaxKind::kRows:
      return literal_tex(syntax);
  }
  return "";
}

std::string list_to_tex(const Syntax& list) { return list_tex(list.parts, 0, R"(,\quad )"); }

std::string number_to_tex(double number) {
  if (!std::isfinite(number)) return R"(\infty )";
  std::array<char, 32> digits{};
  std::snprintf(digits.data(), digits.size(), "%.4g", number);
  return digits_tex(digits.data());
}

}  // namespace minorant
