#include "study/read/number_arrays.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <optional>
#include <utility>

#include "common/limits.hpp"
#include "common/message.hpp"

namespace minorant {
namespace {

constexpr int kDeepestJson = 64;
constexpr std::size_t kFewestNumbers = 64;
constexpr std::string_view kEscapedKey = R"(\u0000)";

class ArrayReader {
 public:
  ArrayReader(std::string_view text, std::size_t position) : text_(text), position_(position) {}

  std::size_t position() const { return position_; }

  // A vector, or a matrix with rows of one length.
  std::optional<Matrix> read() {
    take('[');
    std::size_t width = 1;
    if (take('[')) {
      if (!read_list()) return std::nullopt;
      width = numbers_.size();
      for (std::size_t rows = 2; take(','); ++rows) {
        if (!take('[') || !read_list() || numbers_.size() != rows * width) return std::nullopt;
      }
      if (!take(']')) return std::nullopt;
    } else if (!read_list()) {
      return std::nullopt;
    }
    if (numbers_.size() < kFewestNumbers) return std::nullopt;
    return Eigen::Map<const Matrix>(numbers_.data(), static_cast<Index>(numbers_.size() / width),
                                    static_cast<Index>(width));
  }

 private:
  char peek() const { return position_ < text_.size() ? text_[position_] : '\0'; }

  bool take_here(char c) {
    const bool found = peek() == c;
    position_ += static_cast<std::size_t>(found);
    return found;
  }

  void skip_spaces() {
    while (peek() == ' ' || peek() == '\n' || peek() == '\r' || peek() == '\t') ++position_;
  }

  bool take(char c) {
    skip_spaces();
    return take_here(c);
  }

  bool take_digits() {
    std::size_t end = position_;
    while (end < text_.size() && text_[end] >= '0' && text_[end] <= '9') ++end;
    return std::exchange(position_, end) < end;
  }

  // JSON's grammar, which is narrower than strtod's.
  bool read_number() {
    skip_spaces();
    const std::size_t start = position_;
    take_here('-');
    if (!take_here('0') && !take_digits()) return false;
    if (take_here('.') && !take_digits()) return false;
    if (take_here('e') || take_here('E')) {
      if (!take_here('+')) take_here('-');
      if (!take_digits()) return false;
    }
    std::array<char, 48> token = {};
    if (position_ - start >= token.size()) return false;
    text_.copy(token.data(), position_ - start, start);
    return std::isfinite(numbers_.emplace_back(std::strtod(token.data(), nullptr)));
  }

  bool read_list() {
    do {
      if (!read_number()) return false;
    } while (take(','));
    return take(']');
  }

  std::string_view text_;
  std::size_t position_;
  std::vector<double> numbers_;
};

// The position after the string that starts here.
std::size_t end_of_string(std::string_view text, std::size_t position) {
  for (++position; position < text.size() && text[position] != '"'; ++position)
    position += static_cast<std::size_t>(text[position] == '\\');
  return position + 1;
}

}  // namespace

NumberArrays read_number_arrays(std::string_view json) {
  if (json.size() > limits::kFileBytes) {
    throw Error(message("file-over-limit", "The file is larger than the limit of {limit} MB.",
                        {{"limit", limits::kFileBytes >> 20}}));
  }
  // A file that may hold too many numbers is only counted, so that nothing is allocated for it.
  bool takes =
      json.size() <= limits::kNumbers || std::count(json.begin(), json.end(), ',') <= limits::kNumbers;
  NumberArrays found;
  std::size_t copied = 0;
  int depth = 0;
  int commas = 0;
  bool in_let = false;
  bool in_object = false;
  for (std::size_t i = 0; i < json.size();) {
    const char c = json[i];
    if (c == '"') {
      const std::string_view string = json.substr(i, end_of_string(json, i) - i);
      // A file that could spell the key itself takes the slow way.
      takes = takes && string.find(kEscapedKey) == std::string_view::npos;
      if (depth == 1) in_let = string == R"("let")";
      i += string.size();
      continue;
    }
    if (depth == 1 && (c == '{' || c == '[')) in_object = c == '{';
    ArrayReader reader(json, i);
    if (auto array = takes && c == '[' && depth == 2 && in_let && in_object ? reader.read() : std::nullopt) {
      found.rest.append(json.substr(copied, i - copied)).append("{\"").append(kEscapedKey);
      found.rest.append("\":" + std::to_string(found.arrays.size()) + "}");
      found.arrays.push_back(std::move(*array));
      i = copied = reader.position();
      continue;
    }
    depth += static_cast<int>(c == '[' || c == '{') - static_cast<int>(c == ']' || c == '}');
    if (depth > kDeepestJson) {
      throw Error(message("json-too-deep", "The file nests deeper than the limit of {limit} levels.",
                          {{"limit", kDeepestJson}}));
    }
    commas += static_cast<int>(c == ',');
    ++i;
  }
  if (commas > limits::kNumbers) {
    throw Error(message("file-too-many-numbers", "The file holds more than the limit of {limit} numbers.",
                        {{"limit", limits::kNumbers}}));
  }
  if (!takes) return {};
  if (copied > 0) found.rest.append(json.substr(copied));
  return found;
}

}  // namespace minorant
