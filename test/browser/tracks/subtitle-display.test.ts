import assert from 'node:assert/strict';
import { oldEngine } from '../../../src/lab';
import { until } from '../../../src/lab/until';
import { startOrigin, type Origin } from '../../../src/origin';
import type { SubtitleDisplaySettings } from '../../../src/smp';
import { drawn, drawSubtitles } from '../../support/drawn-subtitles';
import { PlayerPage } from '../../support/player-page';
import { selectDocument, withSubtitles } from '../../support/subtitle-routes';

const ttml = (regions: string, body: string, root = '') =>
  `<tt xmlns="http://www.w3.org/ns/ttml" xmlns:tts="http://www.w3.org/ns/ttml#styling" ${root}>
    <head><layout>${regions}</layout></head><body><div>${body}</div></body></tt>`;
const region = (id: string, origin: string, extent: string, more = '') =>
  `<region xml:id="${id}" tts:origin="${origin}" tts:extent="${extent}" ${more}/>`;
const webVtt = (...cues: string[]) =>
  ['WEBVTT', ...cues.map((cue) => `00:00.000 --> 00:20.000 ${cue}`)].join('\n\n');
const EBU = 'xmlns:ebutts="urn:ebu:tt:style"';

const DOCUMENTS = {
  corner: ttml(region('r', '25% 50%', '50% 50%'), '<p region="r">corner</p>', EBU),
  rows: ttml(
    region('a', '20% 79%', '60% 5.3%') + region('b', '20% 84.3%', '60% 5.3%'),
    '<p region="a">upper</p><p region="b">lower</p>',
  ),
  paper: ttml('', '<p><span tts:color="black" tts:backgroundColor="white">paper</span></p>', EBU),
  vertical: ttml(
    region('r', '10% 10%', '80% 80%', 'tts:writingMode="tbrl"'),
    '<p region="r">first<br/>second</p>',
    EBU,
  ),
  hebrew: webVtt('\n<c.yellow>ראשון</c> <c.cyan>שני</c>!'),
  settings: webVtt(
    'line:0 align:left\nnorthwest',
    'line:50%,center position:75%\neast',
    '\none',
    '\ntwo',
  ),
  ruby: webVtt('\n<ruby>base<rt>ē</rt></ruby> <c.black>dark</c>'),
  rollUp: webVtt('region:r\noldest', 'region:r\nolder', 'region:r\nnewest').replace(
    '\n\n',
    '\n\nREGION\nid:r\nlines:2\nviewportanchor:0%,50%\n\n',
  ),
  hostile: ttml(
    '',
    `<p tts:fontFamily="x;background:url(/leak)" tts:color="url(/leak)" onclick="alert(1)">
      &lt;img src="/leak"&gt;<img xmlns="http://www.w3.org/1999/xhtml" src="/leak"/></p>`,
  ),
};

// The page is 480 by 270, and has only the APIs of the oldest TVs.
describe('a subtitle display', () => {
  const page = new PlayerPage();
  let origin: Origin;

  before(async () => {
    origin = await startOrigin();
    const documents = Object.values(DOCUMENTS).map((body) => ({ body }));
    const { item } = withSubtitles(origin, 'side-loaded', documents, { rungs: ['red'] });
    await page.open({ profile: oldEngine(47) });
    await drawSubtitles(page);
    await page.load({ ...item, playWhenReady: false });
    await page.waitForState('paused');
  });
  afterEach(async () => {
    await configure({ style: {}, covered: {} });
    await resize('width:480px;height:270px');
    assert.deepEqual([await page.problems(), await page.events('warning')], [[], []]);
  });
  after(async () => {
    await page.close();
    await origin.close();
  });

  const find = (words: string) => page.waitFor(drawn, { args: [words], message: words });
  const configure = (settings: SubtitleDisplaySettings) =>
    page.run((to) => display.configure(to), settings);
  const resize = (css: string) =>
    page.run((to) => void (video.style.cssText = `display:block;${to}`), css);
  async function show(name: keyof typeof DOCUMENTS, words: string) {
    await page.run(selectDocument, Object.keys(DOCUMENTS).indexOf(name));
    return find(words);
  }
  function assertNear(actual: number[], expected: number[]) {
    assert.ok(
      actual.every((value, index) => Math.abs(value - expected[index]) < 2),
      `${actual} is not ${expected}`,
    );
  }

  it('follows the picture when it is made small and letterboxed', async () => {
    const full = await show('corner', 'corner');
    assertNear([full.left, full.top, full.size], [120, 135, 18]);
    await resize('margin:20px 0 0 100px;width:160px;height:200px');
    const small = await until(
      async () => {
        const now = await find('corner');
        return now.size < 10 && now;
      },
      { explain: () => 'smaller text' },
    );
    assertNear([small.left, small.top, small.size], [140, 120, 6]);
  });

  it('keeps two rows apart and on the picture at every size', async () => {
    await show('rows', 'upper');
    const sizes = [];
    for (const size of ['small', 'medium', 'large', 'huge'] as const) {
      await configure({ style: { size } });
      const [upper, lower] = [await find('upper'), await find('lower')];
      assert.ok(upper.bottom <= lower.top + 1 && lower.bottom < 270, size);
      sizes.push(Math.round(upper.size));
    }
    assert.deepEqual(sizes, [9, 12, 14, 18]);
  });

  it('moves clear of the controls, and back', async () => {
    const usual = await show('rows', 'lower');
    await configure({ covered: { bottom: 0.4 } });
    const [upper, lower] = [await find('upper'), await find('lower')];
    assertNear([lower.bottom], [162]);
    assert.ok(upper.bottom <= lower.top + 1);
    await configure({ covered: {} });
    assert.equal((await find('lower')).top, usual.top);
  });

  it('draws black on white, and lets no single choice of the viewer’s hide the text', async () => {
    await show('paper', 'paper');
    const [black, white, yellow] = ['rgb(0, 0, 0)', 'rgb(255, 255, 255)', 'rgb(255, 255, 0)'];
    for (const [style, expected] of [
      [{}, [black, white]],
      [{ background: 'black' }, [white, black]],
      [{ color: 'yellow' }, [yellow, black]],
      [{ color: 'yellow', background: 'transparent' }, [yellow, 'rgba(0, 0, 0, 0)']],
    ] as const) {
      await configure({ style });
      const { color, backgroundColor } = await find('paper');
      assert.deepEqual([color, backgroundColor], expected);
    }
    await configure({ style: { color: 'white', edge: 'outline' } });
    assert.match((await find('paper')).textShadow, /^rgb\(0, 0, 0\) 0.9px 0px/);
  });

  it('writes Hebrew from the right, across colours', async () => {
    const first = await show('hebrew', 'ראשון');
    const [second, mark] = [await find('שני'), await find('!')];
    assert.ok(first.left > second.left && second.left > mark.left);
    assert.equal(first.color, 'rgb(255, 255, 0)');
  });

  it('writes vertical text in columns from the right', async () => {
    const [first, second] = [await show('vertical', 'first'), await find('second')];
    assert.ok(first.height > first.width && first.left > second.left);
    assertNear([first.right, first.top], [432, 27]);
  });

  it('places WebVTT by its settings, and stacks cues that have none', async () => {
    const [corner, east] = [await show('settings', 'northwest'), await find('east')];
    assertNear([corner.left, corner.top], [28, 15]);
    assertNear([east.top + east.height / 2], [135]);
    assertNear([east.left + east.width / 2], [360]);
    const [one, two] = [await find('one'), await find('two')];
    assert.ok(one.bottom <= two.top && two.bottom > 250 && two.bottom < 260);
  });

  it('rolls old lines out of a WebVTT region', async () => {
    const [oldest, newest] = [await show('rollUp', 'oldest'), await find('newest')];
    assertNear([newest.bottom], [134]);
    const isSeen = ({ left, top }) =>
      page.run(
        (x, y) => {
          display.element.style.pointerEvents = 'auto';
          return document.elementFromPoint(x, y)!.tagName === 'SPAN';
        },
        left + 3,
        top + 5,
      );
    assert.deepEqual([await isSeen(oldest), await isSeen(await find('older'))], [false, true]);
  });

  it('puts ruby over its base, and backs dark text with light', async () => {
    const [base, reading] = [await show('ruby', 'base'), await find('ē')];
    assert.ok(reading.top < base.top && reading.size < base.size);
    assert.equal((await find('dark')).backgroundColor, 'rgba(255, 255, 255, 0.8)');
  });

  it('makes no markup or request of a document’s text and styles', async () => {
    await show('hostile', '<img src="/leak">');
    const html = await page.run(() => display.element.innerHTML);
    assert.doesNotMatch(html, /<img|url\(|onclick/);
  });

  it('draws plain cues over any element, as for a native player, until it is released', async () => {
    await page.run(() => {
      const plane = document.body.appendChild(document.createElement('object'));
      plane.style.cssText = 'position:fixed;left:0;top:0;width:480px;height:270px';
      const native = SMP.createSubtitleDisplay(plane);
      native.configure({ videoSize: { width: 640, height: 480 } });
      native.show([
        { text: 'native', spans: [{ text: 'native' }], align: 'left', position: { x: 0 } },
      ]);
      Object.assign(window, { native });
    });
    const { left, bottom } = await find('native');
    assertNear([left, bottom], [81, 256]);
    await page.run(() => window.native.release());
    assert.equal(await page.run(drawn, 'native'), undefined);
  });
});
