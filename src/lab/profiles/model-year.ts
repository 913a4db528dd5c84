import { callSource } from '../../testing/page-script';
import { freezeWhileHidden, haveOneDecoder, refuseSegments, resumeSlowly } from './habits';
import { oldEngine } from './old-engine';
import type { Profile } from './profile';

export function ofYear<Model>(
  make: string,
  models: Readonly<Record<number, Model>>,
  year: number,
): Model {
  const model = models[year];
  if (model) return model;
  const years = Object.keys(models);
  throw new RangeError(
    `The ${make} profile has the years ${years[0]} to ${years.at(-1)}, not ${year}.`,
  );
}

/** Adds what the sets of both makes with this engine do, and takes away the APIs that they lack. */
export function withHabits(
  chromium: number,
  base: Profile,
  ofMake: readonly string[] = [],
): Profile {
  const habits = [
    callSource(freezeWhileHidden),
    callSource(haveOneDecoder),
    callSource(resumeSlowly, chromium < 68 ? 3 : 0.5),
    ...(chromium < 58 ? [callSource(refuseSegments, chromium < 50)] : []),
    ...ofMake,
  ];
  return oldEngine(chromium, { ...base, scripts: (id) => [...base.scripts(id), ...habits] });
}
