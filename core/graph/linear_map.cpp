#include "graph/linear_map.hpp"

#include <optional>
#include <utility>

#include "common/products.hpp"

namespace minorant {

// Other layouts of a dense matrix, shared by the copies of its map.
struct LinearMap::Layouts {
  std::shared_ptr<const Matrix> transposed;
  std::optional<HalfMatrix> half;
};

LinearMap LinearMap::identity(Index size) {
  LinearMap map;
  map.rows_ = size;
  map.cols_ = size;
  return map;
}

LinearMap::LinearMap(std::shared_ptr<const Matrix> dense)
    : rows_(dense->rows()),
      cols_(dense->cols()),
      dense_(std::move(dense)),
      layouts_(std::make_shared<Layouts>()) {}

LinearMap::LinearMap(SparseMatrix&& sparse) : rows_(sparse.rows()), cols_(sparse.cols()) {
  auto stored = std::make_shared<SparseMatrix>();
  stored->swap(sparse);
  stored->makeCompressed();
  sparse_ = std::move(stored);
}

const Matrix& LinearMap::dense_transposed() const {
  if (!layouts_->transposed) {
    const bool symmetric = rows_ == cols_ && *dense_ == dense_->transpose();
    layouts_->transposed = symmetric ? dense_ : std::make_shared<const Matrix>(dense_->transpose());
  }
  return *layouts_->transposed;
}

const HalfMatrix* LinearMap::symmetric_half() const {
  if (!layouts_->half && rows_ == cols_ && &dense_transposed() == dense()) layouts_->half.emplace(*dense_);
  return layouts_->half ? &*layouts_->half : nullptr;
}

Index LinearMap::entries() const {
  if (dense_) return dense_->size();
  return sparse_ ? sparse_->nonZeros() : rows_;
}

LinearMap LinearMap::scaled(double factor) const {
  LinearMap map = *this;
  map.scale_ *= factor;
  return map;
}

LinearMap LinearMap::unscaled() const {
  LinearMap map = *this;
  map.scale_ = 1;
  return map;
}

void LinearMap::add_product(const ConstVectorRef& in, VectorRef out) const {
  add_product(in.data(), out.data());
}

void LinearMap::add_transposed_product(const ConstVectorRef& in, VectorRef out) const {
  add_transposed_product(1, in.data(), out.data());
}

void LinearMap::add_product(const double* in, double* out) const {
  if (dense_) return add_dense_product(*dense_, scale_, in, out);
  if (!sparse_) {
    for (Index i = 0; i < rows_; ++i) out[i] += scale_ * in[i];
    return;
  }
  const auto* ends = sparse_->outerIndexPtr() + 1;
  const auto* columns = sparse_->innerIndexPtr();
  const double* values = sparse_->valuePtr();
  for (Index row = 0, entry = 0; row < rows_; ++row) {
    double sum = 0;
    for (; entry < ends[row]; ++entry) sum += values[entry] * in[columns[entry]];
    out[row] += scale_ * sum;
  }
}

void LinearMap::add_transposed_product(double factor, const double* in, double* out) const {
  const double scale = factor * scale_;
  if (dense_) return add_dense_transposed_product(*dense_, scale, in, out);
  if (!sparse_) {
    for (Index i = 0; i < rows_; ++i) out[i] += scale * in[i];
    return;
  }
  const auto* ends = sparse_->outerIndexPtr() + 1;
  const auto* columns = sparse_->innerIndexPtr();
  const double* values = sparse_->valuePtr();
  for (Index row = 0, entry = 0; row < rows_; ++row) {
    const double weight = scale * in[row];
    for (; entry < ends[row]; ++entry) out[columns[entry]] += weight * values[entry];
  }
}

void LinearMap::add_absolute_product(bool transposed, const ConstVectorRef& in, VectorRef out) const {
  if (is_scaled_identity()) {
    out += std::abs(scale_) * in;
    return;
  }
  for (Index row = 0; row < rows_; ++row) {
    if (!dense_) {
      for_each_in_row(row, [&](Index col, double entry) {
        out[transposed ? col : row] += std::abs(entry) * in[transposed ? row : col];
      });
    } else if (transposed) {
      out += std::abs(scale_) * in[row] * dense_->row(row).cwiseAbs().transpose();
    } else {
      out[row] += std::abs(scale_) * dense_->row(row).cwiseAbs().dot(in);
    }
  }
}

void LinearMap::multiply_rows(std::span<const Index> rows, const double* in, double* out) const {
  std::fill_n(out, rows.size(), 0);
  if (dense_) return add_row_products(*dense_, rows.data(), static_cast<Index>(rows.size()), scale_, in, out);
  for (std::size_t i = 0; i < rows.size(); ++i)
    for_each_in_row(rows[i], [&](Index col, double entry) { out[i] += entry * in[col]; });
}

void LinearMap::add_row(Index row, SparseRows& sum) const {
  for_each_in_row(row, [&](Index col, double entry) { sum.add(col, entry); });
}

Vector column_sizes(const std::vector<const LinearMap*>& maps, Index n) {
  Vector sizes = Vector::Zero(n);
  for (const LinearMap* map : maps) {
    for (Index row = 0; row < map->rows(); ++row)
      map->for_each_in_row(
          row, [&](Index col, double entry) { sizes[col] = std::max(sizes[col], std::abs(entry)); });
  }
  return sizes;
}

double spread_of(const Vector& sizes) {
  return std::max(1.0, sizes.maxCoeff() / (sizes.array() > 0).select(sizes, kInfinity).minCoeff());
}

}  // namespace minorant
