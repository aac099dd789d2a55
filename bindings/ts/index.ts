export { Budget, type BudgetJSON } from "./budget.js";
export { PrivateLpError, type ErrorCode } from "./errors.js";
export { evaluateNonPrivate } from "./evaluate.js";
export type {
  EvaluateOptions,
  Known,
  Method,
  PeopleSize,
  ProblemFeatures,
  ProblemSize,
  Progress,
  SolveOptions,
} from "./option-types.js";
export { plan } from "./plan.js";
export type {
  AnyProblem,
  Constraints,
  CoveringProblem,
  CsrMatrix,
  DenseMatrix,
  Labels,
  Matrix,
  MixedObjectiveProblem,
  MixedProblem,
  Numbers,
  PackingProblem,
  Problem,
  Rule,
  ServingProblem,
  TotalProblem,
  Warning,
} from "./problem-types.js";
export type {
  Evaluation,
  GroupReport,
  Plan,
  PrivacyLoss,
  PrivacyReceipt,
  PrivacyStep,
  Result,
} from "./result-types.js";
export { solve } from "./solve.js";
