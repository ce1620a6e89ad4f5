// The core's values as JSON. A number that is not finite is written as null.
#pragma once

#include <initializer_list>
#include <nlohmann/json.hpp>
#include <span>
#include <utility>

#include "study/read/field.hpp"

namespace minorant {

struct JsonMember {
  template <typename Content>
  [[gnu::noinline]] JsonMember(const char* name, Content&& content) noexcept
      : key(name), value(std::forward<Content>(content)) {}

  const char* key;
  // So that it can be moved out of an initialiser list.
  mutable Json value;
};

// Json's own braces make an array of each pair first, which takes several times as much code.
Json json_object(std::initializer_list<JsonMember> members) noexcept;

class JsonWriter {
 public:
  // With a pool, long arrays go there and the JSON refers to them, which saves printing and parsing.
  explicit JsonWriter(std::vector<double>* pool = nullptr, Sense sense = Sense::kMinimize)
      : pool_(pool), sense_(sense) {}

  // sense.cpp. The methods minimise, and these say what they found in the terms of the problem as typed.
  double value(double minimised) const { return (sense_ == Sense::kMaximize ? -minimised : minimised) + 0.0; }
  Json worded(const Message& said) const;
  std::string theorem(std::string_view tex) const;

  // In rows of `width`, if that is not 0.
  Json array(std::span<const double> numbers, Index width = 0) const;
  Json array(const Vector& numbers) const {
    return array(std::span(numbers.data(), static_cast<std::size_t>(numbers.size())));
  }
  Json array(const Matrix& rows) const {
    return array(std::span(rows.data(), static_cast<std::size_t>(rows.size())), rows.cols());
  }
  Json array(const std::vector<double>& numbers) const {
    return array(std::span(numbers.data(), numbers.size()));
  }
  Json array(const Weights& weights) const;

 private:
  std::vector<double>* pool_;
  Sense sense_;
};

inline Json span_json(Span span) { return json_object({{"from", span.from}, {"to", span.to}}); }
Json message_json(const Message& message);
Json constants_json(const Constants& constants);
std::string to_text(const Json& json);

class Solution;
struct Frame;

// result_json.cpp
Json result_json(const Solution& solution, std::vector<double>* pool);
// set_json.cpp
struct Model;
Json set_json(const Problem& problem, const Model& model, const JsonWriter& writer);
// constraints_json.cpp
struct Optimum;
Json relations_json(const Problem& problem, const Model& model);
void add_prices(Json& json, const Json& relations, const Model& model, const Optimum& optimum,
                const JsonWriter& writer);
// run_json.cpp
Json run_json(const Solution& solution, std::size_t i, const Optimum& optimum, const JsonWriter& writer);
Json frame_json(const Frame& frame, Sense sense);
// heading_json.cpp
Json heading_of(std::string_view text, const std::vector<std::string>& defined);
// unknowns_json.cpp
Json unknowns_of(const Problem& problem);

}  // namespace minorant
