/** `npm run docs:check`: the manual's TypeScript compiles, and the tests that it cites exist. */
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { listFiles } from '../src/cli/files';
import { frameworkPath } from '../src/cli/framework';
import { entries, programOf } from './entries';

const pages = ['README.md', ...listFiles(frameworkPath('docs')).map((path) => `docs/${path}`)]
  .filter((page) => page.endsWith('.md') && page !== 'docs/api-report.md')
  .filter((page) => ts.sys.fileExists(frameworkPath(page)));

/**
 * Each example as a module of its own, padded so that its line numbers are the page's. One that
 * opens with a file's name, as in `// api.ts`, can be imported by the others.
 */
function examplesIn(page: string): [path: string, text: string][] {
  const text = readFileSync(frameworkPath(page), 'utf8');
  return [...text.matchAll(/^ *```(?:ts|typescript)\n(.*?)^ *```/gms)].map((match) => {
    const line = text.slice(0, match.index).split('\n').length;
    const name = /^\/\/ (\w+\.ts)\n/.exec(match[1] ?? '')?.[1];
    const path = name ? join(dirname(page), name) : `${page}.${line}.ts`;
    return [frameworkPath(path), `${'\n'.repeat(line)}${match[1]}\nexport {};`];
  });
}

/** The store checklist cites a test as a link to its file, with words from its title. */
function staleCitations(): string[] {
  const page = 'docs/packaging.md';
  const links = readFileSync(frameworkPath(page), 'utf8').matchAll(
    /\[(.*?)\]\(\.\.\/(test\/.*?)\)/g,
  );
  return [...links]
    .filter(([, title = '', file = '']) => !ts.sys.readFile(frameworkPath(file))?.includes(title))
    .map(([, title, file]) => `${page}: ${file} has no test "${title}"`);
}

function describeProblem({ file, start = 0, messageText }: ts.Diagnostic): string {
  const page = file?.fileName.slice(frameworkPath().length + 1).replace(/\.\d+\.ts$/, '');
  const line = (file?.getLineAndCharacterOfPosition(start).line ?? 0) + 1;
  return `${page}:${line}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
}

async function main(): Promise<void> {
  const examples = new Map(pages.flatMap(examplesIn));
  const files = [...examples.keys(), frameworkPath('scripts/docs-globals.d.ts')];
  const paths = Object.fromEntries(entries.map(({ name, source }) => [name, [source]]));
  const options = { paths, types: ['node', 'mocha'], target: ts.ScriptTarget.ES2022 };
  const program = await programOf(files, { ...options, skipLibCheck: false }, examples);
  const problems = files
    .map((path) => program.getSourceFile(path))
    .flatMap((file) => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ])
    .map(describeProblem)
    .concat(staleCitations());
  for (const problem of problems) console.error(problem);
  console.log(`${examples.size} examples in ${pages.length} pages, ${problems.length} problems`);
  if (problems.length) process.exitCode = 1;
}

void main();
