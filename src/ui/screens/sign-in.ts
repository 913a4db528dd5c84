import type { Seconds } from '../../core/model/units';
import type { Part } from '../drawing/part';
import type { TextLook } from '../drawing/pen';
import { isRecord } from '../json/fields';
import { drawSpinner, drawTitle } from '../looks/basics';
import type { Screen } from '../shell/app';
import { appError } from '../shell/hook-error';
import type { Scope } from '../shell/scope';
import { button } from '../widgets/basics';
import { qrCode } from '../widgets/qr-code';
import type { Place, Widget } from '../widgets/widget';
import type { Later } from './sources';

export interface Pairing {
  /** What the viewer enters. */
  readonly code: string;
  /** Where they enter it. */
  readonly url: string;
  /** What the QR code holds, such as an address with the code in it. By default, `url`. */
  readonly qrUrl?: string;
  /** A length of time, since a TV's clock may be wrong. Left out, the code is never renewed. */
  readonly expiresIn?: Seconds;
  /** Between two checks. By default, 3. */
  readonly interval?: Seconds;
}

export interface SignInOptions<Own extends Pairing = Pairing> {
  start(): Later<Own>;
  /** Gives nothing, or `false`, until the viewer has signed in. The screen closes with all else. */
  check(code: string, pairing: Own): unknown;
}

const INTERVAL: Seconds = 3;
const LONGEST_RETRY: Seconds = 30;
/** A server that says less than these must not be asked as fast as it answers. */
const SHORTEST = { interval: 1, life: 5 };
/** A browser's timer fires at once if it is set for weeks. */
const LONGEST_LIFE: Seconds = 24 * 3600;
const CARD = 520;
const GAP = 96;
const WORDS_WIDTH = 900;

/** Signs in by a code that is entered on a phone. It closes with what `check` gave. */
export function signInScreen<Own extends Pairing>(options: SignInOptions<Own>): Screen {
  return (app) => new SignIn(options, app as Scope);
}

class SignIn implements Widget {
  private shown: { readonly pairing: Pairing; readonly qr: Widget } | undefined;
  private isRenewed = false;
  private failures = 0;
  private readonly cancel = button(
    (app) => app.text('cancel'),
    (app) => app.back(),
  );

  constructor(
    private readonly options: SignInOptions,
    private readonly app: Scope,
  ) {
    this.start();
  }

  draw(place: Place): Part {
    const { w, h, colors, box } = place;
    const card = { w: CARD, h: CARD };
    const qr = this.shown?.qr.draw(place);
    const words = this.drawWords(place);
    const x = Math.round((w - CARD - GAP - WORDS_WIDTH) / 2);
    const inCard = { x: (CARD - (qr?.w ?? 0)) >> 1, y: (CARD - (qr?.h ?? 0)) >> 1 };
    const face = [
      box(CARD, CARD, qr ? '#ffffff' : colors.surface, 28),
      qr && { ...qr, ...inCard },
      !qr && drawSpinner(card, place),
    ];
    return {
      w,
      h,
      children: [
        { ...card, x, y: (h - CARD) >> 1, children: face },
        { ...words, x: x + CARD + GAP, y: (h - (words.h ?? 0)) >> 1 },
      ],
    };
  }

  private start(): void {
    const { app } = this;
    this.shown = undefined;
    app
      .call('start', () => this.options.start())
      .then((pairing) => this.show(pairing))
      .catch((error: unknown) => {
        this.fail(error);
        app.after(Math.min(2 ** this.failures, LONGEST_RETRY), () => this.start());
      });
  }

  private show(pairing: Pairing): void {
    if (!isRecord(pairing) || !pairing.code || typeof pairing.url !== 'string')
      throw appError('HOOK_FAILED', 'start must give a code and a url.');
    const { app } = this;
    const life = Math.max(SHORTEST.life, Number(pairing.expiresIn ?? Infinity));
    this.shown = { pairing, qr: qrCode(pairing.qrUrl ?? pairing.url) };
    this.failures = 0;
    this.poll(pairing);
    app.redraw();
    if (!(life <= LONGEST_LIFE)) return;
    app.after(life, () => {
      this.isRenewed = true;
      this.start();
    });
  }

  /** A code that has run out has one more check, as it may have been entered at the last moment. */
  private poll(pairing: Pairing): void {
    const { app } = this;
    const answered = (result: unknown): void => {
      if (result) return app.back(result);
      if (this.shown?.pairing !== pairing) return;
      if (this.failures) app.redraw();
      this.failures = 0;
      this.poll(pairing);
    };
    const failed = (): void => {
      if (this.shown?.pairing !== pairing) return;
      // What was thrown may quote the request, and with it the code.
      this.fail('check of signInScreen failed, or did not answer.');
      this.poll(pairing);
    };
    app.after(Math.max(SHORTEST.interval, Number(pairing.interval) || INTERVAL), () =>
      app.call('check', () => this.options.check(pairing.code, pairing)).then(answered, failed),
    );
  }

  private fail(problem: unknown): void {
    if (this.failures++ === 0) this.app.warn(problem);
    this.app.redraw();
  }

  private drawWords(place: Place): Part {
    const { app, colors, text } = place;
    const { code = '', url = '' } = this.shown?.pairing ?? {};
    const address = url.replace(/^https?:\/\/|\/$/g, '');
    const line = (reads: string, look?: Partial<TextLook>): Part => ({
      ...text(reads, {
        size: 32,
        color: colors.mutedText,
        width: WORDS_WIDTH,
        maxLines: 2,
        ...look,
      }),
      reads,
    });
    const status = this.failures
      ? line(app.text('signIn.trouble'), { size: 28, color: colors.accent })
      : line(app.text(!code ? 'loading' : this.isRenewed ? 'signIn.renewed' : 'signIn.waiting'), {
          size: 28,
        });
    // Letter by letter, or voice guidance would try it as a word.
    const spelt = String(code).split('').join(' ');
    const steps: [Part, number][] = [
      [line(app.text('signIn.visit')), 4],
      [{ ...drawTitle(address, [48, 40, 32], WORDS_WIDTH, place), reads: address }, 32],
      [line(app.text('signIn.enter')), 0],
      [{ ...drawTitle(`\u200e${code}`, [104, 80, 56], WORDS_WIDTH, place), reads: spelt }, 20],
    ];
    const lines: [Part, number][] = [
      [line(app.text('signIn.title'), { size: 64, bold: true, color: colors.text }), 28],
      ...(code ? steps : []),
      [status, 36],
      [this.cancel.draw(place), 0],
    ];
    let h = 0;
    const children = lines.map(([part, gap]) => {
      const y = h;
      h += (part.h ?? 0) + gap;
      return { ...part, y };
    });
    return { w: WORDS_WIDTH, h, children };
  }
}
