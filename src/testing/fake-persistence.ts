import type { Persistence } from '../core/ports/persistence';

/** A store in memory. Give one to two players in turn to test what outlives a launch. */
export class FakePersistence implements Persistence {
  /** While set, every write is refused. */
  full = false;
  readonly entries: Map<string, string>;

  constructor(initial: Readonly<Record<string, string>> = {}) {
    this.entries = new Map(Object.entries(initial));
  }

  read(key: string): string | undefined {
    return this.entries.get(key);
  }

  write(key: string, value: string): boolean {
    if (!this.full) this.entries.set(key, value);
    return !this.full;
  }

  remove(key: string): void {
    this.entries.delete(key);
  }
}
