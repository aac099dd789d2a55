// The memory of one instance. Sizes are in WebAssembly's pages of 64 KiB.

const PAGES_PER_MIB = 16;
/** The same as INITIAL_MEMORY and MAXIMUM_MEMORY in CMakeLists.txt. */
const INITIAL = 8 * PAGES_PER_MIB;
const LARGEST_MAXIMUM = 4096 * PAGES_PER_MIB;
/** A device that refuses even this is out of memory. */
const SMALLEST_MAXIMUM = 64 * PAGES_PER_MIB;

/** Some browsers, on iOS above all, reserve the maximum at once and refuse one that is too large. */
export function createMemory(maximum = LARGEST_MAXIMUM): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: INITIAL, maximum });
  } catch (error) {
    if (maximum <= SMALLEST_MAXIMUM) throw error;
    return createMemory(maximum / 2);
  }
}
