import type { Cue } from '../core/model/cues';
import type { TimedCues } from './cue-timer';
import { createSubtitleDisplay } from './drawing/subtitle-display';
import { drawCues } from './drawing/draw-cues';
import { imsc, imscRenderer } from './imsc';
import type { Reading } from './reading/subtitle-file';
import { readTtml } from './ttml/read-ttml';

type Step = () => unknown;

const PLAIN = '<body><div><p end="1s">A</p></div></body>';
const STYLED =
  '<head><styling><style xml:id="s" s:color="red" s:backgroundColor="#000000" s:fontSize="80%" e:linePadding="0.5c"/></styling>' +
  '<layout><region xml:id="r" s:origin="9% 9%" s:extent="80% 80%"/></layout></head>' +
  '<body><div><p region="r" style="s" end="00:00:01.000"><span>A</span><br/>g</p></div></body>';
const TTML = 'http://www.w3.org/ns/ttml';
const nothing = (): undefined => undefined;

function onStage(work: (picture: HTMLElement) => unknown): void {
  const stage = document.documentElement.appendChild(document.createElement('div'));
  stage.style.cssText = 'position:fixed;visibility:hidden;width:640px;font-family:sans-serif';
  stage.innerHTML = '<div style="height:360px">Ag</div>';
  work(stage.firstChild as HTMLElement);
  stage.remove();
}

function rehearsal(content: string, draw: (cues: readonly Cue[]) => unknown): Step[] {
  const text = `<tt xmlns="${TTML}" xmlns:s="${TTML}#styling" xmlns:e="urn:ebu:tt:style">${content}</tt>`;
  const file = { bytes: new Uint8Array(0), url: '', parseWebVtt: (): TimedCues[] => [] };
  let reading: Reading;
  let cues: readonly Cue[];
  return [
    () => (reading = readTtml(text, file, { image: nothing, warn: nothing }))(),
    () => (cues = reading()?.[0]?.cues() ?? []),
    () => draw(cues),
  ];
}

const steps: Step[] = [
  imsc,
  imscRenderer,
  () => imsc().doc.fromXML(`<tt xmlns="${TTML}"/>`),
  () => onStage((picture) => picture.offsetHeight),
  ...rehearsal(PLAIN, (cues) =>
    drawCues(cues, document.createElement('div'), { left: 0, top: 0, width: 64, height: 36 }, {}),
  ),
  ...rehearsal(STYLED, (cues) =>
    onStage((picture) => {
      const display = createSubtitleDisplay(picture);
      display.show(cues);
      display.release();
    }),
  ),
];

/**
 * Code is compiled and fonts are opened on first use, so a first subtitle would hold up a slow TV
 * for several frames. This does the next small part of that, and returns whether there was one.
 */
export function warmUp(): boolean {
  const step = typeof document === 'undefined' ? undefined : steps.shift();
  step?.();
  return step !== undefined;
}
