// The app's decisions. Whatever is not decided here, smp-tv does in its usual way.
import type { App, AppHooks } from 'smp-tv/screens';
import type { Stream, Title } from './answers';
import type { Api } from './api';
import { NO_SERVER } from './connection';
import { menu, pin, series, signIn } from './screens';

export function lantern(api: Api): AppHooks<Title> {
  return {
    firstScreen: menu(api),

    // OK on a tile. `among` is its row, which next up goes on through.
    select: (title, app, among) =>
      title.isSeries
        ? app.open(series(api, title))
        : app.play(title, { among: among.filter(({ isSeries }) => !isSeries) }),

    // Before every start, however it was asked for, and again when a token has expired.
    // Resting on a tile asks too, to fetch ahead, and a series has nothing to fetch.
    resolve: (title, { reason, app }) =>
      title.isSeries ? undefined : streamOf(api, title, reason === 'expired', app),

    // A licence counts against the viewer's streams, so resting on a tile takes none.
    preload: 'without-license',

    // The guide, and now and next in the player.
    schedule: (channel, from, to, app) => api.schedule(channel, from, to, app.language),

    // A deep link may name a title that is in no row.
    link: (id, app) => api.title(id, app.language),

    resumePoints: { load: () => api.positions(), save: (point) => api.savePosition(point) },

    describeError: ({ cause }, app) =>
      cause === NO_SERVER
        ? {
            title: app.text('demo.noServer'),
            message: app.text('demo.noServerWhy'),
            buttons: ['back'],
          }
        : undefined,
  };
}

/**
 * The server decides who may watch, and the app asks the viewer for whatever it says is lacking.
 * When there is then nothing to play, the player closes.
 */
async function streamOf(
  api: Api,
  title: Title,
  isRenewal: boolean,
  app: App,
): Promise<Stream | undefined> {
  const { stream, needs } = await api.play(title, isRenewal);
  if (!needs) return stream;
  if (needs === 'region') {
    const [heading, message] = [app.text('demo.region'), app.text('demo.regionWhy')];
    await app.ask({ title: heading, message, buttons: [app.text('back')] });
    return undefined;
  }
  const hasComplied = await app.open(needs === 'pin' ? pin(api) : signIn(api));
  return hasComplied ? streamOf(api, title, isRenewal, app) : undefined;
}
