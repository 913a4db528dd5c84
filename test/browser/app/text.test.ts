import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { Strings } from '../../../src/ui/config/strings';
import { sharedTv } from '../../support/browser';
import { useOrigin } from '../../support/origin';

declare const ui: typeof import('../../../src/ui/painting/text') &
  typeof import('../../../src/ui/host/fonts');

const script = buildSync({
  stdin: {
    contents: `export * from './painting/text'; export * from './host/fonts';`,
    resolveDir: 'src/ui',
  },
  bundle: true,
  write: false,
  globalName: 'ui',
}).outputFiles[0].text;

describe('text, with no more of the browser than Chromium 47 has', () => {
  const origin = useOrigin();

  before(async () => {
    const body = '<!doctype html><meta charset="utf-8"><script src="ui.js"></script>';
    origin.route('/page.html', () => ({ body, headers: { 'Content-Type': 'text/html' } }));
    origin.route('/ui.js', () => ({ body: script }));
    await (await sharedTv()).open(`${origin.url}/page.html`, { before: ['delete Intl.Segmenter'] });
  });

  it('has the pixels that a canvas of the right direction draws', async () => {
    const arabic = new Strings({ exitTitle: '{name} خروج!' }, { language: 'ar' });
    const cases = [
      ['مرحبا BBC 24 بالعالم!', 'ltr', 'rtl'],
      ['שלום (TV 2), עולם ומלואו וכל אשר בו', 'ltr', 'rtl', 'שלום (TV 2), עולם ומלואו…'],
      ['TV שלום!', 'rtl', 'ltr'],
      ['1 / 20', 'rtl', 'rtl'],
      [arabic.get('exitTitle', { name: 'TV+' }), 'ltr', 'rtl', '\u2066TV+\u2069 خروج!'],
    ] as const;
    const tv = await sharedTv();
    for (const [content, layout, expected, shown = content] of cases) {
      const matching = await tv.run(
        (content, direction, shown) => {
          const style = {
            size: 40,
            color: '#000',
            font: 'sans-serif',
            align: 'left',
            direction,
          } as const;
          const painting = ui.text(content, { ...style, width: ui.text(shown, style).w + 5 });
          const pixels = (draw: (context: CanvasRenderingContext2D) => void) => {
            const canvas = Object.assign(document.createElement('canvas'), { width: painting.w });
            draw(canvas.getContext('2d')!);
            return canvas.toDataURL();
          };
          const ours = pixels((context) => painting.paint(context, new Image()));
          return (['ltr', 'rtl'] as const).filter((direction) => {
            const font = '500 40px sans-serif';
            const native = (context: CanvasRenderingContext2D) =>
              Object.assign(context, { direction, font, textAlign: 'left' }).fillText(shown, 1, 41);
            return pixels(native) === ours;
          });
        },
        content,
        layout,
        shown,
      );
      assert.deepEqual(matching, [expected], content);
    }
  });

  it('wraps Thai between words, and keeps marks with their letters', async () => {
    const lines = await (
      await sharedTv()
    ).run(() => {
      const style = { size: 40, color: '#000', maxLines: 9 };
      return [
        ui.text('ภาษาไทยง่ายมาก', { ...style, width: ui.text('ภาษาไทยง่า', style).w }).text,
        ui.text('שָׁלוֹ', { ...style, width: 1 }).text,
      ];
    });
    assert.deepEqual(lines, ['ภาษาไทย\nง่ายมาก', 'שָׁ\nל\nוֹ']);
  });

  it('does not wait for a font that fails or hangs, and uses one that comes late', async () => {
    const body = readFileSync('static/fonts/figtree-latin-500-normal.woff2');
    const arrives = new Promise<void>((release) => origin.route('/go', () => (release(), {})));
    origin.route('/late.woff2', () => arrives.then(() => ({ body })));
    const [before, after] = await (
      await sharedTv()
    ).run(async () => {
      const measure = () =>
        ui.text('Lantern', { size: 40, color: '#000', font: 'Late, monospace' }).w;
      const late = { family: 'Late', url: 'late.woff2' };
      await ui.loadFonts({ fonts: [late, { family: 'Lost', url: 'lost.woff2' }] });
      const first = measure();
      await new Promise<void>((arrived) => {
        ui.loadFonts({ fonts: [late] }, arrived);
        fetch('go');
      });
      return [first, measure()];
    });
    assert.ok(after < before, `${after} is narrower than ${before}`);
  });
});
