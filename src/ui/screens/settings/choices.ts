import { primaryLanguage } from '../../../core/policies/language';
import { styleColumns, type MenuOption } from '../../presenters/playback/menu-columns';
import { joined } from '../../presenters/wording';
import type { Screen } from '../../shell/app';
import type { Scope } from '../../shell/scope';

export interface Account {
  isSignedIn(): boolean;
  /** Shown while signed in. */
  name?(): string | undefined;
  /** Such as `signInScreen(…)`. */
  readonly signIn: Screen;
  /** Called once the viewer has confirmed it. */
  signOut(): unknown;
}

/** What is left out is not offered. */
export interface SettingsOptions {
  /** The tags of the languages that the app is translated into. */
  readonly languages?: readonly string[];
  /** Those that its programmes have audio or subtitles in. */
  readonly trackLanguages?: readonly string[];
  readonly account?: Account;
}

export interface Setting {
  readonly id: string;
  readonly title: string;
  /** By default, the label of the selected option. */
  readonly value?: string;
  readonly options: readonly (Omit<MenuOption, 'choose'> & { readonly choose: () => unknown })[];
  readonly isSubtitleLook?: boolean;
}

/** Everything that can be set, as it stands now. */
export function settingsOf(options: SettingsOptions, app: Scope): Setting[] {
  const { languages = [], trackLanguages = [], account } = options;
  const looks = styleColumns(app.host.subtitleSettings, app.host.languages.current);
  return [
    ...(languages.length > 1 ? [appLanguage(languages, app)] : []),
    ...(trackLanguages.length ? tracks(trackLanguages, app) : []),
    ...looks.map(({ title, options }, index) => ({
      id: `look ${index}`,
      // Only the first, the size, says what it is of.
      title: index ? joined(app.text('subtitles'), title) : title,
      options,
      isSubtitleLook: true,
    })),
    ...(account ? [accountSetting(account, app)] : []),
  ];
}

function nameOf(tag: string, app: Scope): string {
  const strings = app.host.languages.current;
  return strings.languageName(tag) ?? strings.languageName(primaryLanguage(tag)) ?? tag;
}

/** The tag itself, or else one of the same language. */
function closest(wanted: string | undefined, tags: readonly string[]): string | undefined {
  const isAlike = (tag: string): boolean =>
    !!wanted && primaryLanguage(tag) === primaryLanguage(wanted);
  return tags.find((tag) => tag === wanted) ?? tags.find(isAlike);
}

function languageOptions(
  tags: readonly string[],
  current: string | undefined,
  choose: (tag: string) => unknown,
  app: Scope,
): Setting['options'] {
  const chosen = closest(current, tags);
  // The player's own menu may have chosen one that is not among them.
  return (current && !chosen ? [...tags, current] : tags).map((tag) => ({
    label: nameOf(tag, app),
    selected: tag === (chosen ?? current),
    choose: () => choose(tag),
  }));
}

function appLanguage(tags: readonly string[], app: Scope): Setting {
  const options = languageOptions(tags, app.language, (tag) => app.setLanguage(tag), app);
  return { id: 'language', title: app.text('settings.language'), options };
}

/** The player keeps these, so they come when it does, just after the first screen. */
function tracks(tags: readonly string[], app: Scope): Setting[] {
  const { player } = app;
  if (!player) return [];
  const { audioLanguages = [], textLanguages = [], subtitles } = player.preferences;
  const [audio, text] = [audioLanguages[0], subtitles ? textLanguages[0] : undefined];
  const setAudio = (tag?: string): void =>
    player.setPreferences({ audioLanguages: tag ? [tag] : undefined });
  const setText = (shown: boolean | undefined, tag?: string): void =>
    player.setPreferences({ subtitles: shown, textLanguages: tag ? [tag] : undefined });
  const automatic = app.text('automatic');
  return [
    {
      id: 'audio',
      title: app.text('settings.audio'),
      options: [
        { label: automatic, selected: !audio, choose: () => setAudio() },
        ...languageOptions(tags, audio, setAudio, app),
      ],
    },
    {
      id: 'subtitles',
      title: app.text('subtitles'),
      options: [
        {
          label: automatic,
          selected: subtitles !== false && !text,
          choose: () => setText(undefined),
        },
        { label: app.text('off'), selected: subtitles === false, choose: () => setText(false) },
        ...languageOptions(tags, text, (tag) => setText(true, tag), app),
      ],
    },
  ];
}

function accountSetting(account: Account, app: Scope): Setting {
  const isSignedIn = account.isSignedIn();
  const change = (): Promise<unknown> =>
    (isSignedIn ? signOut(account, app) : app.open(account.signIn)).then(
      () => account.isSignedIn() !== isSignedIn && app.resumePoints.reload(),
    );
  const label = app.text(isSignedIn ? 'settings.signOut' : 'signIn.title');
  return {
    id: 'account',
    title: app.text('settings.account'),
    value: isSignedIn
      ? (account.name?.() ?? app.text('settings.signedIn'))
      : app.text('settings.signedOut'),
    options: [{ label, selected: false, choose: change }],
  };
}

function signOut(account: Account, app: Scope): Promise<unknown> {
  const [no, yes] = [app.text('cancel'), app.text('settings.signOut')];
  return app
    .ask({ title: app.text('settings.confirmSignOut'), buttons: [no, yes] })
    .then((answer) => answer === yes && app.call('signOut', () => account.signOut()));
}
