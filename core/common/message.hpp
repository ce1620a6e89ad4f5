// Everything the core says to a person. The English stands where it is said; the page finds
// other languages by the code, so a code has one wording and details hold no English.
#pragma once

#include <cstddef>
#include <exception>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <variant>
#include <vector>

namespace minorant {

struct Detail {
  std::string name;
  std::variant<double, std::string> value;
};

// A detail as message() takes it. It does not own its text, so it is for arguments only.
struct DetailView {
  DetailView(const char* key, std::string_view words) noexcept : name(key), value(words) {}
  template <typename Number>
  requires std::is_arithmetic_v<Number> DetailView(const char* key, Number number)
  noexcept : name(key), value(static_cast<double>(number)) {}

  const char* name;
  std::variant<double, std::string_view> value;
};

// A part of a formula, in JavaScript string offsets.
struct Span {
  int from = 0;
  int to = 0;
};

// Hundreds of places make one. It is copied out of line, and made without exceptions, to keep them short.
struct Message {
  Message() noexcept;
  Message(const Message& other) noexcept;
  Message(Message&& other) noexcept;
  Message& operator=(const Message& other) noexcept;
  Message& operator=(Message&& other) noexcept;
  ~Message();

  std::string code;
  std::string text;
  std::vector<Detail> details;
  // The field of the problem file that this is about, and the part of its formula, if any.
  std::string field;
  std::optional<Span> span;

  Message at(Span where) && noexcept;
  Message in(std::string_view where) && noexcept;
};

// Fills each {name} of the wording from the details. Code and wording must be string literals.
Message message(const char* code, const char* wording,
                std::initializer_list<DetailView> details = {}) noexcept;

// Bad input. Whoever knows the field or the span adds it on the way up.
class Error : public std::exception {
 public:
  explicit Error(Message why) noexcept;
  const char* what() const noexcept override { return reason.text.c_str(); }

  Message reason;
};

// Whole numbers in full, others to six significant digits.
std::string format_number(double number);

// Runs `work`, and puts any error that has no field yet in this one.
template <typename Work>
auto in_field(std::string_view field, const Work& work) {
  try {
    return work();
  } catch (Error& error) {
    if (error.reason.field.empty()) error.reason.field = field;
    throw;
  }
}

}  // namespace minorant
