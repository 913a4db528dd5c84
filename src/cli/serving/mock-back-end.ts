import type { Origin } from '../../origin';
import { mockBackEndOf, type Project } from '../project/project';

/** Hands the origin to the app's mock back end, if it has one. */
export async function startMockBackEnd(project: Project, origin: Origin): Promise<void> {
  const path = mockBackEndOf(project);
  if (!path) return;
  const tsx = await import('tsx/cjs/api');
  const { default: start } = tsx.require(path, __filename) as { default?: unknown };
  if (typeof start !== 'function') throw new Error(`${path} must export a function by default.`);
  await (start as (origin: Origin) => unknown)(origin);
}
