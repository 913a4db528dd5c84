import { fromHex } from '../bytes';
import { badManifest, quote } from '../errors';
import type { Attributes } from '../text/xml';
import { parseTicks, type Ticks } from './ticks';

/** Nothing, if the attribute is missing or blank. */
export function readInteger(attributes: Attributes, name: string): number | undefined {
  const text = attributes[name]?.trim();
  if (!text) return undefined;
  if (!/^\d{1,20}$/.test(text)) throw notA('whole number', name, text);
  return Number(text);
}

export function readTime(attributes: Attributes, name: string): Ticks | undefined {
  const text = attributes[name]?.trim();
  if (!text) return undefined;
  const ticks = parseTicks(text);
  if (!ticks) throw notA('64-bit whole number', name, text);
  return ticks;
}

export function readTimescale(attributes: Attributes, inherited: number): number {
  const timescale = readInteger(attributes, 'TimeScale') ?? inherited;
  if (timescale < 1 || timescale > 0xffffffff) {
    throw notA('usable timescale', 'TimeScale', String(timescale));
  }
  return timescale;
}

export function readHex(attributes: Attributes, name: string): Uint8Array {
  const text = (attributes[name] ?? '').replace(/\s/g, '');
  if (/[^\da-f]/i.test(text) || text.length % 2) throw notA('hexadecimal string', name, text);
  return fromHex(text);
}

/** V8 keeps the whole manifest in memory for as long as any slice of it lives. This is a copy. */
export function detach<T>(value: T): T {
  return JSON.parse(JSON.stringify(value)) as T;
}

function notA(expected: string, name: string, text: string): Error {
  return badManifest(`${name}=${quote(text)} is not a ${expected}`);
}
