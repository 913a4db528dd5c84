import { isIPv6 } from 'node:net';
import { networkInterfaces } from 'node:os';

export const LOOPBACK = '127.0.0.1';
export const EVERY_INTERFACE = '0.0.0.0';

const DEFAULT_PORT = 8080;

/** Port 0 asks the system for a free one. */
export function portFrom(text: string | undefined): number {
  if (!text) return DEFAULT_PORT;
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new Error(`The port must be a number up to 65535, not "${text}".`);
}

/** The URLs at which a server that listens on `host` can be opened. */
export function reachableAt(host: string, port: number, interfaces = networkInterfaces): string[] {
  const hosts = [EVERY_INTERFACE, '::'].includes(host)
    ? [LOOPBACK, ...lanAddresses(interfaces())]
    : [host];
  return hosts.map((each) => `http://${isIPv6(each) ? `[${each}]` : each}:${port}/`);
}

function lanAddresses(interfaces: ReturnType<typeof networkInterfaces>): string[] {
  return Object.values(interfaces)
    .flatMap((addresses) => addresses ?? [])
    .filter(({ family, internal }) => family === 'IPv4' && !internal)
    .map(({ address }) => address);
}
