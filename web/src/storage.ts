// localStorage, with a stand-in that lasts until the page closes for whatever the browser refuses.

const unsaved = new Map<string, string>();

export const isStored = (key: string): boolean => !unsaved.has(key) && browserStore() !== undefined;

function browserStore(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

export function load(key: string): string | null {
  return unsaved.get(key) ?? browserStore()?.getItem(key) ?? null;
}

export function save(key: string, value: unknown): void {
  const text = JSON.stringify(value);
  try {
    localStorage.setItem(key, text);
    unsaved.delete(key);
  } catch {
    unsaved.set(key, text);
  }
}

export function keysStartingWith(prefix: string): string[] {
  const keys = new Set([...Object.keys(browserStore() ?? {}), ...unsaved.keys()]);
  return [...keys].filter((key) => key.startsWith(prefix));
}
