import type { Deployer } from '../deploying/deployer';
import { deployToTizen } from '../deploying/tizen';
import { deployToWebos } from '../deploying/webos';
import type { Target } from '../packaging/target';
import { tizen } from '../packaging/tizen';
import { webos } from '../packaging/webos';

interface Platform {
  readonly target: Target;
  readonly deployer: Deployer;
}

const platforms = new Map<string, Platform>([
  ['tizen', { target: tizen, deployer: deployToTizen }],
  ['webos', { target: webos, deployer: deployToWebos }],
]);

export const PLATFORM_OPERAND = `<${[...platforms.keys()].join('|')}>`;

export function platformNamed(name = ''): Platform {
  const platform = platforms.get(name.toLowerCase());
  if (platform) return platform;
  throw new Error(`"${name}" is not a platform: use ${[...platforms.keys()].join(' or ')}.`);
}
