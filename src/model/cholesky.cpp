#include "model/cholesky.h"

#include <algorithm>
#include <cmath>

#include "model/pairs.h"

namespace plp {
namespace {

// A Givens rotation, or a hyperbolic one in its stable mixed form.
template <bool kHyperbolic, typename Number>
void rotate(Number& r, Number& v, double cosine, double sine, double secant) {
  const Number old = r;
  r = kHyperbolic ? (r - sine * v) * secant : cosine * r + sine * v;
  v = cosine * v - sine * (kHyperbolic ? r : old);
}

template <bool kHyperbolic>
void rotateRows(double* r, double* v, size_t count, double cosine, double sine) {
  const double secant = kHyperbolic ? 1 / cosine : 0;
  size_t j = 0;
  for (; j + 2 <= count; j += 2) {
    Pair rPair = loadPair(r + j);
    Pair vPair = loadPair(v + j);
    rotate<kHyperbolic>(rPair, vPair, cosine, sine, secant);
    storePair(r + j, rPair);
    storePair(v + j, vPair);
  }
  if (j < count) rotate<kHyperbolic>(r[j], v[j], cosine, sine, secant);
}

double dot(const double* a, const double* b, size_t count) {
  Pair sums{};
  size_t j = 0;
  for (; j + 4 <= count; j += 4) {
    sums += loadPair(a + j) * loadPair(b + j) + loadPair(a + j + 2) * loadPair(b + j + 2);
  }
  double sum = sums[0] + sums[1];
  for (; j < count; ++j) sum += a[j] * b[j];
  return sum;
}

}  // namespace

void Cholesky::reserve(size_t size) {
  if (size <= stride_) return;
  const size_t stride = size + size / 4;
  std::vector<double> entries(stride * stride);
  for (size_t i = 0; i < size_; ++i) std::copy_n(row(i), size_, &entries[i * stride]);
  entries_.swap(entries);
  stride_ = stride;
}

void Cholesky::append(PanelEntry* entries, const double* damping, size_t count) {
  const size_t first = size_;
  size_ += count;
  for (size_t i = 0; i < size_; ++i) {
    double* r = row(i);
    double* lanes = entries[i].data();
    if (i >= first) r[i] = std::sqrt(std::max(lanes[i - first], 0.0) + damping[i - first]);
    const double inverse = 1 / r[i];
    for (size_t j = std::max(first, i + 1); j < size_; ++j) r[j] = lanes[j - first] * inverse;
    const std::array<Pair, 4> solved{loadPair(lanes) * inverse, loadPair(lanes + 2) * inverse,
                                     loadPair(lanes + 4) * inverse, loadPair(lanes + 6) * inverse};
    for (size_t j = i + 1; j < size_; ++j) {
      const double weight = r[j];
      if (weight == 0) continue;
      double* later = entries[j].data();
      storePair(later, loadPair(later) - weight * solved[0]);
      storePair(later + 2, loadPair(later + 2) - weight * solved[1]);
      storePair(later + 4, loadPair(later + 4) - weight * solved[2]);
      storePair(later + 6, loadPair(later + 6) - weight * solved[3]);
    }
  }
}

void Cholesky::setDiagonal(const double* diagonal, size_t size) {
  size_ = size;
  for (size_t i = 0; i < size; ++i) {
    std::fill_n(row(i), size, 0.0);
    row(i)[i] = std::sqrt(diagonal[i]);
  }
}

void Cholesky::remove(size_t index) {
  --size_;
  std::vector<double> removed(size_);
  std::copy_n(row(index) + index + 1, size_ - index, removed.data() + index);
  for (size_t i = 0; i < size_; ++i) {
    const size_t first = std::max(i, index);
    std::copy_n(row(i < index ? i : i + 1) + first + 1, size_ - first, row(i) + first);
  }
  update(removed.data(), index);
}

void Cholesky::update(double* v, size_t first) {
  for (size_t i = first; i < size_; ++i) {
    if (v[i] == 0) continue;
    double* r = row(i) + i;
    const double pivot = std::sqrt(*r * *r + v[i] * v[i]);
    rotateRows<false>(r + 1, v + i + 1, size_ - i - 1, *r / pivot, v[i] / pivot);
    *r = pivot;
  }
}

bool Cholesky::downdate(double* v, const double* damping) {
  for (size_t i = 0; i < size_; ++i) {
    if (v[i] == 0) continue;
    double* r = row(i) + i;
    const double square = (*r - v[i]) * (*r + v[i]);
    if (!(square > damping[i] / 2 && square > 1e-13 * *r * *r)) return false;
    const double pivot = std::sqrt(square);
    rotateRows<true>(r + 1, v + i + 1, size_ - i - 1, pivot / *r, v[i] / *r);
    *r = pivot;
  }
  return true;
}

void Cholesky::solve(double* v) const {
  for (size_t i = 0; i < size_; ++i) {
    v[i] /= row(i)[i];
    if (v[i] != 0) addMultiple(v + i + 1, row(i) + i + 1, -v[i], size_ - i - 1);
  }
  for (size_t i = size_; i-- > 0;) {
    v[i] = (v[i] - dot(v + i + 1, row(i) + i + 1, size_ - i - 1)) / row(i)[i];
  }
}

}  // namespace plp
