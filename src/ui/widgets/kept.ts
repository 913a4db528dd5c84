/** What one group's list function made the last time that it ran. */
export class Kept {
  private static running: { before: Kept['made']; now: Kept['made'] } | undefined;
  private made = new Map<string, unknown[]>();

  /** Inside a list function, gives what the same call made last time. Elsewhere, a new one. */
  static orNew<Value>(name: () => string, make: () => Value): Value {
    if (!Kept.running) return make();
    const { before, now } = Kept.running;
    const id = name();
    const alike = now.get(id) ?? [];
    const value = (before.get(id)?.[alike.length] ?? make()) as Value;
    now.set(id, [...alike, value]);
    return value;
  }

  run<List>(list: () => List): List {
    const outer = Kept.running;
    Kept.running = { before: this.made, now: (this.made = new Map<string, unknown[]>()) };
    try {
      return list();
    } finally {
      Kept.running = outer;
    }
  }
}
