import { callSource, functionSource } from '../page-script';
import { createEncodings } from './encodings';
import { playReadyDialect } from './playready';
import { createSession } from './session';
import { takeOverEme } from './take-over-eme';
import type { CdmOptions, CdmRecord } from './types';
import { widevineDialect } from './widevine';

export type { CdmOptions, CdmRecord };

/**
 * A script, to run before a page's own, that gives the browser PlayReady and Widevine. It reads
 * the `pssh` it is given, gets a licence from the test origin and decrypts with ClearKey, so a
 * wrong byte anywhere leaves the picture black. No real licence server would answer it.
 */
export function cdmStandIn(options: CdmOptions = {}): string {
  return `${functionSource(takeOverEme)}(${JSON.stringify(options)}, {
    dialects: [${callSource(playReadyDialect, options)}, ${callSource(widevineDialect)}],
    encodings: ${callSource(createEncodings)},
    createSession: ${functionSource(createSession)},
  });`;
}

/** Runs in the page, as in `tv.run(readCdmRecord)`. */
export function readCdmRecord(): CdmRecord {
  return (window as unknown as { smpCdm: CdmRecord }).smpCdm;
}
