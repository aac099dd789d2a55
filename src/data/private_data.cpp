// Each private statistic goes from its kernel straight to a mechanism.
#include "data/private_data.h"

#include "data/vault.h"
#include "kernels/choice_scores.h"
#include "kernels/count_statistics.h"
#include "kernels/flat_rows.h"
#include "kernels/gain_sums.h"
#include "kernels/magnitude_counts.h"
#include "kernels/row_totals.h"
#include "kernels/scattered_counts.h"
#include "kernels/share_sums.h"

namespace plp {
namespace {

NoisySums release(Vault& vault, std::string_view step, const PrivateSums& sums) {
  return GaussianMechanism(vault.accountant, step).release(sums);
}

size_t select(Vault& vault, std::string_view step, const PrivateScores& scores) {
  return ExponentialMechanism(vault.accountant, step).select(scores);
}

// The kernels read one number for each column, without looking at the length.
void checkSize(const Vault& vault, const Vector& vector) {
  require(static_cast<size_t>(vector.size()) == vault.rows.cols(), "one number for each column");
}

void checkSample(Sample sample) { require(sample.piles > 0, "a pile to sample"); }

void checkLevels(const Levels& levels) {
  require(levels.octaves >= 0 && levels.octaves <= 2048 && levels.bits >= 0 && levels.bits <= 8,
          "levels within range");
}

NoisyShares byGroupAndSide(const PrivateRows& rows, const NoisySums& released) {
  const auto& [values, sigma] = released;
  const auto cols = static_cast<Eigen::Index>(rows.cols());
  NoisyShares noisy{{}, sigma};
  for (Eigen::Index next = 0; next < values.size(); ++next) {
    ShareSums sums{Vector::Zero(cols), Vector::Zero(cols)};
    for (const RowStore& store : rows.sides) {
      (store.side == Side::Packing ? sums.packing : sums.covering) = values.segment(next, cols);
      next += cols;
    }
    sums.tally = values[next];
    noisy.groups.push_back(sums);
  }
  return noisy;
}

}  // namespace

PrivateData::PrivateData(std::unique_ptr<Vault> vault) : vault_(std::move(vault)) {}

PrivateData::~PrivateData() = default;

Sample PrivateData::stored() const { return vault_->rows.stored; }

int64_t PrivateData::usesLeft(std::string_view step) const {
  return vault_->accountant.usesLeft(step);
}

NoisyShares PrivateData::sumShares(std::string_view step, const ShareQuery& asked) {
  // `respond` is the method's own code and runs during the pass, so it must not reach this query.
  const ShareQuery query = asked;  // NOLINT(performance-unnecessary-copy-initialization)
  checkSample(query.sample);
  checkSize(*vault_, query.x);
  checkSize(*vault_, query.scale);
  return byGroupAndSide(vault_->rows, release(*vault_, step, plp::sumShares(vault_->rows, query)));
}

NoisyShares PrivateData::sumGains(std::string_view step, const GainQuery& query) {
  checkSample(query.sample);
  for (const Vector* vector : {&query.off, &query.on, &query.mean}) checkSize(*vault_, *vector);
  for (const Vector& draw : query.draws) checkSize(*vault_, draw);
  return byGroupAndSide(vault_->rows, release(*vault_, step, plp::sumGains(vault_->rows, query)));
}

NoisySums PrivateData::sumWords(std::string_view step, const LadderQuery& query) {
  for (const Vector& rung : query.rungs) checkSize(*vault_, rung);
  const PrivateRows& rows = vault_->rows;
  const bool streamed = rows.stored.share() < 1 && !query.rungs.empty();
  require(!streamed || vault_->streamed, "the rows once more");
  const auto same = [](const Vector& a, const Vector& b) { return (a == b).all(); };
  const Points& last = vault_->talliedRungs;
  std::vector<Tally>& tallies = vault_->tallies;
  if (tallies.empty() ||
      !std::equal(last.begin(), last.end(), query.rungs.begin(), query.rungs.end(), same)) {
    tallies = streamed ? vault_->streamed->of(query.rungs) : tallyStored(rows, query.rungs);
    vault_->talliedRungs = query.rungs;
  }
  return release(*vault_, step, plp::sumWords(rows, query, tallies));
}

NoisySums PrivateData::sumRows(std::string_view step, const Vector& unit, double clip) {
  checkSize(*vault_, unit);
  const auto [values, sigma] = release(*vault_, step, plp::sumRows(vault_->rows, unit, clip));
  return {values * clip, sigma * clip};
}

Chosen PrivateData::choose(std::string_view step, const Choice& choice) {
  checkSample(choice.sample);
  for (const Candidates& list : choice.lists) {
    for (const Vector& point : list.points) checkSize(*vault_, point);
  }
  const double temperature = vault_->accountant.receipt().noise(step);
  Chosen chosen{0, select(*vault_, step, scoreChoice(vault_->rows, choice, temperature))};
  while (chosen.index >= choice.lists[chosen.list].points.size()) {
    chosen.index -= choice.lists[chosen.list++].points.size();
  }
  return chosen;
}

double PrivateData::chooseLength(std::string_view step, const Vector& unit, const Levels& levels,
                                 double above) {
  checkLevels(levels);
  checkSize(*vault_, unit);
  return levels.at(
      select(*vault_, step, quantileScores(countLengths(vault_->rows, unit, levels), above)));
}

std::optional<double> PrivateData::chooseCommonValue(std::string_view step, const ValueCells& cells,
                                                     double few, Sample sample) {
  checkSample(sample);
  require(cells.size() > 0 && cells.size() < 1U << 20U, "cells within range");
  const size_t cell = select(*vault_, step, flatRowScores(vault_->rows, cells, few, sample));
  return cell < cells.size() ? std::optional(cells.lowestIn(cell)) : std::nullopt;
}

std::vector<size_t> PrivateData::chooseMagnitudes(std::string_view step,
                                                  const MagnitudeQuery& query) {
  checkLevels(query.levels);
  checkSize(*vault_, query.normalisation.base);
  checkSize(*vault_, query.normalisation.unit);
  std::span<const RowStore> stores = vault_->plainRows();
  if (query.side) stores = query.side == Side::Packing ? stores.first(1) : stores.last(1);
  const auto levels = static_cast<Eigen::Index>(query.levels.count());
  const Vector bonus = Vector::LinSpaced(levels, 0, static_cast<double>(levels - 1)) *
                       -std::ceil(query.penalty.value_or(0));
  std::vector<size_t> chosen;
  for (const PrivateCounts& counts : countMagnitudes(stores, query.normalisation, query.magnitude,
                                                     query.levels, *vault_->rows.context)) {
    chosen.push_back(select(*vault_, step,
                            query.penalty ? withBonus(fewestScores(counts), bonus)
                                          : quantileScores(counts, query.above)));
  }
  return chosen;
}

}  // namespace plp
