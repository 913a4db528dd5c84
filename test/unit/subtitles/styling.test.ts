import assert from 'node:assert/strict';
import { aSubtitleRig, ttml } from './rig';

function cueOf(document: string) {
  const rig = aSubtitleRig();
  rig.stream(document);
  const cues = rig.cuesAt(1);
  assert.equal(cues.length, 1);
  return cues[0];
}

const paragraph = (content, attributes = '') =>
  `<p begin="0s" end="2s" ${attributes}>${content}</p>`;
const webVtt = (payload, settings = '') =>
  `WEBVTT\n\n00:00.000 --> 00:02.000 ${settings}\n${payload}`;

describe('when a cue is styled', () => {
  it('passes colour, italics and weight down nested TTML spans', () => {
    const content = 'a <span tts:fontStyle="italic">b <span tts:fontWeight="bold">c</span></span>';
    const { text, align, spans } = cueOf(ttml(paragraph(content, 'tts:color="yellow"')));
    assert.deepEqual(
      { text, align, spans },
      {
        text: 'a b c',
        align: 'center',
        spans: [
          { text: 'a', color: 'yellow' },
          { text: ' b', color: 'yellow', italic: true },
          { text: ' c', color: 'yellow', italic: true, bold: true },
        ],
      },
    );
  });

  it('gives the background that is behind each run', () => {
    const content =
      '<span tts:color="black">a</span><span tts:backgroundColor="#ff000080">b</span>';
    assert.deepEqual(cueOf(ttml(paragraph(content, 'tts:backgroundColor="white"'))).spans, [
      { text: 'a', color: 'black', background: 'white' },
      { text: 'b', background: 'rgba(255,0,0,0.502)' },
    ]);
  });

  it('reads WebVTT classes, tags and voices', () => {
    assert.deepEqual(cueOf(webVtt('<v Anna><c.cyan>a</c>\n<i>b</i>')).spans, [
      { text: 'a', color: 'cyan' },
      { text: '\nb', italic: true },
    ]);
  });

  it('keeps line breaks and drops indentation', () => {
    const { spans } = cueOf(ttml(paragraph('\n    first\n    <br/>\n    second\n  ')));
    assert.deepEqual(spans, [{ text: 'first\nsecond' }]);
  });

  it('keeps escaped markup as text', () => {
    const escaped = '&lt;img src=x&gt; &amp; &lt;b&gt;';
    for (const document of [ttml(paragraph(escaped)), webVtt(escaped)]) {
      assert.deepEqual(cueOf(document).spans, [{ text: '<img src=x> & <b>' }]);
    }
  });
});

describe('when a cue is placed', () => {
  const inRegion = (region, root = '') =>
    ttml(paragraph('a', 'region="r"'), `<layout><region xml:id="r" ${region}/></layout>`, root);
  const box = 'tts:origin="10% 10%" tts:extent="60% 20%"';

  for (const [name, document, align, position] of [
    ['nowhere', webVtt('a'), 'center', undefined],
    ['on the first line', webVtt('a', 'line:0'), 'center', { y: 0 }],
    ['on the last line', webVtt('a', 'line:-1'), 'center', undefined],
    ['on the fourth line up', webVtt('a', 'line:-4'), 'center', { y: 0.8 }],
    [
      'by percentages',
      webVtt('a', 'line:25% position:10% align:start'),
      'left',
      { x: 0.1, y: 0.25 },
    ],
    ['to the left', webVtt('a', 'align:left'), 'left', { x: 0 }],
    ['to the right', webVtt('a', 'align:right'), 'right', { x: 1 }],
    ['in the right half', webVtt('a', 'position:50%,line-left size:50%'), 'center', { x: 0.75 }],
    ['at the start of a Hebrew line', webVtt('שלום', 'align:start'), 'right', { x: 1 }],
    [
      'in a WebVTT region',
      webVtt('a', 'region:r').replace(
        '\n\n',
        '\n\nREGION\nid:r\nwidth:40%\nviewportanchor:10%,90%\n\n',
      ),
      'center',
      { x: 0.3, y: 0.9 },
    ],
    ['off the picture', webVtt('a', 'line:99'), 'center', undefined],
    [
      'at the top of a region',
      inRegion(`${box} tts:displayAlign="before"`),
      'center',
      { x: 0.4, y: 0.1 },
    ],
    [
      'at the end of a region',
      inRegion(`${box} tts:displayAlign="after" tts:textAlign="end"`),
      'right',
      { x: 0.7, y: 0.3 },
    ],
    [
      'in pixels of a known size',
      inRegion('tts:origin="0px 0px" tts:extent="640px 90px"', 'tts:extent="640px 360px"'),
      'center',
      { y: 0.25 },
    ],
    [
      'in pixels of no known size',
      inRegion('tts:origin="9px 9px" tts:extent="640px 90px"'),
      'center',
      undefined,
    ],
    [
      'by the region of its parent',
      inRegion(box).replace(' region="r"', '').replace('<div>', '<div region="r">'),
      'center',
      { x: 0.4, y: 0.3 },
    ],
  ]) {
    it(`reports the place of one put ${name}`, () => {
      const cue = cueOf(document);
      assert.deepEqual([cue.align, cue.position], [align, position]);
    });
  }
});
