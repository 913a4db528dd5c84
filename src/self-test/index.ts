import { createApp } from 'smp-tv/app';
import type { App } from 'smp-tv/screens';
import { board } from './board';
import { ask } from './origin';
import { reportOf } from './report';
import { runChecks, type Bench, type Progress } from './run';

const progress: Progress = { status: 'Starting', decoders: [], rows: [] };
let screen: App | undefined;

async function selfTest(bench: Bench): Promise<void> {
  try {
    await runChecks(bench, progress, () => screen?.redraw());
    const failed = progress.rows.filter(({ outcomes }) => outcomes.some(({ reason }) => reason));
    await ask(bench.origin, 'report', reportOf(progress, bench.platform.device));
    progress.status = `${failed.length} of ${progress.rows.length} checks failed. The origin has printed the report.`;
  } catch (thrown) {
    progress.status = (thrown as Error).message;
  }
  screen?.redraw();
}

export default (
  settings: { readonly streamBaseUrl?: string } = {},
  platformSettings?: object,
): object => {
  const origin = (settings.streamBaseUrl ?? location.origin).replace(/\/$/, '');
  const application = createApp({
    firstScreen: (app) => ((screen = app), board(progress)),
    createPlayer(smp, setup) {
      const player = smp.createPlayer(setup);
      void selfTest({ ...setup, smp, origin });
      return player;
    },
  })(settings, platformSettings);
  // Only the person watching can tell whether there is a picture.
  application.stage.getCanvas().style.opacity = '0.85';
  return application;
};
