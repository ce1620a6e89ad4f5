// The browser's storage, which may be forbidden, full or filled with anything.

const PREFIX = "minorant.";

export function quietly<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function recall(key: string): string | undefined {
  return quietly(() => localStorage.getItem(PREFIX + key)) ?? undefined;
}

/** Whether it worked. If it did not, what the key held is still there. */
export function remember(key: string, text: string): boolean {
  quietly(() => localStorage.setItem(PREFIX + key, text));
  return recall(key) === text;
}

export function forget(key: string): void {
  quietly(() => localStorage.removeItem(PREFIX + key));
}

/** What follows `start` in each key that begins with it. */
export function keysAfter(start: string): string[] {
  return (quietly(() => Object.keys(localStorage)) ?? [])
    .filter((key) => key.startsWith(PREFIX + start))
    .map((key) => key.slice((PREFIX + start).length));
}
