// Every screen is one of smp-tv's own, given the calls that fill it.
import { guideScreen, homeScreen, pinPad, searchScreen, seriesScreen } from 'smp-tv/screens';
import { settingsScreen, sideMenu, signInScreen, type App, type Screen } from 'smp-tv/screens';
import type { Title } from './answers';
import type { Api } from './api';

const LANGUAGES = ['en', 'de', 'ar'];

/** Words that are a function of `app` follow a change of language. */
const words = (name: string) => (app: App) => app.text(name);

/** For a request that the viewer can do without. */
const ignore = (): void => undefined;

/** The first screen. Each section loads when it is first shown. */
export function menu(api: Api): Screen {
  const search = searchScreen((text, app) => api.search(text, app.language));
  const guide = guideScreen((app) => api.channels(app.language));
  return sideMenu([
    { title: words('demo.home'), icon: 'home', screen: home(api) },
    { title: words('search.hint'), icon: 'search', screen: search },
    { title: words('demo.guide'), icon: 'guide', screen: guide },
    { title: words('settings.title'), icon: 'settings', screen: settings(api) },
  ]);
}

export function series(api: Api, title: Title): Screen {
  return seriesScreen(title, (app) => api.seasons(title, app.language));
}

export function pin(api: Api): Screen {
  return pinPad({ title: words('demo.pin'), check: (digits) => api.checkPin(digits) });
}

/** It closes with `true` once the code has been entered on a phone. */
export function signIn(api: Api): Screen {
  return (app) =>
    signInScreen({
      start: () => api.startPairing(),
      async check() {
        if (!(await api.checkAccount())) return false;
        app.resumePoints.reload();
        findEpisodesUnderWay(api, app);
        return true;
      },
    });
}

function home(api: Api): Screen {
  return (app) => {
    findEpisodesUnderWay(api, app);
    return homeScreen(() => api.home(app.language));
  };
}

function settings(api: Api): Screen {
  return (app) => {
    api.checkAccount().then(() => app.redraw(), ignore);
    return settingsScreen({
      languages: LANGUAGES,
      trackLanguages: [...LANGUAGES, 'fr'],
      account: {
        isSignedIn: () => api.accountName !== undefined,
        name: () => api.accountName,
        signIn: signIn(api),
        signOut: () => api.signOut(),
      },
    });
  };
}

/** Continue watching shows what is in a catalogue, and episodes are in no row of the home screen. */
function findEpisodesUnderWay(api: Api, app: App): void {
  app.catalogue(() => api.underWay(app.language)).catch(ignore);
}
