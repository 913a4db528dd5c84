import type { Seconds } from '../../core/model/units';
import type { CatalogueItem } from '../catalogue/catalogue';
import { isRecord } from '../json/fields';
import type { App } from '../shell/app';
import { hookError, isUsableButton } from '../shell/hook-error';
import type { AppError, ErrorWording } from '../shell/hooks';
import type { Scope } from '../shell/scope';
import type { ResumePoint } from '../storage/resume-points';
import type { Choice, Prompt } from './dialog';
import { adviceFor, clockTime, joined, timeLeft } from './wording';

export function resumeQuestion(
  app: App,
  { title, details }: CatalogueItem,
  point: ResumePoint,
  play: (from: Seconds) => void,
): Prompt {
  const { position } = point;
  return {
    title,
    message: joined(details, timeLeft(point, app)),
    choices: [
      { label: app.text('resumeFrom', { time: clockTime(position) }), run: () => play(position) },
      { label: app.text('startOver'), run: () => play(0) },
    ],
  };
}

export function exitQuestion(app: App, exit: () => void): Prompt {
  return {
    title: app.text('exitTitle', { name: app.theme.name }),
    choices: [
      { label: app.text('exit'), run: exit },
      { label: app.text('stay'), run: () => app.back() },
    ],
  };
}

/** Any failure, in the app's own words where it has some. `title` names a string. */
export function failureQuestion(
  error: AppError,
  title: string,
  app: Scope,
  retry: () => void,
): Prompt {
  const isHook = error.code === 'HOOK_FAILED';
  const code = error.status ? `${error.code} ${error.status}` : error.code;
  const own = ownWording(error, app);
  const buttons = own.buttons?.length ? own.buttons : (['retry', 'back'] as const);
  return {
    title: own.title ?? app.text(isHook ? title : 'playbackFailed'),
    message: own.message ?? app.text(adviceFor(error, app.host.isOnline())),
    smallPrint: own.smallPrint ?? (isHook ? error.message : app.text('errorCode', { code })),
    choices: buttons.map((button): Choice => {
      if (button === 'retry') return { label: app.text('tryAgain'), run: retry };
      if (button === 'back') {
        return { label: app.text(app.isFirstScreen ? 'exit' : 'back'), run: () => app.back() };
      }
      const select = (): Promise<unknown> =>
        Promise.resolve(button.select(app)).then((done) => done === true && app.isOpen && retry());
      return { label: button.label, run: () => app.attempt('describeError', select) };
    }),
  };
}

function ownWording(error: AppError, app: Scope): ErrorWording {
  try {
    const wording = app.host.hooks.describeError?.(error, app) ?? {};
    const { title, message, smallPrint, buttons = [] } = wording;
    const isText = [title, message, smallPrint].every((words) => typeof (words ?? '') === 'string');
    const isButton = (button: unknown): boolean => isUsableButton(button, /^(retry|back)$/);
    if (isRecord(wording) && !('then' in wording) && isText && buttons.every(isButton))
      return wording;
    throw new Error('it must give words, and buttons that have a label and select()');
  } catch (thrown) {
    app.warn(hookError('describeError', thrown));
    return {};
  }
}
