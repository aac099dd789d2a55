import { solve } from "private-lp";

/** The built package, seen as its users see it. */
export const packageSolver = {
  async view(problem, options) {
    const events = [];
    const result = await solve(problem, { ...options, onProgress: (event) => events.push(event) });
    return { result, events };
  },
};
