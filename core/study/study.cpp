#include "study/study.hpp"

#include <array>

#include "language/tex.hpp"
#include "sets/outline.hpp"
#include "study/run/replay.hpp"
#include "study/write/json_writer.hpp"

namespace minorant {
namespace {

template <typename Work>
std::string answer(const Work& work) {
  try {
    return to_text(work());
  } catch (const Error& error) {
    return error_json(error.reason);
  } catch (const std::bad_alloc&) {
    return error_json(message("core-out-of-memory", "There is not enough memory for this problem."));
  }
}

// A page keeps the last problem open while it solves the edited one, so these are the solutions
// to share with, and nothing is kept for that purpose alone.
std::vector<const Solution*> open_solutions;

}  // namespace

std::string error_json(const Message& reason) {
  Json error = message_json(reason);
  error["field"] = reason.field;
  return to_text(json_object({{"error", std::move(error)}}));
}

Study::Study() = default;
Study::~Study() { close(); }

void Study::close() {
  std::erase(open_solutions, solution_.get());
  replays_.clear();
  solution_.reset();
}

const Solution& Study::opened() const {
  if (!solution_) throw Error(message("no-problem-open", "No problem is open."));
  return *solution_;
}

std::string Study::open(const std::string& problem, const std::string& options) {
  close();
  return answer([&] {
    const Json settings = parse_json(options);
    const auto costs = Field(settings, "options").find("costs");
    solution_ = std::make_unique<Solution>(problem, !costs || costs->boolean(), open_solutions);
    open_solutions.push_back(solution_.get());
    return Json::object();
  });
}

std::string Study::advance(double milliseconds) {
  constexpr std::array kStages{"optimum", "runs", "done"};
  return answer([&] {
    opened();
    try {
      solution_->advance(Deadline(milliseconds / 1000));
    } catch (...) {
      close();
      throw;
    }
    return json_object({{"stage", kStages[static_cast<std::size_t>(solution_->stage())]},
                        {"fraction", solution_->fraction_done()},
                        {"resultSize", solution_->result_size()}});
  });
}

bool Study::done() const { return !solution_ || solution_->stage() == Stage::kDone; }

std::string Study::result(std::vector<double>* pool) const {
  return answer([&] { return result_json(opened(), pool); });
}

std::string Study::frame(int run, int k, double milliseconds) {
  return answer([&] {
    const auto position = static_cast<std::size_t>(run);
    if (position >= opened().setups().size() || solution_->run(position) == nullptr) {
      throw Error(message("no-such-run", "Run {run} has no iterations to show.", {{"run", run}}));
    }
    std::unique_ptr<Replay>& replay = replays_[run];
    if (!replay) replay = std::make_unique<Replay>(*solution_, position);
    const Frame* found = replay->frame(std::max(k, 0), Deadline(milliseconds / 1000));
    return found != nullptr ? frame_json(*found, solution_->problem().sense) : Json();
  });
}

std::vector<double> Study::evaluate(std::span<const double> points) const {
  if (!solution_) return {};
  const std::unique_ptr<Oracle> oracle = solution_->model().objective->oracle();
  Vector x = solution_->model().start;
  const auto n = static_cast<std::size_t>(x.size());
  std::vector<double> values(points.size() / n);
  for (std::size_t i = 0; i < values.size(); ++i) {
    std::copy_n(&points[i * n], n, x.data());
    const double value = oracle->value(x);
    values[i] = std::isfinite(value) ? solution_->problem().sign() * value : kNone;
  }
  return values;
}

std::vector<double> Study::excess(std::span<const double> points, int relation, int entry) const {
  if (!solution_ || static_cast<std::size_t>(relation) >= solution_->model().typed.relations.size())
    return {};
  const TypedConstraints& typed = solution_->model().typed;
  const TypedRelation& chosen = typed.relations[relation];
  const auto first = static_cast<std::size_t>(entry * chosen.width);
  if (first >= chosen.rows.size() || chosen.rows[first] < 0) return {};
  Evaluator at(typed.constraints->graph);
  const auto n = static_cast<std::size_t>(at.input().size());
  std::vector<double> values(points.size() / n);
  for (std::size_t i = 0; i < values.size(); ++i) {
    std::copy_n(&points[i * n], n, at.input().data());
    const Vector own = at.forward().segment(chosen.rows[first], chosen.width);
    const double value =
        own.size() == 1 ? own[0] : eigenvalues_of(symmetric_part(own, order_of(own.size()))).maxCoeff();
    values[i] = std::isfinite(value) ? value : kNone;
  }
  return values;
}

std::string Study::outline(const std::string& window) const {
  return answer([&] {
    const Set& set = *opened().model().set;
    if (set.dimension() > 2) return Json::array();
    const Json sides = parse_json(window);
    Bounds bounds{Vector(set.dimension()), Vector(set.dimension())};
    for (Index i = 0; i < set.dimension(); ++i) {
      const Field side = Field(sides, "window").require(i == 0 ? "x" : "y");
      const std::vector<Field> ends = side.items();
      if (ends.size() != 2 || ends[0].number() > ends[1].number())
        side.refuse(message("bad-window", "This must be two numbers, the lower first."));
      bounds.low[i] = ends[0].number();
      bounds.high[i] = ends[1].number();
    }
    return JsonWriter().array(minorant::outline(set, bounds));
  });
}

std::string solve_json(std::string_view problem) {
  return answer([&] {
    Solution solution(problem, true);
    while (solution.stage() != Stage::kDone) solution.advance(Deadline(1));
    return result_json(solution, nullptr);
  });
}

std::string typeset_json(std::string_view formula) {
  return answer([&] {
    return json_object({{"tex", list_to_tex(parse_list(formula, with_sets(Vocabulary())))}});
  });
}

std::string heading_json(std::string_view text, const std::vector<std::string>& defined) {
  return answer([&] { return heading_of(text, defined); });
}

std::string unknowns_json(std::string_view problem) {
  return answer([&] { return unknowns_of(read_problem(problem)); });
}

}  // namespace minorant
