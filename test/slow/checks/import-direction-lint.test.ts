import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { ESLint } from 'eslint';

describe('the linter, on imports', () => {
  const eslint = new ESLint();

  async function isRefused(filePath: string, source: string) {
    const [{ messages }] = await eslint.lintText(source, { filePath });
    assert.deepEqual(
      messages.filter(({ fatal }) => fatal),
      [],
    );
    return messages.some(({ ruleId }) => ruleId === 'core/order' || ruleId === 'layers/direction');
  }

  for (const source of [
    "import { Deck } from '../playback/deck';",
    "import type { Deck } from '../playback/deck';",
    "export type { Deck } from '../playback/deck';",
    "export * from '../playback/deck';",
    "export type Later = import('../playback/deck').Deck;",
    "import type { Player } from '..';",
    "import type { Screen } from '../../ui';",
    "import shaka from 'shaka-player';",
  ]) {
    it(`refuses, in the core's network, ${source}`, async () => {
      assert.ok(await isRefused('src/core/network/gateway.ts', source));
    });
  }

  it('lets the demo import the package’s entries, and nothing else of it', async () => {
    const refuses = (name: string) => isRefused('src/demo/hooks.ts', `import '${name}';`);
    for (const name of ['../ui/shell/scope', '../screens', 'smp-tv/lib/ui/shell/scope']) {
      assert.ok(await refuses(name), name);
    }
    assert.ok(!(await refuses('smp-tv/screens')));
  });

  it('lets exactly one of any two folders of the core import the other', async () => {
    const folders = readdirSync('src/core').filter((name) => !name.endsWith('.ts'));
    const refusals = [];
    for (const folder of folders) {
      const filePath = `src/core/${folder}/${readdirSync(`src/core/${folder}`)[0]}`;
      const source = folders.map((other) => `import '../${other}/any';`).join('\n');
      const [{ messages }] = await eslint.lintText(source, { filePath });
      refusals.push(
        messages.filter(({ ruleId }) => ruleId === 'core/order').map((m) => m.line - 1),
      );
    }
    for (const [a, refused] of refusals.entries()) {
      for (let b = 0; b < a; b++) {
        assert.notEqual(
          refused.includes(b),
          refusals[b].includes(a),
          `${folders[a]}, ${folders[b]}`,
        );
      }
    }
  });
});
