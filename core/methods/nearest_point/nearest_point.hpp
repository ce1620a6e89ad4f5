// What `mdm` and `wolfe` share: f = c‖x − p‖² over a sum of hulls, and a start of their own.
#pragma once

#include <algorithm>

#include "methods/registry.hpp"
#include "sets/hull_sum.hpp"

namespace minorant {

inline std::optional<Message> nearest_point_obstacle(const Candidate& candidate) {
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

// Puts the method's own start in place of the problem's, with a notice if that was given.
inline void replace_start(const Setting& setting, const Vector& own, Vector& start) {
  Message notice = message(
      "nearest-own-start",
      "MDM and Wolfe's algorithm keep weights on the points, so they do not use the given start. Without weights they start at the first point of every hull.");
  const bool said = std::any_of(setting.notices.begin(), setting.notices.end(),
                                [&](const Message& other) { return other.code == notice.code; });
  if (setting.start_was_given && !said) setting.notices.push_back(std::move(notice));
  start = own;
}

}  // namespace minorant
