// Solves problems from files with any Tuning, natively. tests/tune/search.js drives it.
//
// Each line of input is: file epsilon maxViolated seed [field value]...
// Each line of output is: solved x...
#include <fstream>
#include <iostream>
#include <map>
#include <sstream>

#include "session/session.h"

namespace plp {
namespace {

struct Block {
  Side side;
  std::vector<double> bounds;
  std::vector<float> values;
  std::vector<uint32_t> starts;
  std::vector<uint32_t> columns;
  std::vector<uint32_t> people;
  std::vector<uint8_t> groups;
};

struct Case {
  Shape shape;
  Statement statement;
  Options options;
  std::vector<Block> blocks;
};

// A file is a series of lists of doubles, each after its length.
template <typename Number = double>
std::vector<Number> nextList(std::istream& file) {
  double size = 0;
  file.read(reinterpret_cast<char*>(&size), sizeof size);
  std::vector<double> list(static_cast<size_t>(size));
  file.read(reinterpret_cast<char*>(list.data()), static_cast<std::streamsize>(size * sizeof size));
  return {list.begin(), list.end()};
}

Vector nextVector(std::istream& file) {
  std::vector<double> list = nextList(file);
  return Eigen::Map<Vector>(list.data(), static_cast<Eigen::Index>(list.size()));
}

Case readCase(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  Case made;
  Shape& shape = made.shape;
  const Vector header = nextVector(file);
  shape = checkedShape(static_cast<Kind>(header[0]), header[1], header[2], header[3], header[4],
                       header[5]);
  shape.goal = static_cast<Goal>(header[6]);
  shape.total = header[7] > 0;
  shape.hasRules = header[8] > 0;
  shape.packingIds = shape.coveringIds = header[4] > 0;
  if (header[9] > 0) made.options.maxViolatedPerGroup = header[9];
  shape.hasWhole = shape.yesOrNo = header[10] > 0;
  made.statement.whole = Flags::Constant(shape.cols, shape.hasWhole);
  made.statement.groups.resize(static_cast<size_t>(shape.groups));
  made.statement.variables = {nextVector(file), nextVector(file), nextVector(file), {}};
  for (int k = 0; k < header[8]; ++k) {
    const Vector numbers = nextVector(file);
    Rule rule{{}, numbers[0], numbers[1]};
    for (int j = 0; j < shape.cols; ++j) {
      if (numbers[2 + j] != 0) rule.terms.push_back({j, numbers[2 + j]});
    }
    made.statement.rules.push_back(rule);
  }
  for (const Side side : {Side::Packing, Side::Covering}) {
    if (!shape.has(side)) continue;
    made.blocks.push_back({side, nextList(file), nextList<float>(file), nextList<uint32_t>(file),
                           nextList<uint32_t>(file), nextList<uint32_t>(file),
                           nextList<uint8_t>(file)});
  }
  return made;
}

void answer(const std::string& line) {
  static std::map<std::string, Case> cases;
  std::istringstream words(line);
  std::string path;
  words >> path;
  if (!cases.contains(path)) cases[path] = readCase(path);
  const Case& problem = cases[path];
  Options options = problem.options;
  options.delta = 1e-6;
  uint64_t seed = 0;
  words >> options.epsilon >> options.maxViolated >> seed;
  // Tuning holds doubles alone, and fields are given by their place.
  for (size_t field = 0; words >> field;)
    words >> reinterpret_cast<double*>(&options.tuning)[field];

  Session session(problem.shape, problem.statement, options, unsafeSeededSource(~seed));
  Context context;
  session.prepare(context);
  const auto addRows = [&] {
    for (const auto& [side, bounds, values, starts, columns, people, groups] : problem.blocks) {
      session.addRows(side, RowChunk<float>{bounds, values, starts, columns, people, groups});
    }
  };
  addRows();
  ExactNoise noise(unsafeSeededSource(seed));
  if (session.propose(noise, context)) addRows();
  const Result result = session.certify();
  std::cout << result.solved;
  for (const double value : result.x) std::cout << ' ' << value;
  std::cout << std::endl;
}

}  // namespace
}  // namespace plp

int main() try {
  std::cout.precision(17);
  for (std::string line; std::getline(std::cin, line);) plp::answer(line);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
