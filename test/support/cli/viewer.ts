import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { mirrorFiles } from '../../../src/cli/files';
import type { Tv } from '../../../src/lab';
import { until } from '../../../src/lab/until';
import { colourName, rgbAt } from '../picture';
import { scratchFolder } from './scratch';
import { unpack } from './unpack';

/** Unpacks a package as a TV would, and gives the `file://` URL of its page. */
export function installed(packagePath: string): string {
  const folder = scratchFolder();
  mirrorFiles(folder, unpack(packagePath));
  return pathToFileURL(join(folder, 'index.html')).href;
}

/** Presses OK on the first screen, and waits for a picture. It needs no test hooks. */
export async function playFirstItem(tv: Tv): Promise<void> {
  await pressOkOnFirstScreen(tv);
  await waitForPicture(tv);
}

export async function pressOkOnFirstScreen(tv: Tv): Promise<void> {
  // The app loads the player once its first screen is up.
  await tv.waitFor(() => 'SMP' in window, { message: 'the first screen' });
  await tv.remote.press('ok');
}

export async function waitForVideo(tv: Tv): Promise<void> {
  await tv.waitFor(() => document.querySelector('video')!.currentTime > 0.3, {
    message: 'video to play',
  });
}

/** Waits for video that moves and, in the middle of the screen, has the colour of a rung. */
export async function waitForPicture(tv: Tv): Promise<void> {
  await waitForVideo(tv);
  const colour = async () => colourName(rgbAt(await tv.screenshot()));
  await until(async () => ['red', 'green', 'blue'].includes(await colour()), {
    explain: async () => `the picture, but the screen is ${await colour()}`,
  });
}
