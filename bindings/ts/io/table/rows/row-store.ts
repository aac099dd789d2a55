import { allocate } from "../../allocate.js";

/** ES2024's resizable buffer; older engines ignore the option and lack the method. */
const ShrinkableBuffer = ArrayBuffer as new (
  bytes: number,
  options: { maxByteLength?: number },
) => ArrayBuffer & { resizable?: boolean; resize?(bytes: number): void };

// In entries. Blocks double up to 8 MiB, so that small tables stay small.
const smallestBlock = 1 << 10;
const largestBlock = 1 << 20;

/**
 * Collects rows whose number is unknown. Joining the blocks hands each one back to the system as
 * soon as it is copied, without waiting for the collector, so the matrix is resident about once.
 */
export class RowStore {
  rows = 0;
  private readonly blocks: Float64Array<InstanceType<typeof ShrinkableBuffer>>[] = [];
  private used = 0;

  constructor(private readonly cols: number) {}

  add(row: Float64Array): void {
    let block = this.blocks.at(-1);
    if (!block || this.used === block.length) {
      const entries = Math.min(largestBlock, Math.max(smallestBlock, this.rows * this.cols));
      const length = Math.ceil(entries / this.cols) * this.cols;
      const bytes = length * Float64Array.BYTES_PER_ELEMENT;
      // Shrinkable memory costs system calls, which only large blocks repay.
      const options = entries === largestBlock ? { maxByteLength: bytes } : {};
      const buffer = allocate(() => new ShrinkableBuffer(bytes, options));
      block = new Float64Array(buffer, 0, length);
      this.blocks.push(block);
      this.used = 0;
    }
    block.set(row, this.used);
    this.used += this.cols;
    this.rows++;
  }

  /** Moves the rows into one array, which uses the store up. */
  join(): Float64Array {
    const data = allocate(() => new Float64Array(this.rows * this.cols));
    let offset = 0;
    for (let block; (block = this.blocks.shift());) {
      const filled = block.subarray(0, Math.min(block.length, data.length - offset));
      data.set(filled, offset);
      offset += filled.length;
      if (block.buffer.resizable) block.buffer.resize?.(0);
    }
    return data;
  }
}

/** Removes rows, given in ascending order, in place. */
export function removeRows(data: Float64Array, cols: number, rows: number[]): Float64Array {
  rows.forEach((row, earlier) => {
    const end = earlier + 1 < rows.length ? rows[earlier + 1] * cols : data.length;
    data.copyWithin((row - earlier) * cols, (row + 1) * cols, end);
  });
  return data.subarray(0, data.length - rows.length * cols);
}

/** Keeps the columns given in ascending order, in place. */
export function keepColumns(data: Float64Array, cols: number, kept: number[]): Float64Array {
  let end = 0;
  for (let start = 0; start < data.length; start += cols) {
    for (const column of kept) data[end++] = data[start + column];
  }
  return data.subarray(0, end);
}
