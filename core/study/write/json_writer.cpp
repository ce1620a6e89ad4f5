#include "study/write/json_writer.hpp"

#include <array>

namespace minorant {
namespace {

constexpr std::size_t kShortestPooled = 16;

Json constant_json(const std::optional<Constant>& constant) {
  constexpr std::array kBases{"exact", "bound", "assumed", "observed"};
  if (!constant) return nullptr;
  return json_object(
      {{"value", constant->value}, {"basis", kBases[static_cast<std::size_t>(constant->basis)]}});
}

}  // namespace

Json json_object(std::initializer_list<JsonMember> members) noexcept {
  Json object = Json::object();
  for (const JsonMember& member : members) object[member.key] = std::move(member.value);
  return object;
}

Json JsonWriter::array(std::span<const double> numbers, Index width) const {
  if (pool_ != nullptr && numbers.size() >= kShortestPooled) {
    Json reference = json_object({{"$at", pool_->size()}, {"length", numbers.size()}});
    if (width > 0) reference["width"] = width;
    for (const double number : numbers) pool_->push_back(std::isfinite(number) ? number + 0.0 : kNone);
    return reference;
  }
  Json list = Json::array();
  const auto length = static_cast<std::size_t>(width);
  for (std::size_t i = 0; i < numbers.size(); i += std::max<std::size_t>(length, 1)) {
    list.push_back(width > 0 ? array(numbers.subspan(i, length)) : Json(numbers[i] + 0.0));
  }
  return list;
}

Json JsonWriter::array(const Weights& weights) const {
  Json list = Json::array();
  for (const std::vector<double>& hull : weights) list.push_back(array(hull));
  return list;
}

Json message_json(const Message& message) {
  Json details = Json::object();
  for (const Detail& detail : message.details) {
    const double* number = std::get_if<double>(&detail.value);
    if (number == nullptr) {
      details[detail.name] = std::get<std::string>(detail.value);
    } else {
      details[detail.name] = std::isfinite(*number) ? Json(*number) : Json(format_number(*number));
    }
  }
  Json json =
      json_object({{"code", message.code}, {"message", message.text}, {"details", std::move(details)}});
  if (!message.field.empty()) json["field"] = message.field;
  if (message.span) {
    json["from"] = message.span->from;
    json["to"] = message.span->to;
  }
  return json;
}

Json constants_json(const Constants& c) {
  return json_object({{"L", constant_json(c.L)},
                      {"mu", constant_json(c.mu)},
                      {"G", constant_json(c.G)},
                      {"R", constant_json(c.R)},
                      {"diam", constant_json(c.diam)}});
}

std::string to_text(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

}  // namespace minorant
