#include "common/spelling.hpp"

#include <algorithm>
#include <cctype>
#include <numeric>

namespace minorant {
namespace {

constexpr std::size_t kLongestQuote = 60;

// Levenshtein distance, blind to case.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto lower = [](char c) { return std::tolower(static_cast<unsigned char>(c)); };
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (lower(letter) == lower(b[j - 1]) ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string nearest_word(std::string_view word, const std::vector<std::string_view>& known) {
  if (word.size() > kLongestQuote) return {};
  std::string_view nearest;
  std::size_t least = word.size() / 2 + 1;
  for (const std::string_view candidate : known) {
    if (candidate.size() > kLongestQuote) continue;
    const std::size_t distance = edit_distance(word, candidate);
    if (distance < least) {
      least = distance;
      nearest = candidate;
    }
  }
  return std::string(nearest);
}

std::string join_words(const std::vector<std::string_view>& words) {
  std::string joined;
  for (const std::string_view word : words) joined.append(joined.empty() ? "" : ", ").append(word);
  return joined;
}

Message unknown_word(std::string_view word, const std::vector<std::string_view>& known) {
  const std::string nearest = nearest_word(word, known);
  if (!nearest.empty()) {
    return message("misspelt-word", "“{word}” is not known here. Did you mean “{suggestion}”?",
                   {{"word", abridge(word)}, {"suggestion", nearest}});
  }
  return message("unknown-word", "“{word}” is not known here. The choices are: {choices}.",
                 {{"word", abridge(word)}, {"choices", join_words(known)}});
}

std::string abridge(std::string_view text) {
  if (text.size() <= kLongestQuote) return std::string(text);
  std::size_t end = kLongestQuote;
  while (end > 0 && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U) --end;
  return std::string(text.substr(0, end)) + "…";
}

}  // namespace minorant
