import assert from 'node:assert/strict';
import type { OriginOptions } from '../../../src/origin';
import { useOrigin } from '../../support/origin';

/** An origin for the enclosing suite, on a clock that only `pass` moves. */
export function useStillOrigin(options: () => OriginOptions = () => ({})) {
  let now = Date.UTC(2030, 0, 1);
  const origin = useOrigin(() => ({ now: () => now, ...options() }));
  return { origin, pass: (seconds: number) => (now += seconds * 1000) };
}

export async function download(url: string, base?: string) {
  const response = await fetch(new URL(url, base));
  assert.equal(response.status, 200, url);
  return Buffer.from(await response.arrayBuffer());
}

export const textAt = async (url: string, base?: string) => (await download(url, base)).toString();

export async function statusOf(url: string, init?: RequestInit) {
  const response = await fetch(url, init);
  await response.arrayBuffer();
  return response.status;
}

const CONTAINERS = ['moof', 'traf', 'moov', 'trak', 'mdia', 'minf', 'stbl'];

/** The bodies of the boxes of one type, at any depth. Checks that all the sizes add up. */
export function boxes(data: Buffer, type: string): Buffer[] {
  const found = [];
  for (let at = 0; at < data.length; at += data.readUInt32BE(at)) {
    assert.ok(data.readUInt32BE(at) >= 8 && at + data.readUInt32BE(at) <= data.length);
    const name = data.toString('latin1', at + 4, at + 8);
    const body = data.subarray(at + 8, at + data.readUInt32BE(at));
    if (name === type) found.push(body);
    else if (CONTAINERS.includes(name)) found.push(...boxes(body, type));
  }
  return found;
}

/** The body of the `uuid` box whose id starts with these hex digits. */
export function uuidBox(data: Buffer, prefix: string) {
  return boxes(data, 'uuid')
    .find((body) => body.toString('hex').startsWith(prefix))
    ?.subarray(16);
}

export function samplesOf(fragment: Buffer) {
  const [run] = boxes(fragment, 'trun');
  let end = fragment.indexOf('moof') - 4 + run.readUInt32BE(8);
  return Array.from({ length: run.readUInt32BE(4) }, (_, index) => ({
    duration: run.readUInt32BE(12 + 16 * index),
    data: fragment.subarray(end, (end += run.readUInt32BE(16 + 16 * index))),
    isSync: (run.readUInt32BE(20 + 16 * index) & 0x10000) === 0,
    compositionOffset: run.readInt32BE(24 + 16 * index),
  }));
}

/** What a Smooth manifest lists for one stream, with each fragment's URL at the first level. */
export async function smoothFragments(manifestUrl: string, name = 'video') {
  const pattern = new RegExp(`<StreamIndex [^>]*Name="${name}"[^]*?</StreamIndex>`);
  const [stream] = pattern.exec(await textAt(manifestUrl))!;
  const [, bitrate] = /Bitrate="(\d+)"/.exec(stream)!;
  const urlAt = (time: bigint) =>
    new URL(`QualityLevels(${bitrate})/Fragments(${name}=${time})`, manifestUrl).href;
  const fragments = [];
  let time = 0n;
  for (const [, t, d, r] of stream.matchAll(/<c(?: t="(\d+)")? d="(\d+)"(?: r="(\d+)")?/g)) {
    if (t) time = BigInt(t);
    for (let count = Number(r ?? 1); count > 0; count--, time += BigInt(d)) {
      fragments.push({ time, duration: BigInt(d), url: urlAt(time) });
    }
  }
  return Object.assign(fragments, { urlAt });
}
