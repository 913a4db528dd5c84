import { messageOf } from '../../core/model/errors';
import type { Cancel, Seconds } from '../../core/model/units';
import type { Player } from '../../core/player/player';
import type { Clock } from '../../core/ports/clock';
import { isObject } from '../../core/utilities/is-object';
import type { Catalogue, CatalogueItem, CatalogueSource } from '../catalogue/catalogue';
import type { Library } from '../catalogue/library';
import type { Programme, Schedule } from '../catalogue/schedule';
import type { Languages } from '../config/languages';
import type { Theme } from '../config/theme';
import type { Warn } from '../json/fields';
import { failureQuestion, resumeQuestion } from '../presenters/questions';
import type { SubtitleSettings } from '../storage/subtitle-settings';
import { dialog } from '../widgets/dialog';
import type { App, PlayOptions, Question, Screen } from './app';
import { appError, hookError } from './hook-error';
import type { AppHooks } from './hooks';

/** How long a hook may take, when it is not waiting for the viewer. */
const PATIENCE: Seconds = 30;

/** What the whole app does on any screen's behalf. */
export interface Host extends Pick<App, 'resumePoints' | 'theme' | 'now'> {
  readonly clock: Clock;
  readonly hooks: AppHooks;
  readonly languages: Pick<Languages, 'current' | 'choose'>;
  readonly library: Pick<Library, 'load' | 'find' | 'rowOf'>;
  readonly schedule: Schedule;
  readonly subtitleSettings: SubtitleSettings;
  readonly warn: Warn;
  /** Counts the drawings. */
  frame(): number;
  player(): Player | undefined;
  isOnline(): boolean;
  play(item: CatalogueItem, options: PlayOptions): void;
  toast(words: string): void;
  changed(): void;
}

/** An open screen. A dialog shows the screen beneath it, and the player shows the video. */
export interface Entry {
  readonly kind: 'screen' | 'dialog' | 'player';
}

export interface Screens {
  /** Counting from 0 for the first screen, or -1 once it has closed. */
  depthOf(entry: Entry): number;
  open(screen: Screen, kind: Entry['kind'], closed: (result: unknown) => void): void;
  replace(entry: Entry, screen: Screen): void;
  back(entry: Entry, result: unknown): void;
}

export interface ScopeOptions {
  readonly parent?: Scope;
  readonly reload?: () => void;
  /** It closes for good, once it is found not to be. */
  readonly isWanted?: () => boolean;
  /** Goes round each wait for the viewer. It opens nothing unless it calls `open`. */
  readonly consult?: <Value>(open: () => Promise<Value>) => Promise<Value>;
}

const choices = new WeakMap<Entry, Scope>();

/** The `App` of one screen, or of one call of a hook. */
export class Scope implements App {
  private closed = false;
  private waits = 0;

  constructor(
    readonly host: Host,
    private readonly screens: Screens,
    private readonly entry: Entry,
    private readonly options: ScopeOptions = {},
  ) {}

  get theme(): Theme {
    return this.host.theme;
  }

  get language(): string {
    return this.host.languages.current.language;
  }

  get player(): Player | undefined {
    return this.host.player();
  }

  get resumePoints(): App['resumePoints'] {
    return this.host.resumePoints;
  }

  get isOpen(): boolean {
    this.closed ||= this.options.isWanted?.() === false;
    return !this.closed && (this.options.parent?.isOpen ?? this.screens.depthOf(this.entry) >= 0);
  }

  get isFirstScreen(): boolean {
    return this.screens.depthOf(this.entry) === 0;
  }

  child(options: ScopeOptions): Scope {
    return new Scope(this.host, this.screens, this.entry, { ...options, parent: this });
  }

  close(): void {
    this.closed = true;
  }

  open<Result>(screen: Screen, kind: Entry['kind'] = 'screen'): Promise<Result | undefined> {
    const { consult = (open) => open() } = this.options;
    const open = (): Promise<unknown> =>
      new Promise((done) =>
        this.isOpen ? this.screens.open(screen, kind, done) : done(undefined),
      );
    return this.patiently(consult(open) as Promise<Result | undefined>);
  }

  replace(screen: Screen): void {
    if (this.isOpen) this.screens.replace(this.entry, screen);
  }

  back(result?: unknown): void {
    if (this.isOpen) this.screens.back(this.entry, result);
  }

  reload(): void {
    if (this.isOpen) this.options.reload?.();
    this.redraw();
  }

  ask<Answer extends string>({ buttons, ...words }: Question<Answer>): Promise<Answer | undefined> {
    const screen = (app: App): Screen => {
      const labels = buttons?.length ? buttons : [this.text('back')];
      return dialog({
        ...words,
        choices: labels.map((label) => ({ label, run: () => app.back(label) })),
      });
    };
    return this.open(screen, 'dialog');
  }

  toast(words: string): void {
    if (this.isOpen) this.host.toast(words);
  }

  catalogue(source?: CatalogueSource): Promise<Catalogue> {
    // It has a time limit of its own, so that a hang is not blamed on the screen.
    const timed = this.child({});
    return this.patiently(this.host.library.load(source, (work) => timed.call('catalogue', work)));
  }

  find(id: string): CatalogueItem | undefined {
    return this.host.library.find(id);
  }

  select(item: CatalogueItem, among = this.host.library.rowOf(item)): void {
    const { hooks } = this.host;
    if (hooks.select) this.choose('select', (app) => hooks.select?.(item, app, among));
    else this.choose('select', (app) => app.play(item, { among }));
  }

  play(item: CatalogueItem, { from, at, among }: PlayOptions = {}): void {
    if (!this.isOpen) return;
    const point = from === undefined && !item.live && this.resumePoints.find(item.id);
    if (!point) return this.host.play(item, { from, at, among });
    const question = (app: App): Screen => {
      const play = (chosen: Seconds): void => {
        app.back();
        this.play(item, { from: chosen, among });
      };
      return dialog(resumeQuestion(app, item, point, play));
    };
    void this.open(question, 'dialog');
  }

  programmes(channel: CatalogueItem, from: Date, to: Date): readonly Programme[] | undefined {
    return this.host.hooks.schedule ? this.host.schedule.between(channel, from, to) : [];
  }

  now(): Date {
    return this.host.now();
  }

  text(name: string, values?: Readonly<Record<string, string | number>>): string {
    return this.host.languages.current.get(name, values);
  }

  date(when: Date): string {
    return this.host.languages.current.date(when);
  }

  time(when: Date): string {
    return this.host.languages.current.time(when);
  }

  setLanguage(tag: string): Promise<void> {
    if (!this.isOpen) return Promise.resolve();
    return this.host.languages.choose(tag).then(() => {
      this.host.schedule.forget();
      this.redraw();
    });
  }

  after(delay: Seconds, work: () => unknown): Cancel {
    return this.host.clock.after(delay, () => this.isOpen && this.attempt('after', work));
  }

  redraw(): void {
    this.host.changed();
  }

  warn(problem: unknown): void {
    this.host.warn(messageOf(problem));
  }

  /** Asks the app's code for something. A throw, a rejection or a hang rejects, naming `hook`. */
  call<Value>(hook: string, work: () => Value | PromiseLike<Value>): Promise<Value> {
    let cancel: Cancel | undefined;
    const answer = new Promise<Value>((resolve, reject) => {
      const watch = (): void => {
        const wasWaiting = this.waits > 0;
        cancel = this.host.clock.after(PATIENCE, () => {
          if (wasWaiting || this.waits > 0) return watch();
          reject(appError('HOOK_FAILED', `${hook} gave no answer in ${PATIENCE} s.`));
        });
      };
      const fail = (thrown: unknown): void => reject(hookError(hook, thrown));
      const start = (done: (value: Value | PromiseLike<Value>) => void): void => {
        const value = work();
        if (isObject(value) && 'then' in (value as object)) watch();
        done(value);
      };
      new Promise<Value>(start).then(resolve, fail);
    });
    answer.then(
      () => cancel?.(),
      () => cancel?.(),
    );
    return answer;
  }

  /** Runs the app's code for the viewer. If it throws or rejects, a dialog says so. */
  attempt(hook: string, work: () => unknown, again = work): void {
    const fail = (thrown: unknown): void => {
      const error = hookError(hook, thrown);
      const question = (app: App): Screen => {
        const retry = (): void => {
          app.back();
          this.attempt(hook, again);
        };
        return dialog(failureQuestion(error, 'actionFailed', app as Scope, retry));
      };
      this.warn(error);
      void this.open(question, 'dialog');
    };
    new Promise((done) => done(work())).then(() => this.redraw(), fail);
    this.redraw();
  }

  /** As `attempt`, with a time limit. The viewer's next choice on this screen overrules it. */
  choose(hook: string, work: (app: Scope) => unknown): void {
    const app = this.child({ reload: () => this.reload() });
    choices.get(this.entry)?.close();
    choices.set(this.entry, app);
    app.attempt(hook, () => app.call(hook, () => work(app)));
  }

  private patiently<Value>(wait: Promise<Value>): Promise<Value> {
    const over = (): void => {
      this.waits--;
      this.redraw();
    };
    this.waits++;
    wait.then(over, over);
    return wait;
  }
}
