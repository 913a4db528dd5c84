import type { Deployer } from '../deploying/deployer';
import { deployToTizen } from '../deploying/tizen';
import { deployToWebos } from '../deploying/webos';
import type { Target } from '../packaging/target';
import { tizen } from '../packaging/tizen';
import { web } from '../packaging/web';
import { webos } from '../packaging/webos';

type ByPlatform<Value> = ReadonlyMap<string, Value>;

export const TARGETS: ByPlatform<Target> = new Map(Object.entries({ tizen, webos, web }));

export const DEPLOYERS: ByPlatform<Deployer> = new Map([
  ['tizen', deployToTizen],
  ['webos', deployToWebos],
]);

export const operandFor = (platforms: ByPlatform<unknown>): string =>
  `<${[...platforms.keys()].join('|')}>`;

export function named<Value>(platforms: ByPlatform<Value>, name = ''): Value {
  const value = platforms.get(name.toLowerCase());
  if (value) return value;
  throw new Error(`"${name}" is not a platform: use ${[...platforms.keys()].join(' or ')}.`);
}
