#pragma once

#include <cstddef>
#include <new>
#include <span>
#include <type_traits>
#include <vector>

namespace langevin::detail {

/// Keeps the widest vectors from straddling cache lines.
template <class T>
struct CacheLineAllocator {
  using value_type = T;
  static constexpr std::align_val_t alignment{64};

  CacheLineAllocator() = default;
  template <class Other>
  explicit CacheLineAllocator(const CacheLineAllocator<Other>& /*other*/) {}

  T* allocate(std::size_t count) {
    return static_cast<T*>(::operator new(count * sizeof(T), alignment));
  }
  void deallocate(T* memory, std::size_t /*count*/) { ::operator delete(memory, alignment); }
  bool operator==(const CacheLineAllocator&) const = default;
};

using Buffer = std::vector<float, CacheLineAllocator<float>>;

/// One point for each of a few chains, as a flat array: coordinate 0 of every chain, then
/// coordinate 1, and so on. 256 chains on the plane make a batch, and so does one image.
template <class Float>
class BasicBatch {
 public:
  BasicBatch(Float* data, std::size_t dimension, std::size_t chains)
      : data_(data), dimension_(dimension), chains_(chains) {}

  template <class Other>
  requires std::is_convertible_v<Other*, Float*> BasicBatch(const BasicBatch<Other>& other)
      : BasicBatch(other.data(), other.dimension(), other.chains()) {}

  operator std::span<const float>() const { return {data_, size()}; }

  [[nodiscard]] Float* data() const { return data_; }
  [[nodiscard]] std::size_t size() const { return dimension_ * chains_; }
  [[nodiscard]] std::size_t dimension() const { return dimension_; }
  [[nodiscard]] std::size_t chains() const { return chains_; }
  /// The values of one coordinate, chain by chain.
  [[nodiscard]] Float* coordinate(std::size_t index) const { return data_ + index * chains_; }

 private:
  Float* data_;
  std::size_t dimension_;
  std::size_t chains_;
};

using Batch = BasicBatch<float>;
using ConstBatch = BasicBatch<const float>;

/// Any array of floats, as one chain.
template <class Array>
auto asBatch(Array&& values) {
  return BasicBatch(values.data(), values.size(), 1);
}

/// Copies one chain's point to `out`, which has its dimension.
inline Batch copyChain(ConstBatch x, std::size_t chain, Buffer& out) {
  for (std::size_t i = 0; i < out.size(); ++i) out[i] = x.coordinate(i)[chain];
  return asBatch(out);
}

/// Copies one chain's point to a chain of another batch.
inline void copyChain(ConstBatch from, std::size_t fromChain, Batch to, std::size_t toChain) {
  for (std::size_t i = 0; i < from.dimension(); ++i)
    to.coordinate(i)[toChain] = from.coordinate(i)[fromChain];
}

/// Memory for an intermediate result, kept from one step to the next.
class Scratch {
 public:
  [[nodiscard]] bool isBlank() const { return buffer_.empty(); }
  /// A batch of the same shape as `model`, with what was last written there.
  Batch like(ConstBatch model) {
    if (buffer_.size() < model.size()) buffer_.resize(model.size());
    return {buffer_.data(), model.dimension(), model.chains()};
  }

 private:
  Buffer buffer_;
};

}  // namespace langevin::detail
