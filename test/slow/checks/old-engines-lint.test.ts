import assert from 'node:assert/strict';
import { ESLint } from 'eslint';

describe('the linter, on code that a TV loads', () => {
  const eslint = new ESLint();

  async function complaints(body: string) {
    const source = `export function f(video: HTMLVideoElement, text: string, bytes: Uint8Array) { ${body} }`;
    const [{ messages }] = await eslint.lintText(source, { filePath: 'src/platform/listen.ts' });
    assert.deepEqual(
      messages.filter(({ fatal }) => fatal),
      [],
    );
    return messages
      .filter(({ ruleId }) => ruleId === 'tv/old-engines')
      .map(({ message }) => message);
  }

  for (const [code, message] of [
    ['text.padStart(2)', 'String.padStart is not in Chromium 47 or 53.'],
    ['bytes.at(0)', 'TypedArray.at is not in Chromium 47 or 53.'],
    ['Object.entries({})', 'Object.entries is not in Chromium 47 or 53.'],
    ['video.append(text)', 'Element.append is not in Chromium 47 or 53.'],
    ['new AbortController()', 'AbortController is not in Chromium 47 or 53.'],
    ['new EventTarget()', 'EventTarget.EventTarget is not in Chromium 47 or 53.'],
    ['window.queueMicrotask(f)', 'queueMicrotask is not in Chromium 47 or 53.'],
    ['const { searchParams } = new URL(text)', 'URL.searchParams is not in Chromium 47.'],
  ]) {
    it(`refuses ${code}`, async () => {
      assert.deepEqual(await complaints(code), [message]);
    });
  }

  for (const code of [
    'text.includes("a"); video.remove(); new Map(); let target: AbortController',
    '({ padStart: 1 }).padStart',
    'video.getVideoPlaybackQuality?.()',
    'if (typeof AbortController === "function") new AbortController()',
  ]) {
    it(`allows ${code}`, async () => {
      assert.deepEqual(await complaints(code), []);
    });
  }
});
