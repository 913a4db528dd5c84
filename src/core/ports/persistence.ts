/** Text that outlives the launch. Never throws: a store that is full or missing just forgets. */
export interface Persistence {
  read(key: string): string | undefined;
  /** Returns whether the value was stored. If not, the old value stays. */
  write(key: string, value: string): boolean;
  remove(key: string): void;
}
