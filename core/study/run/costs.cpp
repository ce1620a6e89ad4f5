#include "study/run/costs.hpp"

#include <array>
#include <functional>

#include "common/clock.hpp"
#include "common/random.hpp"

namespace minorant {
namespace {

using Call = std::function<void(int turn)>;

constexpr double kLeastWindow = 3e-4;
constexpr int kLeastTicks = 4;
// A call this long is timed by itself, and one window or call this long is not repeated.
constexpr double kSlowCall = 5e-3;
constexpr double kLongEnough = 0.05;
constexpr int kRepeats = 3;

// A browser's clock may tick only once a millisecond. So the calls are timed from one tick to a
// later one, over several ticks, and the clock is read between batches of calls.
double time_window(const Call& call, int& turn) {
  double last = seconds_now();
  double first_tick = kNone;
  double calls = 0;
  for (int batch = 1, ticks = 0; turn < 1 << 24;) {
    for (int i = 0; i < batch; ++i) call(turn++);
    calls += batch;
    const double now = seconds_now();
    if (now - last < kLeastWindow / 30 && batch < 32) batch *= 2;
    if (now == last) continue;
    last = now;
    if (ticks++ == 0) {
      first_tick = now;
      calls = 0;
    } else if (now - first_tick >= (ticks > kLeastTicks ? kLeastWindow : kLongEnough)) {
      break;
    }
  }
  return (last - first_tick) / calls;
}

// The least of several timings, since a busy machine or code not yet compiled only ever adds time.
double time_calls(const Call& call) {
  int turn = 0;
  double least = kInfinity;
  for (int repeat = 0; repeat < kRepeats; ++repeat) {
    const double began = seconds_now();
    call(turn++);
    const double alone = seconds_now() - began;
    least = std::fmin(least, alone > kSlowCall ? alone : time_window(call, turn));
    if (least > kLongEnough) break;
  }
  return least < kInfinity ? least : 0;
}

// Two points around the start, in general position, so that nothing is saved between calls.
std::array<Vector, 2> scattered(const Model& model, double distance) {
  Random random(1);
  const auto near_start = [&] {
    return Vector(model.start + distance * random.normal(model.start.size()).normalized());
  };
  return {near_start(), near_start()};
}

}  // namespace

double time_gradient(const Model& model) {
  const std::unique_ptr<Oracle> oracle = model.objective->oracle();
  const std::array<Vector, 2> points = scattered(model, 1e-6);
  Vector g(model.start.size());
  return time_calls([&](int turn) { oracle->evaluate(points[turn % 2], g); });
}

double time_set_oracle(const Model& model, SetOracle oracle) {
  const Set& set = *model.set;
  std::array<Vector, 2> points = scattered(model, set.bounded() && set.diameter() > 0 ? set.diameter() : 1);
  Vector x = model.start;
  if (oracle == SetOracle::kProjection)
    return time_calls([&](int turn) { set.project(x = points[turn % 2]); });
  // A real gradient may be of low rank or sparse, which a linear minimiser can feel.
  Vector g(x.size());
  model.objective->oracle()->evaluate(model.start, g);
  for (Vector& point : points)
    point = (point - model.start).normalized() + (g.allFinite() ? g.normalized() : Vector::Zero(x.size()));
  return time_calls([&](int turn) { set.minimise_linear(points[turn % 2], x); });
}

}  // namespace minorant
