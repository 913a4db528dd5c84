import type { Files } from '../files';
import type { Project } from '../project/project';

/** The user's `.p12` files, by path. */
export interface CertificatePaths {
  readonly author?: string;
  readonly distributor?: string;
}

export interface StorePackage {
  readonly fileName: string;
  /** One file, or those of a folder. */
  readonly content: Buffer | Files;
}

/** A platform's part of a package, checked and waiting for the app. */
export interface PackagePlan {
  /** The platform's manifest and artwork, for the root of the package. */
  readonly files: Files;
  /** Scripts of the platform's own that the page must load before the app. */
  readonly scripts: readonly string[];
  /** What does not stop the package being made, but may stop it working. */
  readonly warnings: readonly string[];
  /** The app will come from a server, where a relative URL leads somewhere. */
  readonly isHosted?: boolean;
  pack(files: Files): Promise<StorePackage>;
}

/** Checks a project against one platform's rules, and throws what that platform would refuse. */
export type Target = (project: Project, certificates: CertificatePaths) => PackagePlan;

/** Throws all that is wrong at once, so that it takes one run to learn it. */
export function refuseIfAny(problems: readonly (string | false | undefined)[]): void {
  const found = problems.filter(Boolean);
  if (found.length) throw new Error(found.join(' '));
}
