import { transformSync } from 'esbuild';

/** Source text, or a function to call in the page. A function cannot use anything from outside it. */
export type PageScript = string | (() => unknown);

type AnyFunction = (...args: never[]) => unknown;

/** esbuild's helper for a spread calls this, which came only in Chromium 54. */
const DESCRIPTORS = [
  'Object.getOwnPropertyDescriptors',
  `(from) => Object.keys(from).reduce((all, key) => (all[key] = Object.getOwnPropertyDescriptor(from, key), all), {})`,
] as const;

const lowered = new Map<string, string>();

/** The source of an expression that gives this function in a page, in syntax that webOS 4 reads. */
export function functionSource(fn: AnyFunction): string {
  const source = fn.toString();
  let expression = lowered.get(source);
  if (!expression) {
    const { code } = transformSync(`var pageFunction = ${source}`, { target: 'chrome53' });
    // tsx wraps each named function in a call to `__name`, which it defines at the top of the file.
    expression = `(function () { var __name = function (f) { return f; };\n${code.replace(...DESCRIPTORS)}return pageFunction; })()`;
    lowered.set(source, expression);
  }
  return expression;
}

/** The source of a call to this function with these arguments, which must survive JSON. */
export function callSource<Args extends unknown[]>(
  fn: (...args: Args) => unknown,
  ...args: Args
): string {
  const list = args.map((argument) => JSON.stringify(argument) ?? 'undefined');
  return `${functionSource(fn)}(${list.join(', ')})`;
}

export function scriptSource(script: PageScript): string {
  return typeof script === 'string' ? script : callSource(script);
}
