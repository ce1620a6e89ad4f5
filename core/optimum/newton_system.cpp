#include "optimum/newton_system.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

#include "common/conjugate_gradients.hpp"
#include "common/square.hpp"

namespace minorant::reference {
namespace {

constexpr Index kAlwaysFactored = 40;
constexpr double kMostFactorWork = 6e7;
constexpr double kMostIterationWork = 3e7;
// A variable is left to the diagonal when its own terms outweigh the shared ones by this factor.
constexpr double kDominance = 4;
// Woodbury's formula leaves out the terms that are not squares, and each then costs an iteration.
constexpr int kMostLeftOut = 8;

bool is_square(const Outer& term) { return term.left.values == term.right.values; }
bool is_own(const Outer& term) { return term.left.size() == 1 && is_square(term); }
bool is_shared_square(const Outer& term) { return !is_own(term) && is_square(term) && term.weight > 0; }

class NewtonSystem {
 public:
  NewtonSystem(const std::vector<Outer>& terms, Vector damping, Bracket& bracket)
      : terms_(terms), damping_(std::move(damping)), bracket_(bracket) {
    measure_diagonal();
    const double block_work = choose_block();
    const auto rank = static_cast<double>(squares_);
    const double low_rank_work =
        rank * rank * (static_cast<double>(damping_.size()) / 2 + rank / 6) + 16 * product_cost_;
    const bool is_low_rank = squares_ > 0 && left_out_ <= kMostLeftOut && own_.minCoeff() >= 0 &&
                             damping_.size() > kAlwaysFactored && low_rank_work < block_work;
    const double work = is_low_rank ? low_rank_work : block_work;
    // A large sparse system is cheaper to iterate on.
    is_direct_ = work <= std::clamp(150 * product_cost_, kMostFactorWork / 12, kMostFactorWork);
    if (is_low_rank || !is_direct_) block_.clear();
    if (!is_direct_) return;
    bracket_.spend(work);
    if (is_low_rank) factor_low_rank();
    if (!block_.empty()) factor(assemble_block());
  }

  bool is_direct() const { return is_direct_; }

  Vector solve(const Vector& right) const {
    if (static_cast<Index>(block_.size()) == right.size() || shared_.isZero(0)) return precondition(right);
    const bool is_low_rank = rows_.size() > 0;
    const double most = std::min(is_low_rank ? 12 + 2.0 * left_out_ : 4.0 * static_cast<double>(right.size()),
                                 kMostIterationWork / product_cost_);
    ConjugateGradients solver;
    Vector solution;
    const bool converged = solver.solve([this](const Vector& in, Vector& out) { out = times(in); },
                                        [this](const Vector& in, Vector& out) { out = precondition(in); },
                                        right, is_low_rank ? 1e-12 : 1e-8, std::max(most, 3.0), solution);
    return !converged && solver.steps == 0 ? solver.direction : solution;
  }

 private:
  void measure_diagonal() {
    const Index n = damping_.size();
    own_ = shared_ = Vector::Zero(n);
    Vector right = Vector::Zero(n);
    product_cost_ = 20 * static_cast<double>(n);
    for (const Outer& term : terms_) {
      product_cost_ += 10 + static_cast<double>(term.left.size() + term.right.size());
      if (is_own(term)) {
        own_[term.left.columns[0]] += term.weight * term.left.values[0] * term.left.values[0];
        continue;
      }
      is_shared_square(term) ? ++squares_ : ++left_out_;
      if (is_square(term)) {
        term.left.add_products_to(shared_, std::abs(term.weight), term.left);
        continue;
      }
      term.right.add_to(right, term.weight);
      for (std::size_t k = 0; k < term.left.columns.size(); ++k) {
        shared_[term.left.columns[k]] += std::abs(term.left.values[k] * right[term.left.columns[k]]);
      }
      for (const int column : term.right.columns) right[column] = 0;
    }
    bracket_.spend(2 * product_cost_);
    // Curvature below the rounding of the sum is not there.
    damping_ += 32 * kEpsilon * (own_.cwiseAbs() + shared_);
    diagonal_ = own_.cwiseAbs() + shared_ + damping_;
  }

  // Gives the work of factoring it.
  double choose_block() {
    const Index n = damping_.size();
    for (Index j = 0; j < n; ++j) {
      if (n <= kAlwaysFactored || own_[j] + damping_[j] < kDominance * shared_[j]) block_.push_back(j);
    }
    const auto size = static_cast<double>(block_.size());
    double work = size * size * size / 6;
    for (const Outer& term : terms_) {
      const auto entries = static_cast<double>(term.left.size()) * static_cast<double>(term.right.size());
      work += std::min(4 * entries, size * (size / 2 + 8));
    }
    return block_.empty() ? 0 : work;
  }

  // The lower triangle only. Long rows are gathered, and added by a matrix product.
  Eigen::MatrixXd assemble_block() const {
    constexpr Index kBatch = 48;
    const auto size = static_cast<Index>(block_.size());
    std::vector<Index> places(static_cast<std::size_t>(damping_.size()), -1);
    for (Index k = 0; k < size; ++k) places[block_[k]] = k;
    const auto for_each_in_block = [&](const SparseRow& row, const auto& visit) {
      for (std::size_t k = 0; k < row.columns.size(); ++k) {
        if (const Index place = places[row.columns[k]]; place >= 0) visit(place, row.values[k]);
      }
    };
    Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(size, size);
    Eigen::MatrixXd lefts;
    Eigen::MatrixXd rights;
    Index gathered = 0;
    for (const Outer& term : terms_) {
      if (size < 8 || 8 * term.left.size() <= size * size / term.right.size()) {
        for_each_in_block(term.right, [&](Index column, double right) {
          for_each_in_block(
              term.left, [&](Index row, double left) { matrix(row, column) += term.weight * left * right; });
        });
        continue;
      }
      if (gathered == 0) rights = lefts.setZero(size, kBatch);
      for_each_in_block(term.left,
                        [&](Index row, double left) { lefts(row, gathered) = term.weight * left; });
      for_each_in_block(term.right, [&](Index row, double right) { rights(row, gathered) = right; });
      gathered = (gathered + 1) % kBatch;
      if (gathered == 0) add_lower_product(lefts, rights, matrix);
    }
    if (gathered > 0) add_lower_product(lefts.leftCols(gathered), rights.leftCols(gathered), matrix);
    return matrix;
  }

  void factor(const Eigen::MatrixXd& block) {
    const auto size = static_cast<double>(block.rows());
    for (double extra = 1e-12; extra < 1e6; extra *= 30) {
      Eigen::MatrixXd damped = block;
      damped.diagonal() += damping_(block_);
      if (cholesky_.compute(damped).info() == Eigen::Success) return;
      bracket_.spend(size * size * size / 6);
      damping_ += extra * diagonal_;
      if (extra > 1e-3) damping_.array() += extra * block.cwiseAbs().maxCoeff();
    }
    block_.clear();
  }

  // (D + RᵀR)⁻¹ = D^−½·(I − Sᵀ(I + SSᵀ)⁻¹S)·D^−½ with S = R·D^−½. The difference cancels as much as RᵀR
  // outweighs D, so D is kept from being too small.
  void factor_low_rank() {
    inverse_roots_ = (own_ + damping_ + 1e-12 * shared_).cwiseSqrt().cwiseInverse();
    rows_.setZero(squares_, damping_.size());
    Index row = 0;
    for (const Outer& term : terms_) {
      if (!is_shared_square(term)) continue;
      const double root = std::sqrt(term.weight);
      for (std::size_t k = 0; k < term.left.columns.size(); ++k) {
        rows_(row, term.left.columns[k]) = root * term.left.values[k] * inverse_roots_[term.left.columns[k]];
      }
      ++row;
    }
    Eigen::MatrixXd gram = Eigen::MatrixXd::Identity(squares_, squares_);
    add_lower_product(rows_, rows_, gram);
    gram.diagonal() *= 1 + 16 * kEpsilon;
    if (cholesky_.compute(gram).info() != Eigen::Success) rows_.resize(0, 0);
  }

  Vector times(const Vector& v) const {
    bracket_.spend(product_cost_ + static_cast<double>(block_.size() * block_.size()) +
                   2 * static_cast<double>(rows_.size()));
    Vector image = damping_.cwiseProduct(v);
    for (const Outer& term : terms_) term.left.add_to(image, term.weight * term.right.dot(v));
    return image;
  }

  Vector precondition(const Vector& residual) const {
    if (rows_.size() > 0) {
      Vector scaled = residual.cwiseProduct(inverse_roots_);
      Vector part = rows_ * scaled;
      cholesky_.solveInPlace(part);
      scaled.noalias() -= rows_.transpose() * part;
      return scaled.cwiseProduct(inverse_roots_);
    }
    Vector result = residual.cwiseQuotient(diagonal_);
    if (block_.empty()) return result;
    Vector part = residual(block_);
    cholesky_.solveInPlace(part);
    result(block_) = part;
    return result;
  }

  const std::vector<Outer>& terms_;
  Vector damping_;
  Bracket& bracket_;
  // The diagonal of the terms in one variable, that of the others in absolute value, and the whole.
  Vector own_;
  Vector shared_;
  Vector diagonal_;
  // How many of the others are squares with a positive weight, and how many are not.
  int squares_ = 0;
  int left_out_ = 0;
  double product_cost_ = 0;
  bool is_direct_ = false;

  // Either the block or S is in use, and the factor is its own.
  std::vector<Index> block_;
  Eigen::MatrixXd rows_;
  Vector inverse_roots_;
  Eigen::LLT<Eigen::MatrixXd> cholesky_;
};

}  // namespace

Vector newton_direction(const std::vector<Outer>& hessian, Vector damping, const Vector& g,
                        Bracket& bracket) {
  return NewtonSystem(hessian, std::move(damping), bracket).solve(-g);
}

std::optional<Vector> direct_newton_direction(const std::vector<Outer>& hessian, Vector damping,
                                              const Vector& g, Bracket& bracket) {
  const NewtonSystem system(hessian, std::move(damping), bracket);
  return system.is_direct() ? std::optional(system.solve(-g)) : std::nullopt;
}

}  // namespace minorant::reference
