/** A browser and a chromedriver that can drive it. */
export interface BrowserPair {
  readonly browser: string;
  readonly driver: string;
  /** What this build needs beyond the flags that every browser gets. */
  readonly flags: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
}
