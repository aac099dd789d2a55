#include "solvers/runaway_warning.h"

namespace plp {

std::vector<Warning> runawayWarning(const Variables& variables, const Flags& runaways, Side side) {
  constexpr int kMostNamed = 5;
  std::string names;
  int count = 0;
  for (Eigen::Index j = 0; j < runaways.size(); ++j) {
    if (runaways[j] && ++count <= kMostNamed)
      names += (count == 1 ? "" : ", ") + variables.label(j);
  }
  if (count == 0) return {};
  if (count > kMostNamed) names += " and " + std::to_string(count - kMostNamed) + " more";
  return {{"runaway-variable",
           (side == Side::Packing ? "Almost no row limits " : "Nothing puts a cost on ") + names +
               ", so the method stopped the growth by itself and the value means little. Set "
               "`upper`, or add a rule."}};
}

}  // namespace plp
