/** The default selection's figures, found by the search in `bench/tuning`. */
export const WEIGHTS = {
  /** How much a download counts beside the one after it. */
  memory: 0.79,
  /** The forecast's shares of earlier downloads and of the meter. The rest is the latest download. */
  historyShare: 0.65,
  meterShare: 0.14,
  /** The forecast is never lower than the latest download by more than this factor. */
  maxDoubt: 1.26,
  /** A link whose log-rate changes by this much at each download is as restless as can be. */
  maxUnrest: 0.133,

  /** The share of the link to spend with nothing buffered, and once the reserve is. */
  spendWhenEmpty: 0.5,
  spendWhenSafe: 1.17,
  reserve: 18,
  /** These three add to the logarithm of that share, or take from it. */
  spendPerSecond: 0.0024,
  spendWhenFull: 0.26,
  saveWhenRestless: 0.71,
  /** The share of the buffer to spend before the end of the item. */
  spendNearEnd: 0.23,

  /** Costs are in the unit of quality: 1 is a fragment at e times the bitrate. */
  stepUpCost: 0.2,
  stepDownCost: 0.116,
  /** For each fragment's length by which a download outlasts the safe share of the buffer. */
  stallCost: 1.2,
  safeBufferShare: 0.59,
  abandonCost: 0.18,
  /** Seconds for which a body must have been arriving before it is judged. */
  abandonAfter: 0.5,
  /** The share of the buffer that is added to that, so that a full one rides out a hiccup. */
  patienceShare: 0.04,
  /** For loading a fragment again: fixed, for all of the link, and on a restless one. */
  replaceCost: 0.115,
  replaceLoadCost: 1.12,
  replaceUnrestCost: 1,
  /** Seconds of the buffer that are never replaced. */
  keepAtLeast: 6.4,
};

export type Weights = Readonly<typeof WEIGHTS>;
