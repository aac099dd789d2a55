// The core as JavaScript sees it. bindings/ts/core/module.ts describes the other side.
#include <emscripten.h>
#include <emscripten/bind.h>

#include <cstdlib>
#include <new>

#include "kernels/buffer.h"
#include "problem/error.h"
#include "problem/non_private_evaluator.h"
#include "session/session.h"

using emscripten::typed_memory_view;
using emscripten::val;

// Suspends the whole call stack through Asyncify until the host's promise resolves.
extern "C" void pauseForHost();

namespace plp {
namespace {

val host() { return val::module_property("host"); }

template <typename Number>
val viewOf(const Number* data, size_t size) {
  return val(typed_memory_view(size, data));
}

template <typename Numbers>
val copyOut(const Numbers& numbers) {
  return viewOf(numbers.data(), static_cast<size_t>(numbers.size())).template call<val>("slice");
}

template <typename Numbers>
const Numbers& copyIn(const val& array, Numbers& numbers) {
  const size_t size = array.isUndefined() ? 0 : array["length"].as<size_t>();
  numbers.resize(size);
  if (size > 0) viewOf(numbers.data(), size).template call<void>("set", array);
  return numbers;
}

Vector toVector(const val& array) {
  Vector vector;
  return copyIn(array, vector);
}

std::optional<double> optionalNumber(const val& value) {
  return value.isUndefined() ? std::nullopt : std::optional(value.as<double>());
}

bool is(const val& value, const char* text) { return value.strictlyEquals(val(text)); }

Side sideOf(const val& chunk) {
  return is(chunk["side"], "packing") ? Side::Packing : Side::Covering;
}

Shape toShape(const val& from) {
  Kind kind = is(from["kind"], "packing") ? Kind::Packing : Kind::Covering;
  if (is(from["kind"], "mixed")) kind = Kind::Mixed;
  const auto count = [&](const char* name) { return optionalNumber(from[name]).value_or(0); };
  Shape shape = checkedShape(kind, count("packingRows"), count("coveringRows"), count("cols"),
                             count("people"), count("groups"));
  if (is(from["goal"], "maximize")) shape.goal = Goal::Maximize;
  if (is(from["goal"], "minimize")) shape.goal = Goal::Minimize;
  shape.total = from["total"].isTrue();
  shape.packingIds = from["packingIds"].isTrue();
  shape.coveringIds = from["coveringIds"].isTrue();
  shape.hasRules = from["hasRules"].isTrue();
  shape.hasWhole = from["hasWhole"].isTrue();
  shape.yesOrNo = from["yesOrNo"].isTrue();
  return shape;
}

std::vector<std::string> toStrings(const val& array) {
  if (array.isUndefined()) return {};
  return emscripten::vecFromJSArray<std::string>(array);
}

Variables toVariables(const val& from) {
  return {toVector(from["objective"]), toVector(from["lower"]), toVector(from["upper"]),
          toStrings(from["names"])};
}

Rule toRule(const val& from) {
  Rule rule{
      {}, from["least"].as<double>(), from["most"].as<double>(), from["name"].as<std::string>()};
  const Vector columns = toVector(from["columns"]);
  const Vector factors = toVector(from["factors"]);
  for (Eigen::Index k = 0; k < columns.size(); ++k) {
    rule.terms.push_back({static_cast<int>(columns[k]), factors[k]});
  }
  return rule;
}

Statement toStatement(const val& from) {
  Statement statement{
      toVariables(from), {}, toStrings(from["groups"]), toVector(from["whole"]) > 0};
  const val rules = from["rules"];
  for (size_t k = 0; k < rules["length"].as<size_t>(); ++k)
    statement.rules.push_back(toRule(rules[k]));
  return statement;
}

Known toKnown(const val& from) {
  if (from.isUndefined()) return {};
  Known known{optionalNumber(from["maxEntry"]), optionalNumber(from["total"]), {}};
  const val range = from["columnMaxRange"];
  if (!range.isUndefined()) known.columnMaxRange = {range[0].as<double>(), range[1].as<double>()};
  return known;
}

Options toOptions(const val& from) {
  Options options{from["epsilon"].as<double>(), from["delta"].as<double>()};
  const auto read = [&](const char* name, double& option) {
    option = optionalNumber(from[name]).value_or(option);
  };
  read("maxViolated", options.maxViolated);
  read("tolerance", options.tolerance);
  read("beta", options.beta);
  read("rowsPerPerson", options.rowsPerPerson);
  options.statesMaxViolated = !from["maxViolated"].isUndefined();
  options.statesRowsPerPerson = !from["rowsPerPerson"].isUndefined();
  options.maxViolatedPerGroup = optionalNumber(from["maxViolatedPerGroup"]);
  options.headcount = optionalNumber(from["headcount"]);
  options.target = optionalNumber(from["target"]);
  options.unsafeSeed = optionalNumber(from["unsafeSeed"]);
  if (is(from["method"], "load-share")) options.method = Method::LoadShare;
  if (is(from["method"], "dense-mwu")) options.method = Method::DenseMwu;
  if (is(from["schedule"], "theorem")) options.schedule = ScheduleKind::Theorem;
  options.clip = from["clip"].isTrue();
  options.known = toKnown(from["known"]);
  return options;
}

val number(int64_t value) { return val(static_cast<double>(value)); }
val fromMethod(Method method) {
  return val(method == Method::LoadShare ? "load-share" : "dense-mwu");
}

val object(std::initializer_list<std::pair<const char*, val>> fields) {
  val result = val::object();
  for (const auto& [name, value] : fields) result.set(name, value);
  return result;
}

val fromReceipt(const Receipt& receipt) {
  val steps = val::array();
  for (const Step& step : receipt.steps) {
    const bool gaussian = step.mechanism == Mechanism::Gaussian;
    steps.call<void>("push",
                     object({{"name", val(step.name)},
                             {"mechanism", val(gaussian ? "discrete-gaussian" : "exponential")},
                             {"count", number(step.count)},
                             {"rho", val(step.rho)}}));
  }
  return object(
      {{"epsilon", val(receipt.epsilon)},
       {"delta", val(receipt.delta)},
       {"rho", val(receipt.rho)},
       {"rowsPerPerson", number(receipt.rowsPerPerson)},
       {"neighbours", val(receipt.neighbours == Neighbours::Replace ? "replace" : "add-remove")},
       {"steps", steps}});
}

val fromWarnings(const std::vector<Warning>& list) {
  val warnings = val::array();
  for (const auto& [code, message] : list) {
    warnings.call<void>("push", object({{"code", val(code)}, {"message", val(message)}}));
  }
  return warnings;
}

val fromPlan(const Plan& plan) {
  val result = object({{"ok", val(plan.refusal.empty())},
                       {"method", fromMethod(plan.method)},
                       {"rounds", number(plan.schedule.rounds)},
                       {"privacy", fromReceipt(plan.schedule.receipt)},
                       {"smallestMaxViolated", val(plan.smallestMaxViolated)},
                       {"warnings", fromWarnings(plan.cautions)}});
  if (plan.smallestGroup) result.set("smallestGroup", *plan.smallestGroup);
  if (!plan.refusal.empty()) result.set("reason", plan.refusal);
  if (const auto& theorem = plan.schedule.theorem) {
    result.set("theorem", object({{"rounds", val(theorem->rounds)},
                                  {"violations", val(theorem->violations)},
                                  {"vacuous", val(theorem->vacuous)}}));
  }
  return result;
}

val fromResult(const Result& result) {
  val groups = val::array();
  for (const GroupReport& group : result.groups) {
    groups.call<void>("push", object({{"people", val(group.people)},
                                      {"violatedShareAtMost", val(group.violatedShareAtMost)}}));
  }
  return object({{"status", val(result.solved ? "solved" : "uncertified")},
                 {"x", copyOut(result.x)},
                 {"objective", result.objective ? val(*result.objective) : val::null()},
                 {"violatedAtMost", number(result.violatedAtMost)},
                 {"rows", number(result.people)},
                 {"method", fromMethod(result.method)},
                 {"privacy", fromReceipt(result.receipt)},
                 {"groups", groups},
                 {"warnings", fromWarnings(result.warnings)}});
}

// Copies chunks into WebAssembly memory, reusing the same arrays.
class ChunkBuffer {
 public:
  template <typename Use>
  auto withChunk(const val& chunk, Use use) {
    const auto bounds = borrow(chunk["bounds"], bounds_);
    const auto starts = borrow(chunk["indptr"], starts_);
    const auto columns = borrow(chunk["indices"], columns_);
    const auto people = borrow(chunk["people"], people_);
    const auto groups = borrow(chunk["groups"], groups_);
    const val values = chunk["values"];
    if (values["BYTES_PER_ELEMENT"].as<size_t>() == sizeof(float)) {
      return use(RowChunk<float>{bounds, borrow(values, floats_), starts, columns, people, groups});
    }
    return use(RowChunk<double>{bounds, borrow(values, doubles_), starts, columns, people, groups});
  }

 private:
  template <typename Number>
  static std::span<const Number> borrow(const val& array, Buffer<Number>& buffer) {
    const size_t size = array.isUndefined() ? 0 : array["length"].as<size_t>();
    if (size > buffer.size()) buffer = Buffer<Number>(size);
    if (size > 0) viewOf(buffer.data(), size).template call<void>("set", array);
    return {buffer.data(), size};
  }

  Buffer<double> bounds_;
  Buffer<float> floats_;
  Buffer<double> doubles_;
  Buffer<uint32_t> starts_;
  Buffer<uint32_t> columns_;
  Buffer<uint32_t> people_;
  Buffer<uint8_t> groups_;
};

class HostContext final : public Context {
 public:
  void progress(int64_t round, int64_t rounds, const Vector& x) override {
    host().call<void>("progress", number(round), number(rounds), copyOut(x));
  }

 protected:
  bool wantsPause() override { return host().call<bool>("shouldPause"); }
};

void fillFromHost(std::span<uint8_t> bytes) {
  host().call<void>("fillRandom", viewOf(bytes.data(), bytes.size()));
}

enum class Stream : uint64_t { Noise, Deal };

ByteSource randomSource(const Options& options, Stream stream) {
  // A seed out of range is refused with the other options, before any byte is drawn.
  if (!options.unsafeSeed || !(std::abs(*options.unsafeSeed) <= 0x1p53)) return fillFromHost;
  const auto seed = static_cast<uint64_t>(static_cast<int64_t>(*options.unsafeSeed));
  return unsafeSeededSource(seed ^ (static_cast<uint64_t>(stream) << 60U));
}

class BoundSession {
 public:
  BoundSession(const val& shape, const val& variables, const val& options)
      : session_(toShape(shape), toStatement(variables), toOptions(options),
                 randomSource(toOptions(options), Stream::Deal)) {}

  val prepare() {
    session_.prepare(context_);
    return fromPlan(session_.plan());
  }

  void addRows(const val& chunk) {
    buffer_.withChunk(chunk, [&](const auto& rows) { session_.addRows(sideOf(chunk), rows); });
  }

  bool propose() { return session_.propose(noise_, context_); }
  val certify() { return fromResult(session_.certify()); }

 private:
  Session session_;
  ExactNoise noise_{randomSource(session_.options(), Stream::Noise)};
  HostContext context_;
  ChunkBuffer buffer_;
};

class BoundEvaluator {
 public:
  BoundEvaluator(const val& shape, const val& variables, const val& x, double tolerance)
      : evaluator_(toShape(shape), toVariables(variables), toVector(x), tolerance) {}

  val addRows(const val& chunk) {
    return copyOut(buffer_.withChunk(
        chunk, [&](const auto& rows) { return evaluator_.addRows(sideOf(chunk), rows); }));
  }

  [[nodiscard]] val summary() const {
    const std::optional<double> objective = evaluator_.objective();
    return object({{"objective", objective ? val(*objective) : val::null()},
                   {"violated", number(evaluator_.violated())}});
  }

 private:
  NonPrivateEvaluator evaluator_;
  ChunkBuffer buffer_;
};

void checkShape(const val& shape) { toShape(shape); }

val plan(const val& shape, const val& options) {
  return fromPlan(planFor(toShape(shape), toOptions(options)));
}

void outOfMemory() {
  // Literals, since a std::string would need memory too.
  host().call<void>("fail", val("too-large"),
                    val("The problem does not fit in memory. Pass a sparse matrix as CSR, or "
                        "solve on a random sample of rows."));
  std::abort();
}

}  // namespace

void suspend() { pauseForHost(); }

void fail(ErrorCode code, const std::string& message) {
  static constexpr std::array kCodes = {"invalid-problem", "invalid-options", "too-few-rows",
                                        "too-large", "internal"};
  host().call<void>("fail", val(kCodes[static_cast<size_t>(code)]), message);
  std::abort();
}

EMSCRIPTEN_BINDINGS(private_lp) {
  std::set_new_handler(outOfMemory);
  emscripten::function("checkShape", &checkShape);
  emscripten::function("checkEntries", &checkEntries);
  emscripten::function("plan", &plan);
  emscripten::class_<BoundSession>("Session")
      .constructor<const val&, const val&, const val&>()
      .function("prepare", &BoundSession::prepare)
      .function("addRows", &BoundSession::addRows)
      .function("propose", &BoundSession::propose)
      .function("certify", &BoundSession::certify);
  emscripten::class_<BoundEvaluator>("Evaluator")
      .constructor<const val&, const val&, const val&, double>()
      .function("addRows", &BoundEvaluator::addRows)
      .function("summary", &BoundEvaluator::summary);
}

}  // namespace plp
