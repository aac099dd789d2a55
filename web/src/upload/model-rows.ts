// The page counts rows, so every person of a model gets exactly one in each block. The sizes of the
// blocks then say nothing about who has a range or which way a row points.
import type { Constraints, CsrMatrix, Warning } from "private-lp";
import type { Model, PrivateModel } from "private-lp/io";

export interface EvenModel extends Model {
  headcount: number;
  /** How many rows each person has. */
  blocks: number;
}

/** Those with no row in the block get zeros with b = 0, which always hold. */
function spread(block: Constraints, headcount: number): Constraints {
  const { cols, indptr, indices, data } = block.A as CsrMatrix;
  const [bounds, people] = [block.b, block.person] as ArrayLike<number>[];
  const rowOf = new Map(Array.from(people, (person, row) => [person, row]));
  if (rowOf.size < people.length) {
    throw new Error("Some constraints share a name. Give each its own.");
  }
  const A = { rows: headcount, cols, indptr: [0], indices: [] as number[], data: [] as number[] };
  const b = new Float64Array(headcount);
  for (let person = 0; person < headcount; person++) {
    const row = rowOf.get(person);
    if (row !== undefined) {
      b[person] = bounds[row];
      for (let entry = indptr[row]; entry < indptr[row + 1]; entry++) {
        A.indices.push(indices[entry]);
        A.data.push(data[entry]);
      }
    }
    A.indptr.push(A.data.length);
  }
  return { A, b };
}

export function oneRowPerBlock(model: PrivateModel): EvenModel {
  const { packing, covering, integer, ...rest } = model.problem;
  const blocks = Number(Boolean(packing)) + Number(Boolean(covering));
  if (Boolean(rest.maximize ?? rest.minimize) === (blocks === 2)) {
    throw new Error(
      "This page solves a maximum under upper limits, a minimum under lower limits, or both kinds of limit with no objective. Change the objective or the constraints to fit one of them.",
    );
  }
  const people = [packing, covering].flatMap((block) => Array.from(block?.person ?? []));
  const headcount = new Set(people).size;
  const problem = {
    ...rest,
    ...(packing && { packing: spread(packing, headcount) }),
    ...(covering && { covering: spread(covering, headcount) }),
  } as Model["problem"];
  const message = "This page drops integrality, so whole variables may come out as fractions.";
  const dropped: Warning[] = integer ? [{ code: "integrality-dropped", message }] : [];
  return { problem, headcount, blocks, warnings: [...model.warnings, ...dropped] };
}
