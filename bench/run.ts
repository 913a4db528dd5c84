import { parseArgs } from 'node:util';
import { behindWindow, deadRung, outage } from './measures/faults';
import { keyPress } from './measures/key-press';
import { longWindow } from './measures/long-window';
import type { Measure } from './measures/measure';
import { scriptTime } from './measures/script-time';
import { seek } from './measures/seek';
import { size } from './measures/size';
import { start } from './measures/start';
import { steppingLink } from './measures/stepping-link';
import { traces } from './measures/traces';
import { PLAYER_IDS, type PlayerId } from './players';
import { prepare } from './prepare';
import { publish } from './report/publish';
import { markdownTable } from './report/rows';
import { Stage } from './stage';

const MEASURES: Record<string, Measure> = {
  start: start('on demand', ['Start on a later launch', 'Start after preload']),
  'start-live': start('live', ['Channel change']),
  'start-protected': start('protected', ['Start after preload']),
  seek,
  'stepping-link': steppingLink,
  traces,
  'long-window': longWindow,
  'script-time': scriptTime,
  size,
  'key-press': keyPress,
  outage,
  'dead-rung': deadRung,
  'behind-window': behindWindow,
};

const USAGE = `npm run bench -- [measure...] [--repeats n] [--players a,b] [--publish]
  measures   ${Object.keys(MEASURES).join(' ')}
  players    ${PLAYER_IDS.join(' ')}
  --publish  writes the figures to bench/results.json and docs/performance.md`;

function readArguments() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      repeats: { type: 'string' },
      players: { type: 'string' },
      publish: { type: 'boolean' },
      help: { type: 'boolean' },
    },
  });
  const players = (values.players?.split(',') ?? PLAYER_IDS) as PlayerId[];
  const repeats = values.repeats === undefined ? undefined : Number(values.repeats);
  const unknown =
    positionals.find((name) => !Object.hasOwn(MEASURES, name)) ??
    players.find((id) => !PLAYER_IDS.includes(id));
  if (unknown !== undefined) throw new Error(`"${unknown}" is unknown.\n${USAGE}`);
  if (repeats !== undefined && !(Number.isInteger(repeats) && repeats > 0)) {
    throw new Error('--repeats takes a whole number above 0.');
  }
  if (values.publish && values.players) throw new Error('--publish needs all the players.');
  return {
    ...values,
    players,
    repeats,
    names: positionals.length > 0 ? positionals : Object.keys(MEASURES),
  };
}

async function main() {
  const options = readArguments();
  if (options.help) return console.log(USAGE);
  prepare();
  let opened: Promise<Stage> | undefined;
  const stage = () => (opened ??= Stage.open());
  try {
    for (const name of options.names) {
      console.log(`\n${name}`);
      const rows = (await MEASURES[name]?.({ ...options, stage })) ?? [];
      console.log(markdownTable(rows));
      if (options.publish && rows.length > 0) publish({ [name]: rows }, Object.keys(MEASURES));
    }
  } finally {
    await (await opened)?.close();
  }
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exit(1);
});
