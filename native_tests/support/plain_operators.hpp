#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "langevin/image_model.hpp"
#include "langevin/support/picture_view.hpp"

// Each operator written straight from its definition, in double precision.
namespace langevin::test {

struct Plane {
  Plane(std::int64_t columns, std::int64_t rows)
      : width(columns), height(rows), values(static_cast<std::size_t>(columns * rows)) {}
  Plane(detail::Shape shape, const auto* first)
      : width(static_cast<std::int64_t>(shape.width)),
        height(static_cast<std::int64_t>(shape.height)),
        values(first, first + shape.pixels()) {}

  double& operator()(std::int64_t row, std::int64_t column) {
    return *(values.begin() + row * width + column);
  }

  void forEachPixel(auto use) const {
    for (std::int64_t i = 0; i < width * height; ++i) use(i / width, i % width);
  }

  std::int64_t width;
  std::int64_t height;
  std::vector<double> values;
};

inline std::int64_t inside(std::int64_t index, std::int64_t length, Boundary boundary) {
  while (index < 0 || index >= length) {
    if (boundary == Boundary::Periodic) {
      index += index < 0 ? length : -length;
    } else {
      index = index < 0 ? -1 - index : 2 * length - 1 - index;
    }
  }
  return index;
}

inline Plane convolved(Plane x, Plane kernel, Boundary boundary) {
  const bool isOpen = boundary == Boundary::Open;
  const std::int64_t left = isOpen ? kernel.width / 2 : 0;
  const std::int64_t top = isOpen ? kernel.height / 2 : 0;
  Plane out(x.width - 2 * left, x.height - 2 * top);
  out.forEachPixel([&](auto row, auto column) {
    kernel.forEachPixel([&](auto i, auto j) {
      out(row, column) +=
          kernel(i, j) * x(inside(top + row - i + kernel.height / 2, x.height, boundary),
                           inside(left + column - j + kernel.width / 2, x.width, boundary));
    });
  });
  return out;
}

inline Plane plainly(const Blur& blur, const Plane& x) {
  Plane kernel(blur.size, blur.size);
  double total = 0;
  kernel.forEachPixel([&](auto i, auto j) {
    total += kernel(i, j) =
        std::exp(-std::pow(std::hypot(i - blur.size / 2, j - blur.size / 2) / blur.sigma, 2) / 2);
  });
  for (double& tap : kernel.values) tap /= total;
  return convolved(x, kernel, blur.boundary);
}

inline Plane plainly(const KernelOperator& op, const Plane& x) {
  return convolved(x, {{op.kernel.shape(1), op.kernel.shape(0)}, op.kernel.data()}, op.boundary);
}

inline Plane plainly(const MaskOperator& op, Plane x) {
  x.forEachPixel([&](auto row, auto column) { x(row, column) *= op.keep(row, column); });
  return x;
}

inline Plane plainly(const DownsampleOperator& op, Plane x) {
  Plane out(x.width / op.factor, x.height / op.factor);
  x.forEachPixel([&](auto row, auto column) {
    out(row / op.factor, column / op.factor) += x(row, column) / std::pow(op.factor, 2);
  });
  return out;
}

inline Plane plainly(const FourierOperator& op, Plane x) {
  // A convolution with the sum of the kept waves.
  Plane waves(x.width, x.height);
  const auto pixels = static_cast<double>(x.values.size());
  x.forEachPixel([&](auto down, auto across) {
    if (op.keep(down, across) +
            op.keep((x.height - down) % x.height, (x.width - across) % x.width) ==
        0)
      return;
    waves.forEachPixel([&](auto i, auto j) {
      const auto turns =
          (i - x.height / 2) * down * x.width + (j - x.width / 2) * across * x.height;
      waves(i, j) += std::cos(2 * std::numbers::pi * static_cast<double>(turns) / pixels) / pixels;
    });
  });
  return convolved(x, waves, Boundary::Periodic);
}

inline Plane plainly(const MatrixOperator& op, Plane x) {
  Plane out(op.output.width, op.output.height);
  for (std::size_t i = 0; i < op.values.size(); ++i)
    out(0, op.rows[i]) += op.values[i] * x(0, op.columns[i]);
  return out;
}

/// Seen from a direction, Joseph's pixel is a triangle of the area 1.
inline Plane plainly(const RadonOperator& op, Plane x) {
  const auto fromMiddle = [](std::int64_t i, std::int64_t count) {
    return static_cast<double>(2 * i + 1 - count) / 2;
  };
  Plane out(
      op.detectors.value_or(static_cast<std::int64_t>(std::ceil(std::hypot(x.width, x.height)))),
      std::ssize(op.angles));
  out.forEachPixel([&](auto view, auto detector) {
    const double angle = op.angles[static_cast<std::size_t>(view)] * std::numbers::pi / 180;
    const double halfWidth = std::max(std::abs(std::cos(angle)), std::abs(std::sin(angle)));
    x.forEachPixel([&](auto row, auto column) {
      const double place = fromMiddle(column, x.width) * std::cos(angle) -
                           fromMiddle(row, x.height) * std::sin(angle);
      const double gap = std::abs(place - fromMiddle(detector, out.width));
      out(view, detector) += x(row, column) * std::max(1 - gap / halfWidth, 0.0) / halfWidth;
    });
  });
  return out;
}

inline Plane plainly(const ImageModel& model, Plane x) {
  if (model.blur) x = plainly(*model.blur, x);
  for (const ImageOperator& each : model.operators)
    x = std::visit([&](const auto& op) { return plainly(op, x); }, each);
  return x;
}

}  // namespace langevin::test
