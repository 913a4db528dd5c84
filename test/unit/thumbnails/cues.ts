const stamp = (time: number) => new Date(time * 1000).toISOString().slice(11, 23);

/** A whole image for each ten seconds. */
export const WHOLE_IMAGES = Array.from(
  { length: 60 },
  (_, n) => `${stamp(n * 10)} --> ${stamp(n * 10 + 10)}\n${n}.jpg\n`,
).join('\n');
