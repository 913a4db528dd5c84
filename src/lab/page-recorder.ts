export interface PageRecord {
  /** Uncaught errors and unhandled rejections. */
  readonly problems: string[];
  /** The latest lines of the console. */
  readonly console: string[];
}

export type RecordedWindow = Window & { smpLabRecord?: PageRecord };

/** Runs in the page, before the page's own scripts where the driver allows. */
export function recordPage(): void {
  const page = window as RecordedWindow;
  if (page.smpLabRecord) return;
  const record: PageRecord = (page.smpLabRecord = { problems: [], console: [] });
  const describe = (value: unknown): string => {
    if (value instanceof Error) return value.stack ?? value.message;
    try {
      return typeof value === 'string' ? value : JSON.stringify(value);
    } catch {
      return String(value);
    }
  };

  addEventListener('error', ({ error, message }) => {
    record.problems.push(`Uncaught ${describe(error ?? message)}`);
  });
  addEventListener('unhandledrejection', ({ reason }) => {
    record.problems.push(`Unhandled rejection: ${describe(reason)}`);
  });
  for (const level of ['log', 'info', 'warn', 'error'] as const) {
    const write = console[level].bind(console);
    console[level] = (...values: unknown[]) => {
      record.console.push(`${level}: ${values.map(describe).join(' ')}`);
      if (record.console.length > 200) record.console.shift();
      write(...values);
    };
  }
}
