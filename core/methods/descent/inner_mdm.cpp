// MDM on df(x), as a sum with one hull for each outermost maximum and one point for each of its pieces.
// A piece with maxima inside it has more vertices than can be listed; they are added as the linear
// minimiser finds them.
#include <algorithm>
#include <optional>
#include <utility>

#include "methods/descent/inner_solver.hpp"
#include "minnorm/mdm.hpp"

namespace minorant {
namespace {

class MdmSolver final : public InnerSolver {
 public:
  explicit MdmSolver(MdmScheme scheme) : scheme_(scheme) {}

  void solve(Hypodifferential& set, const ShortEnough& enough, bool warm) override {
    const PiecewiseForm& form = set.form();
    const std::vector<std::vector<double>> before = warm && mdm_ ? mdm_->weights() : decltype(before){};
    std::vector<std::vector<double>> weights;
    Hulls hulls(set.dimension());
    for (const Link& link : form.links_of(form.pieces[form.root()])) {
      std::vector<double>& own = weights.emplace_back();
      for (Index piece = form.starts[link.maximum]; piece < form.starts[link.maximum + 1]; ++piece) {
        if (set.excludes(piece)) continue;
        const Vector point = set.piece_point(link, piece);
        own.empty() ? hulls.add_hull(point.transpose()) : hulls.add_point(hulls.count() - 1, point);
        own.push_back(piece == set.chosen(link.maximum) ? 1 : 0);
      }
      if (!before.empty()) std::copy_n(before[weights.size() - 1].begin(), own.size(), own.begin());
    }
    mdm_.emplace(std::move(hulls), -set.smooth_point(), scheme_);
    mdm_->set_weights(weights);
    finished_ = false;
    allowances_ = 0;
    persist(set, enough);
  }

  bool persist(Hypodifferential& set, const ShortEnough& enough) override {
    constexpr int kMostAllowances = 32;
    constexpr int kStepsInARound = 20;
    constexpr double kWorkInAnAllowance = 4e6;
    if (finished_ || ++allowances_ > kMostAllowances) return false;
    const double round_work = kStepsInARound * static_cast<double>(mdm_->hulls().points().size());
    const double rounds = std::clamp(kWorkInAnAllowance / round_work, 1.0, 50.0);
    for (int round = 0; round < rounds && !finished_; ++round) {
      for (int step = 0; step < kStepsInARound && !is_solved(); ++step) mdm_->step();
      finished_ = enough.holds_for(mdm_->offset()) || (!add_inner_vertices(set) && is_solved());
    }
    return true;
  }

  const Vector& shortest() const override { return mdm_->offset(); }
  bool finished() const override { return finished_; }
  Vector magnitude() const override { return mdm_->magnitude(); }

 private:
  bool is_solved() const { return mdm_->residual() <= mdm_->rounding(); }

  bool add_inner_vertices(Hypodifferential& set) {
    const PiecewiseForm& form = set.form();
    const std::span<const Link> links = form.links_of(form.pieces[form.root()]);
    if (links.size() == form.links.size()) return false;
    const Vector w = mdm_->offset();
    set.choose(w);
    std::vector<std::pair<Index, Vector>> found;
    for (Index hull = 0; hull < mdm_->hulls().count(); ++hull) {
      Vector point = set.piece_point(links[hull], set.chosen(links[hull].maximum));
      const bool is_lowest = ((mdm_->hulls().points(hull).rowwise() - point.transpose()) * w).minCoeff() > 0;
      if (is_lowest) found.emplace_back(hull, std::move(point));
    }
    if (found.empty()) return false;

    // All at once, since each edit of a run costs a pass over every hull.
    std::vector<std::vector<double>> weights = mdm_->weights();
    Hulls hulls = mdm_->hulls();
    for (const auto& [hull, point] : found) {
      hulls.add_point(hull, point);
      weights[hull].push_back(0);
    }
    mdm_.emplace(std::move(hulls), -set.smooth_point(), scheme_);
    mdm_->set_weights(weights);
    return true;
  }

  MdmScheme scheme_;
  std::optional<Mdm> mdm_;
  int allowances_ = 0;
  bool finished_ = false;
};

}  // namespace

std::unique_ptr<InnerSolver> make_mdm_solver(std::string_view scheme) {
  return std::make_unique<MdmSolver>(mdm_scheme(scheme));
}

}  // namespace minorant
