// The one door between a method and the rows. It gives only noisy answers, each charged to the step
// of the receipt that the method names, and sets every sensitivity itself. So a mistake in
// src/solvers can spoil an answer but cannot leak a row.
#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "privacy/noisy_sums.h"
#include "queries/choice.h"
#include "queries/gains.h"
#include "queries/ladder.h"
#include "queries/paper.h"
#include "queries/shares.h"
#include "queries/value_cells.h"

namespace plp {

// The rows, who owns them, the neighbour relation and the accountant. Methods never see its
// definition, which is in data/vault.h.
struct Vault;

class PrivateData {
 public:
  explicit PrivateData(std::unique_ptr<Vault> vault);
  ~PrivateData();
  PrivateData(const PrivateData&) = delete;
  PrivateData& operator=(const PrivateData&) = delete;

  // The people whose rows are stored, and whom every query but sumWords reads at the most. It
  // follows from public sizes.
  [[nodiscard]] Sample stored() const;
  // For a release that reads everyone. It follows from the calls so far.
  [[nodiscard]] int64_t usesLeft(std::string_view step) const;

  // These take one use of a Gaussian step.

  NoisyShares sumShares(std::string_view step, const ShareQuery& query);
  NoisyShares sumGains(std::string_view step, const GainQuery& query);
  // It counts everyone. If not all are stored, its rungs must be those that the method proposed.
  NoisySums sumWords(std::string_view step, const LadderQuery& query);
  // The sums of the columns times `unit`, with each person cut to a length of `clip`.
  NoisySums sumRows(std::string_view step, const Vector& unit, double clip);

  // These take one use of an exponential step.

  Chosen choose(std::string_view step, const Choice& choice);
  // The level that about `above` people's lengths reach, as sumRows measures them.
  double chooseLength(std::string_view step, const Vector& unit, const Levels& levels,
                      double above);
  // The one value, over b, that the non-zero entries have in all but a `few` people's rows, if any.
  std::optional<double> chooseCommonValue(std::string_view step, const ValueCells& cells,
                                          double few, Sample sample);
  // The index of a level; for Magnitude::EachEntry, one for each column, at one use each.
  std::vector<size_t> chooseMagnitudes(std::string_view step, const MagnitudeQuery& query);

 private:
  friend class Oracle;
  std::unique_ptr<Vault> vault_;
};

}  // namespace plp
