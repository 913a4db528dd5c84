import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import type { Metadata } from '../project/project';

export interface Delivery {
  readonly packagePath: string;
  readonly metadata: Metadata;
  readonly progress: (step: string) => void;
}

/**
 * Finds a vendor's tools, throwing at once if one is missing, and gives the function that installs
 * and launches a package on the device.
 */
export type Deployer = (device: string) => (delivery: Delivery) => Promise<void>;

/** Finds a program that runs without a shell: on PATH, or else in one of `otherFolders`. */
export function findProgram(name: string, otherFolders: string[] = []): string | undefined {
  const fileName = process.platform === 'win32' ? `${name}.exe` : name;
  return [...(process.env.PATH ?? '').split(delimiter).filter(Boolean), ...otherFolders]
    .map((folder) => resolve(folder, fileName))
    .find(isProgram);
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
