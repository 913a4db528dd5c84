import { buildApp } from '../bundling/app';
import { cacheOf } from '../bundling/cache';
import { checkScripts } from '../bundling/es5';
import { type Project, withSettings } from '../project/project';
import type { Terminal } from '../terminal';
import { addressWarnings, backEndWarnings } from './addresses';
import { type CertificatePaths, refuseIfAny, type StorePackage, type Target } from './target';

export interface PackageOptions extends CertificatePaths {
  /** The base for the catalogue's relative URLs. */
  readonly origin?: string;
  readonly testHooks: boolean;
  /** Makes a warning an error. */
  readonly strict: boolean;
  readonly terminal: Terminal;
}

/** Checks, builds and packs an app for one platform. */
export async function makePackage(
  source: Project,
  target: Target,
  options: PackageOptions,
): Promise<StorePackage> {
  const { origin, testHooks, terminal } = options;
  const project = withSettings(source, {
    appSettings: origin ? { streamBaseUrl: origin } : {},
    platformSettings: { testHooks },
  });
  const plan = target(project, options);
  await checkScripts(cacheOf(project.root), plan.files);
  const app = await buildApp(project, { progress: terminal.note, extraScripts: plan.scripts });
  refuseIfAny(
    [...plan.files.keys()].map(
      (path) => app.has(path) && `The platform's folder holds ${path}, which the build also makes.`,
    ),
  );

  const warnings = [
    ...plan.warnings,
    ...addressWarnings(project.settings.appSettings, app, plan.isHosted),
    ...backEndWarnings(project),
    ...(testHooks ? ['Test hooks are on: this package is for a device lab, not a store.'] : []),
  ];
  if (options.strict) refuseIfAny(warnings);
  for (const warning of warnings) terminal.note(`Warning: ${warning}`);

  terminal.note(`Packing ${project.metadata.name} ${project.metadata.version}`);
  return plan.pack(new Map([...app, ...plan.files]));
}
