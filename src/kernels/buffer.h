#pragma once

#include <cstddef>
#include <memory>
#include <utility>

namespace plp {

// An array of numbers that are not set at first. A vector would write each of them twice.
template <typename Number>
class Buffer {
 public:
  Buffer() = default;
  explicit Buffer(size_t size) : size_(size), numbers_(new Number[size]) {}
  Buffer(Buffer&& other) noexcept { *this = std::move(other); }
  Buffer& operator=(Buffer&& other) noexcept {
    size_ = std::exchange(other.size_, 0);
    numbers_ = std::move(other.numbers_);
    return *this;
  }

  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] Number* data() { return numbers_.get(); }
  [[nodiscard]] const Number* data() const { return numbers_.get(); }
  Number& operator[](size_t index) { return numbers_[index]; }
  const Number& operator[](size_t index) const { return numbers_[index]; }

 private:
  size_t size_ = 0;
  std::unique_ptr<Number[]> numbers_;  // NOLINT(modernize-avoid-c-arrays)
};

}  // namespace plp
