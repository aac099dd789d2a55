// The changes that the audit makes to copies of the sources. Each puts `add` after the text
// `after`, or in place of the text `instead`, which must occur exactly once in its file.

/** These let the audit watch a solve. They change nothing that it computes. */
export const WATCHES = [
  { file: "bindings/embind.cpp", instead: "ExactNoise noise(", add: "audit::WatchedNoise noise(" },
  { file: "src/privacy/accountant.cpp", after: "++uses;", add: "audit::charged(name);" },
];

const CERTIFICATE = "src/solvers/certificate.cpp";
const CERTIFY = "Answer certify(const Task& task, const Vector& x) {";
const CERTIFY_BEST = "Answer certifyBest(const Task& task, const Chain& ladder) {";

/** All are built into one module. `PLANTED` is true in an instance that chose that fault. */
export const FAULTS = {
  "a quarter of the noise": [
    {
      file: "src/privacy/mechanisms.cpp",
      after: "double noiseScale(double rho) {",
      add: "if (PLANTED) rho *= 16;",
    },
  ],
  "no clipping": [
    {
      file: "src/kernels/share_sums.cpp",
      instead: "speaks ? static_cast<float>(maxLength) : 0",
      add: "speaks ? static_cast<float>(PLANTED ? 1e30 : maxLength) : 0",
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
      file: CERTIFICATE,
      after: CERTIFY,
      add: "if (PLANTED) return {x, countViolations(task.rows, {x}).values[0]};",
    },
    {
      file: CERTIFICATE,
      after: CERTIFY_BEST,
      add: "if (PLANTED) return certify(task, ladder[0]);",
    },
  ],
  "a step left uncharged": [
    {
      file: CERTIFICATE,
      after: CERTIFY,
      // A trial count on a copy of the accountant decides whether to shrink the answer.
      add: `static bool tried = false;
        if (PLANTED && (tried = !tried)) {
          Accountant copy = task.accountant;
          const NoisySums trial = GaussianMechanism(copy, kCertificateStep)
                                      .release(singleCount(countViolations(task.rows, {x})));
          return certify(task, trial.values[0] > task.allowed() ? task.variables.clamp(x / 2) : x);
        }`,
    },
    {
      file: CERTIFICATE,
      after: CERTIFY_BEST,
      add: "if (PLANTED) return certify(task, ladder[0]);",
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

export const PRIVACY_FAULTS = Object.keys(FAULTS).filter((fault) => fault !== NO_MARGIN);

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
