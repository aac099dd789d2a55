#include "support/population.h"

#include <algorithm>
#include <array>
#include <utility>

namespace plp::test {

Population::Population(uint64_t seed, Form given)
    : random(seed), form(std::move(given)), cols(std::array{1, 2, 5, 9}[random() % 4]) {
  // Enough for people's rows to fall into several blocks, sometimes.
  const size_t count = form.sides.size() + std::array<size_t, 4>{2, 2, 9, 70}[random() % 4];
  for (size_t k = 0; k < count; ++k) people_.push_back(draw(form.sides[k % form.sides.size()]));
}

Population::Person Population::draw(Side side) {
  Person person{static_cast<uint8_t>(random() % kGroups), {}};
  const int count = form.ids ? std::array{1, 2, 3, 7, 40}[random() % 5] : 1;
  const bool tied = random() % 2 == 0;
  const bool hostile = random() % 2 == 0;
  for (int k = 0; k < count; ++k) {
    const Side own = k == 0 || random() % 2 == 0 ? side : form.sides[random() % form.sides.size()];
    Rows row = randomRows(random, own, 1, cols, uniform(random, 0.2, 1));
    if (hostile) makeHostile(random, row, 0);
    if (tied) {
      // Rows in different columns with the same load, at equal x.
      row.entries = 0;
      row.entries(0, static_cast<Eigen::Index>(random() % cols)) = row.bounds[0] = 1;
    }
    person.rows.push_back(row);
  }
  return person;
}

void Population::step() {
  const size_t fixed = form.sides.size();
  const Side anySide = form.sides[random() % fixed];
  if (form.neighbours == Neighbours::AddRemove && (people_.size() == fixed || random() % 2 == 0)) {
    people_.push_back(draw(anySide));
    return;
  }
  Person& person = people_[fixed + random() % (people_.size() - fixed)];
  if (form.neighbours == Neighbours::Replace) {
    person = draw(form.ids ? anySide : person.rows[0].side);
  } else {
    std::swap(person, people_.back());
    people_.pop_back();
  }
}

std::vector<Rows> Population::rows() {
  std::vector<Rows> sides;
  for (const Side side : form.sides) {
    std::vector<std::pair<uint32_t, const Rows*>> owned;
    for (uint32_t person = 0; person < people_.size(); ++person) {
      for (const Rows& row : people_[person].rows) {
        if (row.side == side) owned.emplace_back(person, &row);
      }
    }
    std::shuffle(owned.begin(), owned.end(), random);
    Rows all{side, Matrix(owned.size(), cols), Vector(owned.size())};
    Eigen::Index i = 0;
    for (const auto& [person, row] : owned) {
      all.entries.row(i) = row->entries;
      all.bounds[i++] = row->bounds[0];
      if (form.ids) all.people.push_back(person);
      if (form.groups) all.groups.push_back(people_[person].group);
    }
    sides.push_back(all);
  }
  return sides;
}

}  // namespace plp::test
