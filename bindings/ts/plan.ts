import { planner } from "./engine/pools.js";
import { readSolveOptions } from "./input/options.js";
import { readSize } from "./input/size.js";
import type { PeopleSize, ProblemSize, SolveOptions } from "./option-types.js";
import type { Plan } from "./result-types.js";

/**
 * Says what `solve` would do with a problem of this size: whether there are enough rows, which
 * method would run and where the privacy would go. It sees no data and spends nothing.
 *
 * It takes the options of `solve`, and ignores `budget`, `signal`, `onProgress` and `worker`.
 */
export async function plan(size: ProblemSize | PeopleSize, options: SolveOptions): Promise<Plan> {
  const checked = readSolveOptions(options);
  const shape = readSize(size, checked.core.headcount);
  return planner.use(({ core }) => {
    core.checkShape(shape);
    return core.plan(shape, checked.core);
  });
}
