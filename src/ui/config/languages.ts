import type { Persistence } from '../../core/ports/persistence';
import { readStored, updateStored } from '../../core/ports/stored';
import { lenient } from '../json/fields';
import type { FileAccess } from '../json/json-file';
import { languageTag } from './locale';
import type { Settings } from './settings';
import type { Translation } from './strings';
import { Strings } from './strings';
import { loadTranslation } from './translation';

export type LanguageSettings = Pick<Settings, 'language' | 'direction' | 'languages' | 'strings'>;

const KEY = 'smp-tv.language';
const VERSION = 1;

/** The language of the interface, which the viewer may change. None of its promises rejects. */
export class Languages {
  /** Replaced, never changed. Until `ready`, its words are English. */
  current: Strings;
  /** Settles once `current` is the viewer's last choice, or else the app's default. */
  readonly ready: Promise<void>;
  private readonly loads = new Map<string, Promise<Translation | undefined>>();
  private choices = 0;

  constructor(
    private readonly settings: LanguageSettings,
    private readonly access: FileAccess & { readonly persistence: Persistence },
  ) {
    this.current = new Strings({}, settings);
    const { language } = readStored(access.persistence, KEY, VERSION);
    const chosen = typeof language === 'string' && this.offerFor(language) ? language : undefined;
    const loads = [this.load(chosen ?? settings.language), this.load(settings.language)];
    this.ready = Promise.all(loads).then(([strings, fallback]) => {
      this.current = strings ?? fallback ?? this.current;
    });
  }

  /** The latest choice wins. One that cannot be met leaves the language as it is, with a warning. */
  choose(tag: string): Promise<void> {
    const { persistence, warn } = this.access;
    if (!lenient(languageTag, warn)(String(tag), 'The chosen language')) return this.ready;
    if (!this.offerFor(tag)) {
      warn(`appSettings.languages has no ${tag}, so the language stays as it is.`);
      return this.ready;
    }
    const choice = ++this.choices;
    return Promise.all([this.load(tag), this.ready]).then(([strings]) => {
      if (!strings || choice !== this.choices) return;
      this.current = strings;
      updateStored(persistence, KEY, VERSION, { language: tag });
    });
  }

  /** The closest tag that there are words for: `de` will do for `de-AT`. */
  private offerFor(tag: string): string | undefined {
    const { language, languages } = this.settings;
    return closest(tag, [...Object.keys(languages), language, 'en']);
  }

  private load(language: string): Promise<Strings | undefined> {
    const { settings } = this;
    const offer = this.offerFor(language) ?? language;
    const name = closest(offer, Object.keys(settings.languages));
    const isDefault = offer === this.offerFor(settings.language);
    return Promise.all([
      isDefault ? this.read('strings', settings.strings) : {},
      this.read(`languages.${name}`, name && settings.languages[name]),
      isDefault ? undefined : this.load(settings.language),
    ]).then(([base, own, fallback]) => {
      const { direction } = settings;
      return base && own && new Strings({ ...base, ...own }, { language, direction, fallback });
    });
  }

  /** Once for each setting, unless it fails. */
  private read(path: string, source: string | object = {}): Promise<Translation | undefined> {
    const load =
      this.loads.get(path) ??
      loadTranslation(source, path, this.access).then((translation) => {
        if (!translation) this.loads.delete(path);
        return translation;
      });
    this.loads.set(path, load);
    return load;
  }
}

function closest(tag: string, offers: string[]): string | undefined {
  return offers
    .filter((offer) => `${tag}-`.toLowerCase().startsWith(`${offer}-`.toLowerCase()))
    .sort((a, b) => b.length - a.length)[0];
}
