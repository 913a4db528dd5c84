/** A browser and a WebDriver server that can drive it. */
export interface BrowserPair {
  /** Chromium, unless it says otherwise. */
  readonly kind?: 'wpe';
  readonly browser: string;
  readonly driver: string;
  /** What this build needs beyond the flags that every browser gets. */
  readonly flags: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
}
