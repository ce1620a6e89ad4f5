#include "common/message.hpp"

#include <array>
#include <cmath>
#include <cstdio>
#include <utility>

namespace minorant {

Message::Message() noexcept = default;
Message::Message(const Message& other) noexcept = default;
Message::Message(Message&& other) noexcept = default;
Message& Message::operator=(const Message& other) noexcept = default;
Message& Message::operator=(Message&& other) noexcept = default;
Message::~Message() = default;

Message Message::at(Span where) && noexcept {
  span = where;
  return std::move(*this);
}

Message Message::in(std::string_view where) && noexcept {
  field = where;
  return std::move(*this);
}

Error::Error(Message why) noexcept : reason(std::move(why)) {}

std::string format_number(double number) {
  if (std::isnan(number)) return "?";
  if (std::isinf(number)) return number > 0 ? "∞" : "−∞";
  const bool whole = std::abs(number) < 1e15 && number == std::floor(number);
  std::array<char, 32> digits{};
  std::snprintf(digits.data(), digits.size(), whole ? "%.0f" : "%.6g", number + 0.0);
  return digits.data();
}

Message message(const char* code, const char* wording, std::initializer_list<DetailView> details) noexcept {
  Message result;
  result.code = code;
  for (const auto& [name, value] : details) {
    const double* number = std::get_if<double>(&value);
    result.details.push_back(number != nullptr
                                 ? Detail{name, *number}
                                 : Detail{name, std::string(std::get<std::string_view>(value))});
  }
  for (std::string_view rest = wording; !rest.empty();) {
    const Detail* named = nullptr;
    if (rest.front() == '{') {
      const std::string_view name = rest.substr(1, rest.find('}') - 1);
      for (const Detail& detail : result.details) {
        if (detail.name == name) named = &detail;
      }
    }
    if (named == nullptr) {
      result.text += rest.front();
      rest.remove_prefix(1);
      continue;
    }
    const double* number = std::get_if<double>(&named->value);
    result.text += number != nullptr ? format_number(*number) : std::get<std::string>(named->value);
    rest.remove_prefix(named->name.size() + 2);
  }
  return result;
}

}  // namespace minorant
