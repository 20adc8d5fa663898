#pragma once

#include "langevin/image_operators.hpp"
#include "langevin/operators/linear_operator.hpp"
#include "langevin/settings/setting.hpp"

// What the members of `ImageModel::operators` share. Each is a LinearOperator with
//
//   static constexpr std::string_view name, its `kind` in JavaScript;
//   a constructor (field, Shape input, its settings), where `field` is its name in messages;
//   and those of the members below that it needs.
namespace langevin::detail {

template <class Own>
struct OperatorDeclaration {
  using Settings = Own;

  /// Its numbers and words.
  static Fields<Own> settings() { return {}; }
  /// Calls `use(name, member)` for each of its pictures, sizes and arrays.
  static void forEachPart(Own& /*own*/, auto /*use*/) {}
  /// The shape that it turns into `output`.
  static Shape inputFor(const std::string& /*field*/, Shape output, const Own& /*own*/) {
    return output;
  }
  /// The columns and rows that are cut off on either side of its result. An open edge has them,
  /// since only what lies within does not depend on the pixels beyond the edge.
  static Shape marginOf(const Own& /*own*/) { return {}; }
};

template <auto Member>
auto boundarySetting() {
  return field<Member>(
      {.name = "boundary", .kind = Setting::Kind::Word, .words = {"reflect", "periodic", "open"}});
}

Shape shapeOf(const std::string& field, PictureSize size);

/// Refuses a shape that is not the one needed, which is the size of `whose`.
void checkSide(const std::string& field, Shape given, Shape needed, const char* whose);

/// Refuses all but a picture of this shape that holds 0 and 1, and 1 at least once.
Buffer checkedMarks(const std::string& field, const Picture& marks, Shape shape);

}  // namespace langevin::detail
