// People with any number of rows, for tests of sensitivities.
#pragma once

#include "support/instances.h"

namespace plp::test {

// A random population that changes one person at a time. Its rows come in a new order each time.
class Population {
 public:
  struct Form {
    std::vector<Side> sides;
    bool ids;
    bool groups;
    Neighbours neighbours;
    Storage storage = Storage::Floats;
  };

  Population(uint64_t seed, Form form);

  // Replaces one person; or, for that relation, adds or removes one.
  void step();

  [[nodiscard]] std::vector<Rows> rows();
  [[nodiscard]] PrivateRows loaded() { return load(rows(), 0, form.neighbours, form.storage); }

  Random random;
  Form form;
  int cols;

 private:
  struct Person {
    uint8_t group;
    std::vector<Rows> rows;  // of one row each
  };

  Person draw(Side side);

  // The first of them keep every side from being empty, and never change.
  std::vector<Person> people_;
};

}  // namespace plp::test
