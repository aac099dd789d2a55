#include "kernels/choice_scores.h"

#include "kernels/count_statistics.h"

namespace plp {
namespace {

// In a choice of the fewest, a person past a group's aim weighs as much as this many others.
constexpr int kGroupWeight = 3;

// A person with rows on both sides may be replaced by one who counts on the other side, which moves
// the difference by 2. A row that is a person keeps its side, and then moves it by 1.
PrivateScores balanceScores(const PrivateRows& rows, const Choice& choice, const Points& chain) {
  PrivateCounts difference{std::vector<int64_t>(chain.size())};
  for (const RowStore& store : rows.sides) {
    const PrivateCounts counts =
        countViolations(rows, chain, Layout::Chain,
                        {.sample = choice.sample, .side = store.side, .most = choice.most});
    for (size_t k = 0; k < chain.size(); ++k) {
      difference.values[k] += store.side == Side::Packing ? counts.values[k] : -counts.values[k];
    }
  }
  PrivateScores scores = boldestScores(excessOf(difference, choice.aim));
  if (rows.byPerson() && rows.sides.size() == 2 && rows.neighbours == Neighbours::Replace) {
    scores.sensitivity = 2;
  }
  return scores;
}

PrivateScores scoreList(const PrivateRows& rows, const Choice& choice, const Candidates& list) {
  if (choice.score == Score::Balance) return balanceScores(rows, choice, list.points);
  const bool byGroup = choice.groupAims.size() > 0;
  const PrivateCounts counts =
      countViolations(rows, list.points, list.layout,
                      {.sample = choice.sample, .byGroup = byGroup, .most = choice.most});
  if (choice.score == Score::Fewest) {
    if (!byGroup) return fewestScores(counts);
    return combined(fewestScores(counts), kGroupWeight,
                    withinScores(excessOf(counts, HUGE_VAL, choice.groupAims)));
  }
  const PrivateCounts excess = excessOf(counts, choice.aim, choice.groupAims);
  return choice.score == Score::Boldest ? boldestScores(excess) : withinScores(excess);
}

}  // namespace

// Every list has the same score, and so the same sensitivity.
PrivateScores scoreChoice(const PrivateRows& rows, const Choice& choice, double temperature) {
  PrivateScores all;
  for (const Candidates& list : choice.lists) {
    Vector bonus = Vector::Zero(static_cast<Eigen::Index>(list.points.size()));
    if (list.prior.size() > 0) bonus = list.prior * temperature;
    const PrivateScores scores = withBonus(scoreList(rows, choice, list), bonus);
    for (const int64_t score : scores.values) all.values.push_back(score);
    all.sensitivity = scores.sensitivity;
  }
  return all;
}

}  // namespace plp
