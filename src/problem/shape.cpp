#include "problem/shape.h"

#include <string>

#include "problem/error.h"
#include "problem/text.h"

namespace plp {
namespace {

void checkLimit(double size, double limit, const std::string& what, const std::string& cure) {
  if (size <= limit) return;
  fail(ErrorCode::TooLarge, "The problem has " + countText(size) + " " + what + "; the limit is " +
                                countText(limit) + ". " + cure);
}

void checkHasRows(Side side, double rows) {
  if (rows >= 1) return;
  fail(ErrorCode::InvalidProblem,
       std::string(nameOf(side)) + ".A has no rows. Give it one row per person.");
}

}  // namespace

Shape checkedShape(Kind kind, double packingRows, double coveringRows, double cols, double people,
                   double groups) {
  if (kind != Kind::Covering) checkHasRows(Side::Packing, packingRows + people);
  if (kind != Kind::Packing) checkHasRows(Side::Covering, coveringRows + people);
  if (!(cols >= 1)) {
    fail(ErrorCode::InvalidProblem, "A has no columns. Give it one column per variable.");
  }
  checkLimit(packingRows + coveringRows, kMaxRows, "rows", "Solve on a random sample of them.");
  checkLimit(cols, kMaxCols, "variables", "Merge or drop some.");
  checkLimit(people, kMaxRows, "people", "Solve on a random sample of them.");
  checkLimit(groups, kMaxGroups, "groups", "Merge some.");
  return {.kind = kind,
          .packingRows = static_cast<int64_t>(packingRows),
          .coveringRows = static_cast<int64_t>(coveringRows),
          .cols = static_cast<int>(cols),
          .statedPeople = static_cast<int64_t>(people),
          .groups = static_cast<int>(groups)};
}

Shape publicShape(Shape shape, int64_t headcount) {
  if (headcount > 0) shape.statedPeople = headcount;
  if (headcount > 0 || shape.byPerson()) shape.packingRows = shape.coveringRows = 0;
  return shape;
}

void checkTolerance(double tolerance) {
  if (tolerance >= 0 && tolerance < 1) return;
  fail(ErrorCode::InvalidOptions, "tolerance is " + numberText(tolerance) +
                                      ". Give a share from 0 up to, but not including, 1.");
}

void checkEntries(double entries, bool sparse) {
  if (sparse) {
    checkLimit(entries, kMaxSparseEntries, "non-zero entries", "Solve on a random sample of rows.");
  } else {
    checkLimit(entries, kMaxDenseEntries, "entries",
               "Pass a sparse matrix as CSR, or solve on a random sample of rows.");
  }
}

}  // namespace plp
