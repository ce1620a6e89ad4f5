// Two problems are the set's own: the minimiser of c‖x − p‖² is the projection of p, and that of an affine f
// is its linear minimiser. The tangent there certifies it.
#include <optional>
#include <utility>

#include "optimum/relaxation.hpp"
#include "optimum/stage.hpp"

namespace minorant::reference {
namespace {

class OracleCall final : public Stage {
 public:
  explicit OracleCall(Bracket& bracket) : bracket_(bracket) {}

  bool step() override {
    const std::optional<Vector> x = minimiser();
    if (!x) return false;
    const double value = bracket_.value(*x);
    bracket_.offer(*x, value, 4 * kEpsilon * std::abs(value));
    if (bracket_.gap() > 0) certify(Relaxation(bracket_, *x, false).minorant(*x), bracket_);
    return false;
  }

 private:
  std::optional<Vector> minimiser() {
    if (auto distance = bracket_.objective().squared_distance()) {
      bracket_.project(distance->point);
      return std::move(distance->point);
    }
    if (!bracket_.objective().is_affine() || !bracket_.set().bounded()) return std::nullopt;
    Vector g;
    Vector vertex;
    bracket_.evaluate(bracket_.start(), g);
    bracket_.minimise_linear(g, vertex);
    return vertex;
  }

  Bracket& bracket_;
};

}  // namespace

std::unique_ptr<Stage> make_oracle_stage(Bracket& bracket) { return std::make_unique<OracleCall>(bracket); }

}  // namespace minorant::reference
