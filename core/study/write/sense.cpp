// What is said of the minimised −f, said of the f that is maximised.
#include <algorithm>

#include "study/write/json_writer.hpp"

namespace minorant {
namespace {

double opposite_of(const Message& said, std::string_view name) {
  const auto found = std::find_if(said.details.begin(), said.details.end(),
                                  [&](const Detail& detail) { return detail.name == name; });
  return found != said.details.end() ? -std::get<double>(found->value) + 0.0 : kNone;
}

std::optional<Message> of_concavity(const Message& said) {
  const std::string& code = said.code;
  if (code == "assumed-convex") return message("assumed-concave", "f is assumed to be concave.");
  if (code == "assumed-not-convex")
    return message("assumed-not-concave", "The problem says that f is not concave.");
  if (code == "chord-below-graph")
    return message("chord-above-graph",
                   "f is not concave: between two points of the set it falls below its chord.");
  if (code == "convex-by-rules")
    return message("concave-by-rules", "f is concave, by the rules of composition.");
  if (code == "convex-quadratic")
    return message("concave-quadratic", "f is concave: it is a quadratic with no positive eigenvalue.");
  if (code == "convexity-contradicted")
    return message("concavity-contradicted",
                   "f was assumed to be concave, but it is not. No bound is drawn.");
  if (code == "convexity-unknown")
    return message("concavity-unknown", "The rules of composition cannot show that f is concave.");
  if (code == "negative-eigenvalue") {
    return message("positive-eigenvalue", "f is not concave: its Hessian has the eigenvalue {value}.",
                   {{"value", opposite_of(said, "value")}});
  }
  if (code == "not-strongly-convex")
    return message("not-strongly-concave", "f is not known to be strongly concave.");
  if (code == "strongly-convex")
    return message("strongly-concave", "f is strongly concave, with μ = {mu}.",
                   {{"mu", -opposite_of(said, "mu")}});
  if (code == "not-smooth-beyond-set") {
    return message(
        "not-concave-beyond-set",
        "The extrapolated point can leave the set, and outside it f is not known to be concave with a finite L.");
  }
  if (code == "smooth-beyond-set") {
    return message("concave-beyond-set", "Wherever the extrapolated point can go, f is concave and L = {L}.",
                   {{"L", -opposite_of(said, "L")}});
  }
  if (code == "descent-needs-piecewise-affine")
    return message("ascent-needs-piecewise-affine",
                   "The method needs a concave piecewise-affine f: sums and minima of affine functions.");
  if (code == "calculus-concave-kink") {
    return message(
        "calculus-convex-kink",
        "This part is a maximum or an absolute value, or a minimum with a negative sign, so −f has no hypodifferential.");
  }
  return std::nullopt;
}

std::optional<Message> of_ascent(const Message& said) {
  const std::string& code = said.code;
  if (code == "no-minimum" || code == "descent-unbounded" || code == "falls-against-gradient" ||
      code == "flat-without-minimum")
    return message("no-maximum", "f has no maximum: it rises without limit.");
  if (code == "fall-is-rounding") {
    return message(
        "rise-is-rounding",
        "f seems to rise without limit from here, but that is rounding: it is proved to be at most {upper}.",
        {{"upper", opposite_of(said, "lower")}});
  }
  if (code == "descent-stalled" || code == "descent-inner-solver" || code == "frank-wolfe-stalled" ||
      code == "no-step-lowers-f")
    return message("no-step-raises-f", "No step along the chosen direction raises f.");
  if (code == "reached-optimal-value")
    return message("reached-greatest-value",
                   "The step fell to 0 because f reached its certified greatest value.");
  if (code == "steps-beat-open-loop")
    return message("steps-maximise", "Each step maximises f, or its quadratic lower model, on the segment.");
  if (code == "stopped-short")
    return message("stopped-below",
                   "Rounding hides every step from here, although f is still below its greatest value.");
  if (code == "nearest-point-problem")
    return message("nearest-point-maximised", "−f is a squared distance, and the set is a sum of hulls.");
  if (code == "nearest-needs-distance")
    return message(
        "nearest-needs-negated-distance",
        "The method finds a nearest point, so −f must be a squared distance such as norm(x - p)^2.");
  if (code == "assumption-contradicted" && said.field == "assume.fstar") {
    return message(
        "assumption-contradicted",
        "{name} = {assumed} was assumed, but the problem shows {seen}. No bound that rests on it is drawn.",
        {{"name", "fstar"}, {"assumed", opposite_of(said, "assumed")}, {"seen", opposite_of(said, "seen")}});
  }
  return std::nullopt;
}

}  // namespace

Json JsonWriter::worded(const Message& said) const {
  std::optional<Message> mirrored = sense_ == Sense::kMaximize ? of_concavity(said) : std::nullopt;
  if (!mirrored && sense_ == Sense::kMaximize) mirrored = of_ascent(said);
  if (!mirrored) return message_json(said);
  mirrored->field = said.field;
  mirrored->span = said.span;
  return message_json(*mirrored);
}

// A bound on a value begins “… − f*”.
std::string JsonWriter::theorem(std::string_view tex) const {
  constexpr std::string_view kLessOptimum = " - f^*";
  const std::size_t end = tex.find(kLessOptimum);
  if (sense_ == Sense::kMinimize || end == std::string_view::npos) return std::string(tex);
  std::string value(tex.substr(0, end));
  if (value.starts_with("\\min")) value.replace(0, 4, "\\max");
  return "f^* - " + value + std::string(tex.substr(end + kLessOptimum.size()));
}

}  // namespace minorant
