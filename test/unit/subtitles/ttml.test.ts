import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { PNG } from 'pngjs';
import { box, bytes, u32, V0 } from '../../../src/origin/mp4/boxes';
import { movieFragment } from '../../../src/origin/mp4/fragment';
import { settle } from '../../../src/testing/fake-clock';
import { fragment } from '../../support/subtitle-routes';
import { aSubtitleRig, shaka, ttml } from './rig';

const paragraph = (content: string, attributes = '') =>
  `<p begin="1s" end="2s" ${attributes}>${content}</p>`;
const WORDS = ttml(paragraph('a b'));
const IMSC = 'ttp:profile="http://www.w3.org/ns/ttml/profile/imsc1/text"';
const DOT = PNG.sync.write(new PNG({ width: 1, height: 1 }));
const DOT_URL = `data:image/png;base64,${DOT.toString('base64')}`;
const picture = (src: string, head = '') =>
  ttml(`<div begin="1s" end="2s" smpte:backgroundImage="${src}"/>`, head);
const inline = (png: Buffer) =>
  picture(
    '#i',
    `<metadata><smpte:image xml:id="i">\n${png.toString('base64')}\n</smpte:image></metadata>`,
  );

async function loaded(document: string, track = {}) {
  const rig = aSubtitleRig(track);
  await rig.sideLoad(document);
  return rig;
}

const causes = ({ warnings }) => warnings.map(({ message }) => message).join('\n');

describe('when TTML is written loosely', () => {
  for (const [name, document] of Object.entries({
    'in the namespaces of DFXP': WORDS.replaceAll('ns/ttml', '2006/10/ttaf1').replace(
      '#styling',
      '#style',
    ),
    'in no namespace':
      '<tt><body><div><p begin="1s" end="2s" tts:color="red">a b</p></div></body></tt>',
    'with no div': WORDS.replace(/<\/?div>/g, ''),
    'with a space alone between two spans': ttml(paragraph('<span>a</span> <span>b</span>')),
    'with CDATA': ttml(paragraph('a <![CDATA[b]]>')),
    'with the tags of HTML': ttml(paragraph('<i>a</i> <font color="red">b</font>')),
    'with short clock times': WORDS.replace('1s', '0:0:1').replace('2s', '00:02,0'),
    'with bare seconds': WORDS.replace('1s', '1').replace('2s', '2.0'),
    'with time codes': ttml(
      '<p begin="00:00:01:00" end="00:00:01:25">a b</p>',
      '',
      'ttp:timeBase="smpte" ttp:frameRate="25"',
    ),
    'with a region that it never defines': ttml(paragraph('a b', 'region="constructor"')),
    'with text outside its regions': ttml(
      paragraph('a b'),
      '<layout><region xml:id="r"/></layout>',
    ),
    'with a size that is not in pixels': ttml(paragraph('a b'), '', 'tts:extent="100% 100%"'),
    'with a comment that holds tags': ttml(`<!-- <p> </div> -->${paragraph('a b')}`),
    'with padding after it': `${WORDS}\0\0`,
  })) {
    it(`reads a document ${name}, the same from a stream and from a file`, async () => {
      const [file, stream] = [await loaded(document), aSubtitleRig()];
      stream.stream(document);
      assert.deepEqual(
        [0.99, 1, 1.99, 2].map((time) => file.textAt(time)),
        [[], ['a b'], ['a b'], []],
      );
      assert.deepEqual(stream.cuesAt(1), file.cuesAt(1));
      assert.equal(causes(file), '');
    });
  }

  it('keeps an ampersand that was not escaped', async () => {
    assert.deepEqual((await loaded(ttml(paragraph('R&D &amp; co')))).textAt(1), ['R&D & co']);
  });

  it('loses only the paragraph whose time cannot be read', async () => {
    const rig = await loaded(ttml(`<p begin="soon" end="9s">no</p>${paragraph('yes')}`));
    assert.deepEqual(rig.textAt(1), ['yes']);
    assert.match(causes(rig), /the time "soon" cannot be read/);
  });
});

describe('when TTML claims to be IMSC', () => {
  it('has the standard’s defaults, not the usual ones', async () => {
    const [{ align, position }] = (await loaded(ttml(paragraph('a'), '', IMSC))).cuesAt(1);
    assert.deepEqual([align, position], ['left', { x: 0, y: 0 }]);
  });

  it('shows only its forced text in a forced track', async () => {
    const itts = 'xmlns:itts="http://www.w3.org/ns/ttml/profile/imsc1#styling"';
    const document = ttml(
      paragraph('sign', 'itts:forcedDisplay="true"') + paragraph('speech'),
      '',
      itts,
    );
    assert.deepEqual((await loaded(document)).textAt(1), ['sign', 'speech']);
    assert.deepEqual((await loaded(document, { role: 'forced' })).textAt(1), ['sign']);
    assert.deepEqual((await loaded(WORDS, { role: 'forced' })).textAt(1), ['a b']);
  });
});

describe('when a document is long', () => {
  const lines = (line: (index: number) => string) =>
    Array.from({ length: 1500 }, (_, index) => line(index)).join('\n');
  const timed = lines((n) => `<p begin="${n}s" end="${n + 1.5}s">line ${n}</p>`);

  it('keeps the times and styles that paragraphs have from their ancestors', async () => {
    const rig = await loaded(ttml(`<div begin="10s" tts:color="cyan">${timed}</div>`));
    for (let n = 1; n < 1500; n++) {
      assert.deepEqual(
        rig.cuesAt(n + 10.2).map(({ spans }) => spans),
        [n - 1, n].map((line) => [{ text: `line ${line}`, color: 'cyan' }]),
      );
    }
  });

  it('keeps a sequence in step', async () => {
    const rig = await loaded(
      ttml(`<div timeContainer="seq">${lines((n) => `<p dur="2s">${n}</p>`)}</div>`),
    );
    assert.deepEqual(rig.textAt(2801), ['1400']);
  });

  const time = (n: number) => new Date(n * 1000).toISOString().slice(11, 23);
  for (const [format, document] of Object.entries({
    TTML: ttml(timed),
    SRT: lines((n) => `${n}\n${time(n)} --> ${time(n + 1)}\nline ${n}\n`),
  })) {
    it(`reads ${format} in many tasks, and not before the picture has begun`, async () => {
      const rig = aSubtitleRig();
      rig.video.change('waiting', { readyState: 1, paused: true }, 1400.7);
      await rig.sideLoad(document);
      rig.clock.advance(1);
      assert.deepEqual(rig.reports, []);

      const after = mock.method(rig.clock, 'after');
      rig.video.change('loadeddata', { readyState: 2 });
      rig.clock.advance(0.1);
      assert.deepEqual(
        rig.showing().map(({ text }) => text),
        ['line 1400'],
      );
      assert.ok(after.mock.callCount() > 10);
    });
  }
});

describe('when TTML comes in a stream', () => {
  function streamMp4(rig, segment: Buffer, segmentStart: number, segmentEnd: number) {
    const parser = shaka().text.TextEngine.findParser('application/mp4; codecs="stpp"')();
    parser.parseInit(box('moov', box('trak', box('mdia', box('mdhd', V0, u32(0, 0, 1000, 0))))));
    rig.subtitles.select('streamed');
    rig.displayer.append(
      parser.parseMedia(segment, { periodStart: 0, segmentStart, segmentEnd }, 'http://cdn.test/1'),
    );
  }

  it('counts from the period’s start, and shows nothing outside its fragment', () => {
    const rig = aSubtitleRig();
    rig.stream(ttml('<p begin="1s">a</p>'), 100, 104, 100);
    assert.deepEqual(
      [100.9, 101, 103.9, 104].map((time) => rig.textAt(time)),
      [[], ['a'], ['a'], []],
    );
  });

  for (const [format, document] of [
    ['TTML', WORDS],
    ['WebVTT', 'WEBVTT\n\n00:01.000 --> 00:02.000\na b'],
  ]) {
    it(`times ${format} by the manifest, where the engine has moved it with the video`, () => {
      const rig = aSubtitleRig({ zeroAt: () => 100 });
      rig.stream(document, 100, 104, 99.2);
      assert.deepEqual(
        [100.9, 101.9].map((time) => rig.textAt(time)),
        [[], ['a b']],
      );
    });
  }

  it('gives each sample of a fragment its own time', () => {
    const rig = aSubtitleRig();
    const samples = [ttml('<p>a</p>'), '', ttml('<p>b</p>')].map((text) => {
      return { data: Buffer.from(text), duration: 1000, compositionOffset: 0, isSync: true };
    });
    const { moof, mdat } = movieFragment({
      ...{ sequenceNumber: 1, runVersion: 0, samples, afterRun: () => undefined },
      trackHeaders: box('tfhd', V0, u32(1)),
    } as const);
    streamMp4(rig, bytes(moof, mdat), 10, 13.2);
    assert.deepEqual(
      [10.5, 11.5, 13.1].map((time) => rig.textAt(time)),
      [['a'], [], ['b']],
    );
  });

  it('finds the images that follow it in a sample', () => {
    const rig = aSubtitleRig();
    const body = picture('urn:mpeg:14496-30:subs:2');
    streamMp4(rig, fragment({ body, images: [Buffer.from('other'), DOT] }, 4000, 0), 0, 4);
    assert.equal(rig.cuesAt(1)[0].image, DOT_URL);
  });

  it('warns once of a fault that every fragment has', () => {
    const rig = aSubtitleRig();
    for (const start of [0, 2, 4]) rig.stream('<tt><body>', start, start + 2);
    rig.stream(ttml('<p>fine</p>'), 6, 8);
    assert.deepEqual([rig.textAt(7), rig.warnings.length], [['fine'], 1]);
  });
});

describe('when TTML has images', () => {
  it('gives one that is in the document as a cue with no text', async () => {
    const [{ text, image }] = (await loaded(inline(DOT))).cuesAt(1);
    assert.deepEqual([text, image], ['', DOT_URL]);
  });

  it('fetches one from beside the document, before it is due', async () => {
    const rig = await loaded(picture('images/1.png'));
    rig.clock.advance(0.5);
    assert.equal(rig.transfers[1].request.url, 'http://cdn.test/images/1.png');
    rig.transfers[1].answer(DOT);
    await settle();
    assert.deepEqual([rig.cuesAt(1)[0].image, rig.transfers.length], [DOT_URL, 2]);
  });

  const huge = Buffer.from(DOT);
  huge.writeUInt32BE(60000, 16);
  huge.writeUInt32BE(60000, 20);
  for (const [name, document, cause] of [
    ['on another server', picture('http://other.test/1.png'), /not on the subtitles' own server/],
    ['on a server of a like name', picture('//cdn.test.other.test/1.png'), /own server/],
    ['that is a script', picture('javascript:alert(1)'), /own server/],
    [
      'that is SVG',
      picture(`data:image/svg+xml;base64,${btoa('<svg onload="alert(1)"></svg>')}`),
      /not a PNG/,
    ],
    ['that is missing', picture('#none'), /#none is missing/],
    ['that would fill the memory', inline(huge), /larger than a 4K screen/],
  ] as const) {
    it(`refuses one ${name}, and asks for nothing`, async () => {
      const rig = await loaded(document);
      assert.deepEqual([rig.cuesAt(1), rig.transfers.length], [[], 1]);
      assert.match(causes(rig), cause);
    });
  }
});

describe('when a document would freeze a TV', () => {
  const cue = (words: string) => `00:01.000 --> 00:02.000\n${words}\n\n`;
  const many = (count: number, one: (index: number) => string) =>
    Array.from({ length: count }, (_, index) => one(index)).join('');

  for (const [name, document, cause] of [
    [
      'deep TTML',
      ttml(paragraph(`${'<span>'.repeat(9999)}a${'</span>'.repeat(9999)}`)),
      /nested more than 32 deep/,
    ],
    ['entities', `<!DOCTYPE tt [<!ENTITY a "b">]>${WORDS}`, /defines XML entities/],
    ['a huge paragraph', ttml(paragraph('a '.repeat(1e6))), /more than 512 kB/],
    [
      'a flood of paragraphs',
      ttml(many(5000, () => paragraph('a'))),
      /more at 1 s than a screen can show/,
    ],
    ['comments that never end', `<tt>${'<!--'.repeat(1e5)}`, /cut short/],
    ['tags that never end', `<tt>${'<p a="'.repeat(1e5)}`, /cut short/],
    ['deep WebVTT', cue(`${'<i>'.repeat(999)}a`), /nested too deeply/],
    ['a huge cue', cue('a'.repeat(1e6)), /line 1 is too long/],
  ] as const) {
    it(`refuses ${name}, and names the cause`, async () => {
      const rig = await loaded(document);
      assert.deepEqual(rig.cuesAt(1), []);
      assert.match(causes(rig), cause);
    });
  }

  it('shows the first of a flood of cues, and warns of the rest', async () => {
    const rig = await loaded(many(500, (index) => cue(`${index}`)));
    assert.equal(rig.cuesAt(1).length, 32);
    assert.match(causes(rig), /more than 32 cues/);
  });
});
