import type { CompilerHost, CompilerOptions, Program } from 'typescript';
import { FRAMEWORK_ROOT, frameworkEntries, frameworkPath } from '../src/cli/framework';

export const entries = frameworkEntries();

/** A TypeScript program with the project's options. `inMemory` adds files that are not on disk. */
export async function programOf(
  files: string[],
  overrides: CompilerOptions = {},
  inMemory = new Map<string, string>(),
): Promise<Program> {
  const { default: ts } = await import('typescript');
  const { config } = ts.readConfigFile(frameworkPath('tsconfig.json'), ts.sys.readFile);
  const project = ts.parseJsonConfigFileContent(config, ts.sys, FRAMEWORK_ROOT);
  const options = { ...project.options, ...overrides };
  const host: CompilerHost = ts.createCompilerHost(options);
  host.readFile = (path) => inMemory.get(path) ?? ts.sys.readFile(path);
  host.fileExists = (path) => inMemory.has(path) || ts.sys.fileExists(path);
  const ambient = project.fileNames.filter((path) => path.endsWith('.d.ts'));
  return ts.createProgram([...files, ...ambient], options, host);
}
