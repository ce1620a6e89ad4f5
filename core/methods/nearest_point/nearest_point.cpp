#include "methods/nearest_point/nearest_point.hpp"

#include <algorithm>

namespace minorant {

std::optional<Message> nearest_point_obstacle(const Candidate& candidate) {
  if (hulls_of(candidate.set) == nullptr) {
    return message("nearest-needs-hulls",
                   "The method needs a set that is a hull, or a sum or difference of hulls.");
  }
  if (!candidate.objective.squared_distance()) {
    return message(
        "nearest-needs-distance",
        "The method finds a nearest point, so f must be a squared distance such as norm(x - p)^2.");
  }
  return std::nullopt;
}

void replace_start(const Setting& setting, const Vector& own, Vector& start) {
  Message notice = message(
      "nearest-own-start",
      "MDM and Wolfe's algorithm keep weights on the points, so they do not use the given start. Without weights they start at the first point of every hull.");
  const bool said = std::any_of(setting.notices.begin(), setting.notices.end(),
                                [&](const Message& other) { return other.code == notice.code; });
  if (setting.start_was_given && !said) setting.notices.push_back(std::move(notice));
  start = own;
}

}  // namespace minorant
