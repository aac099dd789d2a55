/** Repeatable draws (mulberry32) for the generated examples. The solver's noise never uses them. */
export class ExampleRandom {
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  uniform(): number {
    this.#state = (this.#state + 0x6d2b79f5) | 0;
    let t = Math.imul(this.#state ^ (this.#state >>> 15), this.#state | 1);
    t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  }

  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** A bell-shaped factor around 1, between exp(-3 spread) and exp(3 spread). */
  factor(spread: number): number {
    return Math.exp(2 * spread * (this.uniform() + this.uniform() + this.uniform() - 1.5));
  }
}
