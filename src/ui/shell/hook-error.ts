import { messageOf } from '../../core/model/errors';
import { maskText } from '../../core/utilities/mask';
import type { AppError } from './hooks';

const made = new WeakSet<object>();

export function appError(
  code: AppError['code'],
  message: string,
  cause?: unknown,
): AppError & Error {
  const error = Object.assign(new Error(maskText(message)), { code, cause });
  made.add(error);
  return error;
}

/** Names the hook that failed, unless one further in has been named already. */
export function hookError(hook: string, thrown: unknown): AppError & Error {
  if (made.has(thrown as object)) return thrown as AppError & Error;
  return appError('HOOK_FAILED', `${hook}: ${messageOf(thrown)}`, thrown);
}

/** Whether it is one of the stock `names`, or a whole `OwnButton`. */
export function isUsableButton(button: unknown, names: RegExp): boolean {
  const { label, select } = (button ?? {}) as Record<string, unknown>;
  return typeof button === 'string'
    ? names.test(button)
    : typeof label === 'string' && typeof select === 'function';
}
