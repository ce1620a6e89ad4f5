#include "constraints/recognition.hpp"

#include <numeric>

#include "constraints/rows.hpp"

namespace minorant {
namespace {

// Past these the set is an intersection anyway, and more factors would only cost time.
constexpr std::size_t kMostSharingFactors = 8;
constexpr double kMostSpeltEntries = 2e6;
// The axes of an ellipsoid are known to ε of the greatest eigenvalue of its matrix.
constexpr double kMostEllipsoidCondition = 1e6;

bool are_equal(double a, double b) { return std::abs(a - b) <= 4 * kEpsilon * std::abs(a); }

// Entry k is scale·(x[coordinates[k]] − shift[k]), or minus that, for coordinates that all differ.
struct Plain {
  std::vector<Index> coordinates;
  Vector shift;
  double scale = 0;
  bool has_one_sign = true;
};

// The limits on the eigenvalues of a symmetric variable, by its first coordinate.
struct Spectrum {
  std::vector<Index> coordinates;
  Interval values = Interval::whole();
  Interval trace = Interval::whole();
};

class Recogniser {
 public:
  explicit Recogniser(const Constraints& constraints)
      : constraints_(constraints),
        n_(constraints.dimension()),
        expansion_(constraints.graph),
        is_taken_(n_) {}

  Recognised recognise() && {
    for (const Constraint& constraint : constraints_.all) {
      for (Index first = 0; first < constraints_.graph[constraint.node].size; first += constraint.width) {
        std::vector<Row> rows;
        for (Index k = first; k < first + constraint.width; ++k)
          rows.push_back(row_of(expansion_, constraint.node, k));
        const bool is_known = constraint.set ? add_member(constraint, rows)
                              : constraint.cone == ConeKind::kSemidefinite
                                  ? add_matrix(rows)
                                  : add_row(std::move(rows[0]), constraint.cone);
        found_.is_all = found_.is_all && is_known;
      }
    }
    for (auto& entry : spectra_) add_spectrum(entry.second);
    const auto count = static_cast<Index>(linear_.size());
    SparseRows matrix(count, n_);
    found_.linear.rows = no_bounds(count);
    for (Index i = 0; i < count; ++i) {
      const auto& [row, cone] = linear_[i];
      for (const auto& [column, weight] : row.terms) matrix.add(column, weight);
      matrix.end_row();
      found_.linear.rows.high[i] = 0 - row.constant;
      if (cone == ConeKind::kZero) found_.linear.rows.low[i] = 0 - row.constant;
    }
    found_.linear.matrix = matrix.finish();
    found_.linear.variables = no_bounds(n_);
    return std::move(found_);
  }

 private:
  bool is_linear(const Row& row) const { return row.count_before(n_) == row.terms.size(); }

  bool add_row(Row row, ConeKind cone = ConeKind::kNonnegative) {
    entries_ += static_cast<double>(row.terms.size());
    if (is_linear(row)) {
      linear_.emplace_back(std::move(row), cone);
      return true;
    }
    if (sharing_ > kMostSharingFactors || entries_ > kMostSpeltEntries) return false;
    const bool is_known =
        spell_out(row) || add_quadratic(as_quadratic(expansion_, row)) || add_sum_of_powers(row);
    sharing_ += static_cast<std::size_t>(!is_known);
    return is_known;
  }

  // rest + weight·φ(u) ≤ 0, for one operation φ.
  bool spell_out(Row rest) {
    const auto [column, weight] = rest.terms.back();
    rest.terms.pop_back();
    if (!is_linear(rest) || weight < 0) return false;
    const Operation& operation = operation_at(expansion_, column);
    const OperationKind kind = operation.kind();
    const double p = operation.parameter();
    std::vector<Row> pieces = arguments_at(expansion_, column);
    const double limit = -rest.constant / weight;
    const bool is_bounded = rest.terms.empty() && limit >= 0;
    if (kind == OperationKind::kNorm && p == 2 && rest.terms.size() == 1)
      return add_cone(rest, weight, pieces);
    if (kind == OperationKind::kNorm && is_bounded)
      return add_ball(p, plain(pieces), limit) ||
             (p == 2 && add_quadratic(as_quadratic(expansion_, {{}, -limit * limit}, pieces)));
    if (kind == OperationKind::kSupport && p > 0 && is_bounded)
      return add_matrix_ball(static_cast<const SupportFunction&>(operation), plain(pieces), limit);
    const bool is_even =
        kind == OperationKind::kAbsPower || (kind == OperationKind::kPower && std::fmod(p, 2) == 0);
    // The base of a convex power that is curved itself is nowhere negative.
    const bool is_power =
        is_bounded && p > 0 &&
        (is_linear(pieces[0]) ? is_even : kind == OperationKind::kPower && is_nonnegative(pieces[0]));
    if (is_power) rest.constant = -weight * std::pow(limit, 1 / p);
    if (kind == OperationKind::kAbs || (is_power && is_linear(pieces[0])))
      pieces.push_back(combined({}, -1, pieces[0]));
    if (kind == OperationKind::kPos) pieces.emplace_back();
    if (!is_power && kind != OperationKind::kAbs && kind != OperationKind::kPos &&
        kind != OperationKind::kMaximum)
      return false;
    bool are_known = true;
    for (const Row& piece : pieces) are_known = add_row(combined(rest, weight, piece)) && are_known;
    return are_known;
  }

  bool is_nonnegative(const Row& row) {
    const std::optional<Quadratic> q = as_quadratic(expansion_, row);
    return q && q->least >= 0;
  }

  std::optional<Plain> plain(const std::vector<Row>& rows) const {
    Plain found{{}, Vector(rows.size())};
    std::set<Index> seen;
    for (const Row& row : rows) {
      if (!is_linear(row) || row.terms.empty()) return std::nullopt;
      auto [column, weight] = row.terms[0];
      // An entry of a symmetric variable is the mean of twins. The second is met after the first.
      const bool is_mean = row.terms.size() == 2 && constraints_.twins[row.terms[1].first] == column;
      if (is_mean) weight += row.terms[1].second;
      if (is_mean && seen.count(column) > 0) column = row.terms[1].first;
      if (seen.empty()) found.scale = weight;
      if ((row.terms.size() > 1 && !is_mean) || !seen.insert(column).second ||
          !are_equal(std::abs(weight), std::abs(found.scale)))
        return std::nullopt;
      found.has_one_sign = found.has_one_sign && weight * found.scale > 0;
      found.shift[static_cast<Index>(found.coordinates.size())] = 0 - row.constant / weight;
      found.coordinates.push_back(column);
    }
    // Half of a mean is no coordinate.
    for (const Row& row : rows) {
      if (seen.count(row.terms.back().first) == 0) return std::nullopt;
    }
    return found;
  }

  bool add_factor(std::string_view name, std::vector<Index> coordinates, Vector shift,
                  std::shared_ptr<const Set> set) {
    bool shares = false;
    for (const Index j : coordinates) shares = std::exchange(is_taken_[j], 1) != 0 || shares;
    sharing_ += static_cast<std::size_t>(shares);
    if (shift.size() == 0) shift.setZero(set->dimension());
    found_.factors.push_back({{std::move(coordinates), std::move(shift), std::move(set)}, name});
    return true;
  }

  bool add_ball(double p, std::optional<Plain> offsets, double limit) {
    if (!offsets) return false;
    std::vector<Index> order(offsets->coordinates.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(),
              [&](Index a, Index b) { return offsets->coordinates[a] < offsets->coordinates[b]; });
    std::sort(offsets->coordinates.begin(), offsets->coordinates.end());
    return add_factor(p == 1   ? "l1ball"
                      : p == 2 ? "ball"
                               : "lpball",
                      std::move(offsets->coordinates), {},
                      make_norm_ball({p, limit / std::abs(offsets->scale), offsets->shift(order)}));
  }

  // Σ w·|a·x + b|^p ≤ limit
  bool add_sum_of_powers(const Row& row) {
    if (row.count_before(n_) > 0 || row.constant > 0) return false;
    std::vector<Row> bases;
    double p = 0;
    for (const auto& [column, weight] : row.terms) {
      const Operation& operation = operation_at(expansion_, column);
      const double own = operation.kind() == OperationKind::kAbs ? 1 : operation.parameter();
      const bool is_even = operation.kind() == OperationKind::kAbs ||
                           operation.kind() == OperationKind::kAbsPower ||
                           (operation.kind() == OperationKind::kPower && own > 0 && std::fmod(own, 2) == 0);
      if (!is_even || weight < 0 || (p != 0 && own != p)) return false;
      p = own;
      bases.push_back(combined({}, std::pow(weight, 1 / p), arguments_at(expansion_, column)[0]));
    }
    return add_ball(p, plain(bases), std::pow(-row.constant, 1 / p));
  }

  bool add_quadratic(std::optional<Quadratic> q) {
    if (!q || q->least > 0) return false;
    const Index size = q->centre.size();
    Eigenpairs pairs{q->diagonal, {}};
    if (q->factor.size() > 0) pairs = eigenpairs_of(times(q->factor.transpose(), q->factor));
    if (q->factor.size() > 0 && !(pairs.values[size - 1] < kMostEllipsoidCondition * pairs.values[0]))
      return false;
    const Vector radii = ((0 - q->least) / pairs.values.array()).sqrt();
    if (size == 1) {
      for (const double side : {1.0, -1.0})
        add_row({{{q->coordinates[0], side}}, -side * q->centre[0] - radii[0]});
      return true;
    }
    if (are_equal(radii.maxCoeff(), radii.minCoeff()))
      return add_factor("ball", std::move(q->coordinates), {},
                        make_norm_ball({2, radii[0], std::move(q->centre)}));
    return add_factor("ellipsoid", std::move(q->coordinates), {},
                      make_ellipsoid(std::move(q->centre), radii, std::move(pairs.vectors)));
  }

  // weight·‖arguments‖ ≤ −rest
  bool add_cone(const Row& rest, double weight, const std::vector<Row>& arguments) {
    std::optional<Plain> across = plain(arguments);
    const auto [axis, rate] = rest.terms[0];
    if (!across || rate > 0 || std::count(across->coordinates.begin(), across->coordinates.end(), axis) > 0)
      return false;
    across->coordinates.insert(across->coordinates.begin(), axis);
    Vector apex(across->shift.size() + 1);
    apex[0] = 0 - rest.constant / rate;
    apex.tail(across->shift.size()) = across->shift;
    return add_factor("secondorder", std::move(across->coordinates), apex,
                      make_second_order_cone(apex.size(), -rate / (weight * std::abs(across->scale))));
  }

  bool add_matrix_ball(const SupportFunction& norm, std::optional<Plain> matrix, double limit) {
    if (!matrix || !matrix->has_one_sign) return false;
    const bool is_nuclear = norm.parameter() == 1;
    return add_factor(
        is_nuclear ? "nuclearball" : "spectralball", std::move(matrix->coordinates), std::move(matrix->shift),
        (is_nuclear ? make_nuclear_ball : make_spectral_ball)(norm.shape(), limit / std::abs(matrix->scale)));
  }

  bool add_member(const Constraint& constraint, const std::vector<Row>& rows) {
    std::optional<Plain> member = plain(rows);
    return member && member->has_one_sign && member->scale == 1 &&
           add_factor(constraint.set_name, std::move(member->coordinates), std::move(member->shift),
                      constraint.set);
  }

  // ±(X − c·I) ≼ 0
  bool add_matrix(const std::vector<Row>& rows) {
    const std::optional<Plain> matrix = plain(rows);
    const Index order = order_of(static_cast<Index>(rows.size()));
    if (!matrix || !matrix->has_one_sign ||
        matrix->shift != matrix->shift[0] * entries_of(Square::Identity(order, order)))
      return false;
    Spectrum& spectrum = spectra_[matrix->coordinates[0]];
    if (!spectrum.coordinates.empty() && spectrum.coordinates != matrix->coordinates) return false;
    spectrum.coordinates = matrix->coordinates;
    narrow(spectrum.values, matrix->scale, matrix->shift[0]);
    return true;
  }

  // By weight·(value − limit) ≤ 0.
  static void narrow(Interval& range, double weight, double limit) {
    weight > 0 ? range.high = std::min(range.high, limit) : range.low = std::max(range.low, limit);
  }

  // It takes over the linear rows that limit its trace.
  void add_spectrum(Spectrum& spectrum) {
    const Index order = order_of(static_cast<Index>(spectrum.coordinates.size()));
    std::erase_if(linear_, [&](const std::pair<Row, ConeKind>& entry) {
      const auto& [row, cone] = entry;
      if (static_cast<Index>(row.terms.size()) != order) return false;
      const double weight = row.terms[0].second;
      for (Index i = 0; i < order; ++i) {
        if (row.terms[i] != std::pair(spectrum.coordinates[i * (order + 1)], weight)) return false;
      }
      narrow(spectrum.trace, weight, 0 - row.constant / weight);
      if (cone == ConeKind::kZero) narrow(spectrum.trace, -weight, 0 - row.constant / weight);
      return true;
    });
    const bool is_spectraplex = spectrum.values.low == 0 && spectrum.trace.low == spectrum.trace.high;
    add_factor(is_spectraplex ? "spectraplex" : "semidefinite", std::move(spectrum.coordinates), {},
               make_eigenvalue_set(order, spectrum.values, spectrum.trace));
  }

  const Constraints& constraints_;
  Index n_;
  Expansion expansion_;
  Recognised found_;
  std::vector<std::pair<Row, ConeKind>> linear_;
  std::map<Index, Spectrum> spectra_;
  std::vector<char> is_taken_;
  std::size_t sharing_ = 0;
  double entries_ = 0;
};

}  // namespace

Recognised recognise(const Constraints& constraints) { return Recogniser(constraints).recognise(); }

}  // namespace minorant
