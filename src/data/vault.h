#pragma once

#include <utility>

#include "kernels/streamed_tally.h"
#include "privacy/accountant.h"
#include "problem/error.h"

namespace plp {

struct Vault {
  Vault(PrivateRows loaded, Receipt receipt, Noise& noise)
      : rows(std::move(loaded)), accountant(std::move(receipt), noise) {
    require(rows.neighbours == accountant.receipt().neighbours, "the relation on the receipt");
  }

  // The paper's sensitivities are for replacing one row.
  [[nodiscard]] const std::vector<RowStore>& plainRows() const {
    require(!rows.byPerson() && rows.neighbours == Neighbours::Replace, "one row for each person");
    return rows.sides;
  }

  PrivateRows rows;
  Accountant accountant;
  std::optional<StreamedTally> streamed = {};  // of the second pass, if there is one
  // A ladder is read many times, and tallied once.
  Points talliedRungs = {};
  std::vector<Tally> tallies = {};
};

}  // namespace plp
