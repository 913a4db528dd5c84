import { callSource, functionSource } from '../testing/page-script';

const NUMBER_TAG = '$number';

/** Calls a function in the page, waits for it if it is async, and gives its result or its error. */
export async function runInPage<Args extends unknown[], Result>(
  browser: WebdriverIO.Browser,
  fn: (...args: Args) => Result,
  args: Args,
): Promise<Awaited<Result>> {
  const call = `function () { return ${callSource(fn, ...args)}; }`;
  const script = `${functionSource(settle)}(${call}, '${NUMBER_TAG}', arguments[0]);`;
  const reply = (await browser.executeAsyncScript(script, [])) as string;
  const { result, thrown } = JSON.parse(reply, (_, value: Record<string, string> | null) =>
    value?.[NUMBER_TAG] ? Number(value[NUMBER_TAG]) : value,
  ) as { result: Awaited<Result>; thrown?: string };
  if (thrown !== undefined) throw new Error(`In the page: ${thrown}`);
  return result;
}

/** Runs in the page. A driver's own encoding loses errors and `Infinity`, and hangs on cycles. */
function settle(call: () => unknown, numberTag: string, reply: (json: string) => void): void {
  function plain(value: unknown, parents: unknown[]): unknown {
    if (typeof value === 'number' && !isFinite(value)) return { [numberTag]: String(value) };
    if (typeof value !== 'object' || value === null) return value;
    if (parents.indexOf(value) >= 0) return '[cycle]';
    const inner = (member: unknown): unknown => plain(member, parents.concat([value]));
    if (Array.isArray(value)) return value.map(inner);
    const source = value as Record<string, unknown>;
    if (typeof source.toJSON === 'function') return (source.toJSON as () => unknown)();
    const copy: Record<string, unknown> = {};
    const hidden = value instanceof Error ? ['name', 'message', 'cause'] : [];
    for (const key of hidden.concat(Object.keys(value))) copy[key] = inner(source[key]);
    return copy;
  }

  new Promise((resolve) => resolve(call()))
    .then((result) => JSON.stringify({ result: plain(result, []) }))
    .then(reply, (thrown: Error | undefined) =>
      reply(JSON.stringify({ thrown: String(thrown?.stack ?? thrown?.message ?? thrown) })),
    );
}
