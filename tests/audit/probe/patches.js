// The changes that the audit makes to copies of the sources. Each puts `add` after the text
// `after`, or in place of the text `instead`, which must occur exactly once in its file.

/** These let the audit watch a solve. They change nothing that it computes. */
export const WATCHES = [
  { file: "bindings/embind.cpp", instead: "ExactNoise noise_", add: "audit::WatchedNoise noise_" },
  {
    file: "src/privacy/accountant.cpp",
    instead: "return noise_;",
    add: "audit::charged(name); return noise_;",
  },
];

const CERTIFICATE = "src/solvers/certificate.cpp";
const CERTIFY = "Answer certify(const Task& task, const Proposal& proposal) {";

/** All are built into one module. `PLANTED` is true in an instance that chose that fault. */
export const FAULTS = {
  "a quarter of the noise": [
    {
      file: "src/privacy/receipt.cpp",
      after: "double noiseScale(double rho) {",
      add: "if (PLANTED) rho *= 16;",
    },
  ],
  "no clipping": [
    {
      file: "src/kernels/load_table.cpp",
      instead: "std::sqrt(1 - tally * tally)",
      add: "(PLANTED ? 1e20 : std::sqrt(1 - tally * tally))",
    },
    {
      file: "src/kernels/truncated_softmax.cpp",
      instead: "simd::store(&weights[row], weight);",
      // Eight times the cap is as far as the kernel's 16-bit products go.
      add: "simd::store(&weights[row], PLANTED ? simd::min(rounded, 8 * cap) : weight);",
    },
  ],
  "an exact count in the certificate": [
    {
      file: "src/data/private_data.cpp",
      instead: "return release(*vault_, step, plp::sumWords(rows, query, tallies));",
      add: `const PrivateSums sums = plp::sumWords(rows, query, tallies);
        if (!PLANTED) return release(*vault_, step, sums);
        Vector exact(sums.values.size());
        std::copy(sums.values.begin(), sums.values.end(), exact.begin());
        return {exact / sums.unit, 1e-6};`,
    },
  ],
  "a step left uncharged": [
    {
      file: "src/privacy/accountant.cpp",
      instead: "uses < step.count",
      add: "PLANTED || uses < step.count",
    },
    {
      file: "src/privacy/accountant.cpp",
      instead: "return step.count - ",
      add: "return PLANTED ? step.count : step.count - ",
    },
    {
      file: CERTIFICATE,
      after: CERTIFY,
      // A trial certificate decides whether to shrink the answer.
      add: `static bool tried = false;
        if (PLANTED && (tried = !tried)) {
          const Vector& x = proposal.ladder[0];
          const bool fails = readRungs(task, kCertificateStep, {x}, {0}, false)[0].countAtMost(0) > task.allowed();
          return certify(task, {{fails ? task.variables.clamp(x / 2) : x}, proposal.aims});
        }`,
    },
  ],
  "each of a person's rows is heard": [
    {
      file: "src/kernels/worst_rows.cpp",
      instead: "if (people.empty()) return people;",
      add: "if (people.empty() || PLANTED) return {};",
    },
  ],
  "a round reads more piles than it is charged for": [
    {
      file: "src/kernels/share_sums.cpp",
      instead: "if (!query.sample.takes(block.pile)) continue;",
      add: "if (!query.sample.takes(block.pile) && !PLANTED) continue;",
    },
  ],
  "no allowance for a change of group": [
    {
      file: "src/queries/ladder.cpp",
      instead: "2 * longest",
      add: "(PLANTED ? 1 : 2) * longest",
    },
  ],
  "the true size in place of the headcount": [
    {
      file: "src/problem/shape.cpp",
      instead: "shape.statedPeople = headcount;",
      add: "shape.statedPeople = PLANTED ? shape.people() : headcount;",
    },
  ],
  "every row is read in every round": [
    {
      file: "src/solvers/sampling.cpp",
      instead: "return storedPiles(",
      add: "if (PLANTED) return {}; return storedPiles(",
    },
    {
      file: "src/session/session.cpp",
      after: "Storage storageFor(const Plan& plan) {",
      add: "if (PLANTED) return Storage::Floats;",
    },
  ],
  "no margin in the certificate": [
    {
      file: CERTIFICATE,
      after: "double normalQuantile(double tail) {",
      add: "if (PLANTED) return 0;",
    },
  ],
};

/** A fault of the certificate's promise, which costs no privacy. */
export const NO_MARGIN = "no margin in the certificate";

/** No fault: the benchmark measures sampling against it. */
export const NO_SAMPLING = "every row is read in every round";

/** The scenarios that must show a fault. Those not listed must show in either method. */
export const witnessesOf = (fault) =>
  ({
    "each of a person's rows is heard": ["load-share, people with many rows"],
    "a round reads more piles than it is charged for": ["load-share, covering, 60,000 rows"],
    "no allowance for a change of group": ["load-share, a cap for each group"],
    "the true size in place of the headcount": ["load-share, headcount"],
  })[fault] ?? ["load-share, packing", "dense-mwu, covering"];

export const PRIVACY_FAULTS = Object.keys(FAULTS).filter(
  (fault) => ![NO_MARGIN, NO_SAMPLING].includes(fault),
);

export const FAULT_PATCHES = Object.entries(FAULTS).flatMap(([fault, patches]) =>
  patches.map((patch) => ({
    ...patch,
    // Asked once, since some patches sit in the kernels' inner loops.
    add: patch.add.replaceAll(
      "PLANTED",
      `[] { static const bool on = audit::planted("${fault}"); return on; }()`,
    ),
  })),
);

export function patched(source, { file, after, instead, add }) {
  const anchor = after ?? instead;
  const parts = source.split(anchor);
  if (parts.length !== 2) {
    throw new Error(
      `${file} holds "${anchor}" ${parts.length - 1} times, not once. ` +
        "Update tests/audit/probe/patches.js.",
    );
  }
  return parts.join(after ? `${after}\n${add}` : add);
}
