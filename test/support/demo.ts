import { createHash } from 'node:crypto';
import type { RemoteKey } from '../../src/core/ports/keys';
import type { Origin } from '../../src/origin';

/** Does what a viewer does on their phone, and gives the page that answers. */
export async function enterCode(origin: Pick<Origin, 'url'>, code: string, name = 'Sam') {
  const body = new URLSearchParams({ code, name });
  return (await fetch(`${origin.url}/pair`, { method: 'POST', body })).text();
}

export const PAIRING_CODE = /[A-Z]{4}-[A-Z]{4}/;

const KEYS = (
  'ok ok ok ok ok up up down down down left left left right right right right back back back ' +
  'play pause stop stop fastForward rewind channelUp channelDown info 1 2'
).split(' ') as RemoteKey[];

/** Where keys alone would seldom get to. */
export const FAR_TITLES = [
  ...['sea-of-sand', 'night-shift', 'offshore-final', 'northern-light', 'last-lighthouse'],
  ...['outer-worlds', 'forest-year-1-4', 'lantern-one', 'lantern-sport', 'nothing'],
];

/** Each seed always gives the same run of choices. */
export function aMonkey(seed: number) {
  let count = 0;
  const random = () =>
    createHash('sha256').update(`${seed} ${count++}`).digest().readUInt32BE() / 2 ** 32;
  const pick = <Value>(values: readonly Value[]) => values[Math.floor(random() * values.length)]!;
  /** One key, or now and then the way to a section of the side menu. */
  const keys = (): RemoteKey[] =>
    random() < 0.95
      ? [pick(KEYS)]
      : [
          'stop',
          'back',
          'back',
          ...Array<RemoteKey>(pick([1, 2, 3])).fill(pick(['up', 'down'])),
          'ok',
        ];
  return { pick, keys, sometimes: (chance: number) => random() < chance };
}
