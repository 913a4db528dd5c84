import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { RecordedWindow } from '../page-recorder';
import type { Tv } from '../tv';

export const evidenceFiles = (stem: string): [screenshot: string, log: string] => [
  `${stem}.png`,
  `${stem}.log`,
];

/** Saves what the screen shows and what the player logged, or the reason why either is missing. */
export async function saveEvidence(tv: Tv, stem: string): Promise<void> {
  const [screenshot, log] = evidenceFiles(stem);
  await mkdir(dirname(stem), { recursive: true });
  const lines = await tv.run(pageLog).catch(({ message }: Error) => [`No log: ${message}`]);
  await tv.screenshot().then(
    (png) => writeFile(screenshot, png),
    ({ message }: Error) => lines.push(`No screenshot: ${message}`),
  );
  await writeFile(log, `${lines.join('\n')}\n`);
}

/** Runs in the page. */
function pageLog(): string[] {
  const { smpTestHooks, smpLabRecord } = window as RecordedWindow & {
    smpTestHooks?: { log(): string[] };
  };
  return ([] as string[]).concat(
    ['# Player'],
    smpTestHooks
      ? smpTestHooks.log()
      : ['The app has not started, or was built without test hooks.'],
    ['', '# Console'],
    smpLabRecord?.console ?? [],
    ['', '# Uncaught errors'],
    smpLabRecord?.problems ?? [],
  );
}
