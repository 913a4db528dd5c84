import type { SubtitleDisplay } from '../../src/smp';
import type { PlayerPage } from './player-page';

declare global {
  const display: SubtitleDisplay;
}

/** Has the page draw its player's cues, as the manual says to. */
export function drawSubtitles(page: PlayerPage) {
  return page.run(() => {
    Object.assign(window, { display: SMP.createSubtitleDisplay(video) });
    player.on('cues', display.show);
  });
}

/** Runs in the page. Where some words are drawn and how, or nothing if they are not. */
export function drawn(words: string) {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  for (let node; (node = walker.nextNode());) {
    const at = node.data.indexOf(words);
    if (at < 0) continue;
    const range = document.createRange();
    range.setStart(node, at);
    range.setEnd(node, at + words.length);
    const { left, right, top, bottom, width, height } = range.getBoundingClientRect();
    const { color, backgroundColor, textShadow, fontSize } = getComputedStyle(node.parentElement);
    const size = parseFloat(fontSize);
    return { left, right, top, bottom, width, height, color, backgroundColor, textShadow, size };
  }
}
