/** `npm run api` writes docs/api-report.md. `npm run api:check` fails if it is out of date. */
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import ts from 'typescript';
import { FRAMEWORK_ROOT, frameworkPath } from '../src/cli/framework';
import { entries, programOf } from './entries';

const REPORT = frameworkPath('docs/api-report.md');

const INTRODUCTION = `# Public API

Every export of every entry, with its signature. \`npm run api\` writes this page from the source, and
\`npm run api:check\` fails when the two differ, so a change to the API shows in review.`;

/** Compiles the entries to declarations, and loads those: they hold signatures and no bodies. */
async function declarationProgram(): Promise<ts.Program> {
  const sources = entries.map(({ source }) => source);
  const options = { declaration: true, emitDeclarationOnly: true, noCheck: true };
  const program = await programOf(sources, options);
  const files = new Map<string, string>();
  // Each takes the place of its source, so that imports resolve as they did.
  program.emit(undefined, (path, text) => files.set(path.replace(/\.d\.ts$/, '.ts'), text));
  return programOf(sources, {}, files);
}

function report(program: ts.Program): string {
  const checker = program.getTypeChecker();
  const resolved = (symbol: ts.Symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const exportsOf = (source: string) => {
    const file = program.getSourceFile(source);
    const module = file && checker.getSymbolAtLocation(file);
    if (!module) throw new Error(`${source} is missing, or exports nothing.`);
    return checker.getExportsOfModule(module);
  };

  const shown = new Map<ts.Symbol, string>();
  const sections = entries.map(({ name: entry, source }) => {
    const signatures = byName(exportsOf(source)).map((exported) => {
      const symbol = resolved(exported);
      const earlier = shown.get(symbol);
      if (earlier) return `export { ${exported.name} } from '${earlier}';`;
      shown.set(symbol, entry);
      const alias = exported.name === symbol.name ? '' : `// Exported as ${exported.name}\n`;
      return alias + signatureOf(symbol);
    });
    return section(`\`${entry}\``, signatures);
  });

  // A type that an export mentions is part of the API, whether or not it can be imported.
  const reached = new Set(shown.keys());
  const visit = (node: ts.Node): void => {
    const found = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    if (found && statementsOf(resolved(found)).length) reached.add(resolved(found));
    if (!isPrivate(node)) node.forEachChild(visit);
  };
  for (const symbol of reached) statementsOf(symbol).forEach(visit);
  const unnamed = byName([...reached].filter((symbol) => !shown.has(symbol))).map(signatureOf);
  return [INTRODUCTION, ...sections, section('Mentioned but not exported', unnamed)].join('\n\n');
}

/** The top-level statements of our own that declare a symbol. */
function statementsOf(symbol: ts.Symbol): ts.Node[] {
  return (symbol.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent && ts.isSourceFile(node.parent))
    .filter((node) => node.getSourceFile().fileName.startsWith(`${FRAMEWORK_ROOT}/src/`));
}

function signatureOf(symbol: ts.Symbol): string {
  const printer = ts.createPrinter({ removeComments: true });
  return statementsOf(symbol)
    .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()))
    .join('\n')
    .replace(/^export (default )?/gm, '')
    .replace(/^\s*private .*\n/gm, '')
    .replace(/import\("[^"]*"\)\./g, '');
}

function isPrivate(node: ts.Node): boolean {
  return Boolean(ts.getCombinedModifierFlags(node as ts.Declaration) & ts.ModifierFlags.Private);
}

function byName(symbols: ts.Symbol[]): ts.Symbol[] {
  return [...symbols].sort((a, b) => a.name.localeCompare(b.name, 'en'));
}

function section(title: string, signatures: string[]): string {
  return `## ${title}\n\n\`\`\`ts\n${signatures.join('\n\n')}\n\`\`\``;
}

async function main(): Promise<void> {
  const style = { ...(await resolveConfig(REPORT)), filepath: REPORT };
  const current = await format(report(await declarationProgram()), style);
  if (!process.argv.includes('--check')) return writeFileSync(REPORT, current);
  if (readFileSync(REPORT, 'utf8') === current) return console.log('The API report is up to date.');
  console.error('The public API has changed. Run "npm run api" and review docs/api-report.md.');
  process.exitCode = 1;
}

void main();
