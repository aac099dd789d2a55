// The core as JavaScript sees it. bindings/ts/core/module.ts describes the other side.
#include <emscripten.h>
#include <emscripten/bind.h>

#include <cstdlib>
#include <new>

#include "problem/error.h"
#include "problem/non_private_evaluator.h"
#include "solvers/session.h"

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

Shape toShape(const val& shape) {
  Kind kind = is(shape["kind"], "packing") ? Kind::Packing : Kind::Covering;
  if (is(shape["kind"], "mixed")) kind = Kind::Mixed;
  return checkedShape(kind, shape["packingRows"].as<double>(), shape["coveringRows"].as<double>(),
                      shape["cols"].as<double>());
}

Variables toVariables(const val& from) {
  Variables variables{
      toVector(from["objective"]), toVector(from["lower"]), toVector(from["upper"]), {}};
  if (!from["names"].isUndefined()) {
    variables.names = emscripten::vecFromJSArray<std::string>(from["names"]);
  }
  return variables;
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
  return object({{"epsilon", val(receipt.epsilon)},
                 {"delta", val(receipt.delta)},
                 {"rho", val(receipt.rho)},
                 {"rowsPerPerson", number(receipt.rowsPerPerson)},
                 {"steps", steps}});
}

val fromPlan(const Plan& plan) {
  val result = object({{"ok", val(plan.refusal.empty())},
                       {"method", fromMethod(plan.method)},
                       {"rounds", number(plan.schedule.rounds)},
                       {"privacy", fromReceipt(plan.schedule.receipt)},
                       {"smallestMaxViolated", val(plan.smallestMaxViolated)}});
  if (!plan.refusal.empty()) result.set("reason", plan.refusal);
  if (const auto& theorem = plan.schedule.theorem) {
    result.set("theorem", object({{"rounds", val(theorem->rounds)},
                                  {"violations", val(theorem->violations)},
                                  {"vacuous", val(theorem->vacuous)}}));
  }
  return result;
}

val fromResult(const Result& result) {
  val warnings = val::array();
  for (const auto& [code, message] : result.warnings) {
    warnings.call<void>("push", object({{"code", val(code)}, {"message", val(message)}}));
  }
  return object({{"status", val(result.solved ? "solved" : "uncertified")},
                 {"x", copyOut(result.x)},
                 {"objective", result.objective ? val(*result.objective) : val::null()},
                 {"violatedAtMost", number(result.violatedAtMost)},
                 {"rows", number(result.rows)},
                 {"method", fromMethod(result.method)},
                 {"privacy", fromReceipt(result.receipt)},
                 {"warnings", warnings}});
}

// Copies chunks into WebAssembly memory, reusing the same arrays.
class ChunkBuffer {
 public:
  template <typename Use>
  auto withChunk(const val& chunk, Use use) {
    copyIn(chunk["bounds"], bounds_);
    copyIn(chunk["indptr"], starts_);
    copyIn(chunk["indices"], columns_);
    const val values = chunk["values"];
    if (values["BYTES_PER_ELEMENT"].as<size_t>() == sizeof(float)) {
      return use(RowChunk<float>{bounds_, copyIn(values, floats_), starts_, columns_});
    }
    return use(RowChunk<double>{bounds_, copyIn(values, doubles_), starts_, columns_});
  }

 private:
  std::vector<double> bounds_;
  std::vector<float> floats_;
  std::vector<double> doubles_;
  std::vector<uint32_t> starts_;
  std::vector<uint32_t> columns_;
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
      : session_(toShape(shape), toVariables(variables), toOptions(options),
                 randomSource(toOptions(options), Stream::Deal)) {}

  [[nodiscard]] val plan() const { return fromPlan(session_.plan()); }

  void addRows(const val& chunk) {
    buffer_.withChunk(chunk, [&](const auto& rows) { session_.addRows(sideOf(chunk), rows); });
  }

  val run() {
    ExactNoise noise(randomSource(session_.options(), Stream::Noise));
    HostContext context;
    return fromResult(session_.run(noise, context));
  }

 private:
  Session session_;
  ChunkBuffer buffer_;
};

class BoundEvaluator {
 public:
  BoundEvaluator(const val& shape, const val& variables, const val& x, double tolerance)
      : evaluator_(toShape(shape), toVariables(variables), toVector(x), tolerance) {}

  val addRows(const val& chunk) {
    const Evaluation evaluation = buffer_.withChunk(
        chunk, [&](const auto& rows) { return evaluator_.addRows(sideOf(chunk), rows); });
    return object(
        {{"loads", copyOut(evaluation.loads)}, {"violated", number(evaluation.violated)}});
  }

  [[nodiscard]] val objective() const {
    return evaluator_.objective() ? val(*evaluator_.objective()) : val::null();
  }

 private:
  NonPrivateEvaluator evaluator_;
  ChunkBuffer buffer_;
};

void checkShape(const val& shape) { toShape(shape); }

val plan(const val& shape, const val& options) {
  return fromPlan(makePlan(toShape(shape), toOptions(options)));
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
  // A broken invariant has no public code of its own; the problem is the likeliest cause.
  static constexpr std::array kCodes = {"invalid-problem", "invalid-options", "too-few-rows",
                                        "too-large", "invalid-problem"};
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
      .function("plan", &BoundSession::plan)
      .function("addRows", &BoundSession::addRows)
      .function("run", &BoundSession::run);
  emscripten::class_<BoundEvaluator>("Evaluator")
      .constructor<const val&, const val&, const val&, double>()
      .function("addRows", &BoundEvaluator::addRows)
      .function("objective", &BoundEvaluator::objective);
}

}  // namespace plp
