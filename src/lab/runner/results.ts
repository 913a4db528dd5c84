import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Result {
  readonly device: string;
  readonly journey: string;
  /** `down` is the one result of a device on which no session could be started. */
  readonly outcome: 'passed' | 'failed' | 'skipped' | 'down';
  readonly seconds?: number;
  readonly error?: string;
  /** The screenshot and the log of a failure, from the working directory. */
  readonly files?: readonly string[];
}

export function fileName(title: string): string {
  return (
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 60) || 'unnamed'
  );
}

export function deviceDown(device: string, error: string): Result {
  return { device, journey: 'starts a session', outcome: 'down', error };
}

/** Each device runs in a process of its own, so results meet on disk, a line each. */
export function saveResult(folder: string, result: Result): void {
  mkdirSync(join(folder, fileName(result.device)), { recursive: true });
  appendFileSync(resultsFile(folder, result.device), `${JSON.stringify(result)}\n`);
}

export function loadResults(folder: string, device: string): Result[] {
  const file = resultsFile(folder, device);
  if (!existsSync(file)) return [deviceDown(device, 'No journey ran on it')];
  const lines = readFileSync(file, 'utf8').trim().split('\n');
  return lines.map((line) => JSON.parse(line) as Result);
}

function resultsFile(folder: string, device: string): string {
  return join(folder, fileName(device), 'results.jsonl');
}
