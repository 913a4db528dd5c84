import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const PAGES = ['recipes.md', 'screens.md', 'avplay.md'].map((name) =>
  readFileSync(join(__dirname, '../../docs', name), 'utf8'),
);

/** The code under a heading of the manual, and the `appSettings` and the text file if it gives any. */
export function recipe(heading: string) {
  const section = PAGES.flatMap((page) => page.split(/^#+ /m)).find((text) =>
    text.startsWith(`${heading}\n`),
  );
  const block = (language: string) => section?.match(`\`\`\`${language}\n([^]*?)\`\`\``)?.[1];
  const code = block('ts');
  if (!code) throw new Error(`The manual has no code under "${heading}"`);
  return { code, settings: JSON.parse(block('json') ?? '{}').appSettings, file: block('text') };
}
