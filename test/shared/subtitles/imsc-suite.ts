import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fromXML } from 'imsc/src/main/js/doc.js';
import { generateISD } from 'imsc/src/main/js/isd.js';
import { sharedPath } from '../../support/shared';

const VISIBILITY = 'http://www.w3.org/ns/ttml#styling visibility';

/**
 * W3C's IMSC 1 tests. A test's times are the names of its reference renderings. Its words are what
 * imscJS alone, which made those renderings, finds in the untouched file.
 */
export function imscSuite() {
  const root = sharedPath('subtitles/imsc');
  const files = readdirSync(join(root, 'ttml'), { recursive: true }) as string[];
  return files
    .filter((file) => file.endsWith('.ttml'))
    .sort()
    .map((file) => {
      const name = basename(file, '.ttml');
      const source = readFileSync(join(root, 'ttml', file), 'utf8');
      const document = fromXML(source);
      const frames = readdirSync(join(root, 'png', name))
        .filter((png) => png.endsWith('.png'))
        .map((png) => ({ time: parseFloat(png), png: join(root, 'png', name, png) }))
        .sort((a, b) => a.time - b.time)
        .map((frame) => ({ ...frame, words: wordsOf(generateISD(document, frame.time + 0.001)) }));
      // An image is served beside the document, under the name that `withSubtitles` gives it.
      const image = /backgroundImage="([^"]+)"/.exec(source)?.[1];
      const body = image ? source.replaceAll(image, 'image-1.png') : source;
      const images = image ? [readFileSync(join(root, 'ttml', dirname(file), image))] : undefined;
      return { name, body, images, frames };
    });
}

function wordsOf(isd): string {
  const text = (node): string => {
    if (node.kind === 'image') return ' (image) ';
    if (node.text) return node.styleAttrs[VISIBILITY] === 'hidden' ? '' : node.text;
    const inner = (node.contents ?? []).map(text).join('');
    return node.kind === 'span' ? inner : ` ${inner} `;
  };
  return text(isd).replace(/\s+/g, ' ').trim();
}
