// The app's decisions. Whatever is not decided here, smp-tv does in its usual way.
import type { App, AppHooks } from 'smp-tv/screens';
import type { Stream, Title } from './answers';
import type { Api } from './api';
import { NO_SERVER } from './connection';
import { menu, pin, series, signIn } from './screens';

const OUT_OF_REGION = new Error('This title has no rights in the viewer’s country.');

export function lantern(api: Api): AppHooks<Title> {
  return {
    firstScreen: menu(api),

    // OK on a tile. `among` is its row, which next up goes on through.
    select: (title, app, among) =>
      title.isSeries
        ? app.open(series(api, title))
        : app.play(title, { among: among.filter(({ isSeries }) => !isSeries) }),

    // Before every start, however it was asked for, and again when a token has expired.
    resolve: (title, { reason, app }) => streamOf(api, title, reason === 'expired', app),

    // The guide, and now and next in the player.
    schedule: (channel, from, to, app) => api.schedule(channel, from, to, app.language),

    // A deep link may name a title that is in no row.
    link: (id, app) => api.title(id, app.language),

    resumePoints: { load: () => api.positions(), save: (point) => api.savePosition(point) },

    describeError({ cause }, app) {
      const name = cause === OUT_OF_REGION ? 'region' : cause === NO_SERVER && 'noServer';
      if (!name) return undefined;
      const [title, message] = [app.text(`demo.${name}`), app.text(`demo.${name}Why`)];
      return { title, message, smallPrint: '', buttons: ['back'] };
    },
  };
}

/** The server decides who may watch. The app only asks the viewer for what it says is lacking. */
async function streamOf(
  api: Api,
  title: Title,
  isRenewal: boolean,
  app: App,
): Promise<Stream | undefined> {
  const { stream, needs } = await api.play(title, isRenewal);
  if (!needs) return stream;
  if (needs === 'region') throw OUT_OF_REGION;
  const hasComplied = await app.open(needs === 'pin' ? pin(api) : signIn(api));
  // With nothing to play after Back, the player closes.
  return hasComplied ? streamOf(api, title, isRenewal, app) : undefined;
}
