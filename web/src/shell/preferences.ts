/** What the person has chosen, and what the browser remembers for a tab. Storage may be full or switched off. */

export function recall<T>(storage: () => Storage, key: string): T | null {
  try {
    return JSON.parse(storage().getItem(`leo.${key}`) ?? "null");
  } catch {
    return null;
  }
}

/** The old value goes even if the new one does not fit. */
export function remember(storage: () => Storage, key: string, value: unknown): void {
  try {
    storage().removeItem(`leo.${key}`);
    if (value !== null) storage().setItem(`leo.${key}`, JSON.stringify(value));
  } catch {
    // The editor works without it.
  }
}

/** The rest of each key that starts so. */
export function keysFrom(storage: () => Storage, start: string): string[] {
  const prefix = `leo.${start}`;
  try {
    return Object.keys(storage()).flatMap((key) => (key.startsWith(prefix) ? [key.slice(prefix.length)] : []));
  } catch {
    return [];
  }
}

export const forBrowser = () => localStorage;
export const forTab = () => sessionStorage;

export class Preference<T> {
  private current: T;
  private readonly listeners: ((value: T) => void)[] = [];

  constructor(
    private readonly key: string,
    initial: T,
    private readonly storage = forBrowser,
  ) {
    this.current = recall<T>(storage, key) ?? initial;
  }

  get value(): T {
    return this.current;
  }

  set(value: T): void {
    this.current = value;
    remember(this.storage, this.key, value);
    for (const listener of this.listeners) listener(value);
  }

  /** Calls `listener` now, and at each change. */
  watch(listener: (value: T) => void): void {
    this.listeners.push(listener);
    listener(this.current);
  }
}

/** Those that decide what is saved hold for one tab, so that no later session starts with a surprise. */
export const preferences = {
  auto: new Preference("auto", true, forTab),
  conservative: new Preference("conservative", false, forTab),
  theme: new Preference<"system" | "light" | "dark">("theme", "system"),
  layout: new Preference<"code" | "both" | "output">("layout", "both"),
  width: new Preference<"phone" | "tablet" | "desktop">("width", "desktop", forTab),
  split: new Preference("split", 44),
  showsFiles: new Preference("files", true),
  showsNeighbours: new Preference("neighbours", false),
  hasSeenHint: new Preference("hint", false),
};
