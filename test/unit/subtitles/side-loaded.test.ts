import assert from 'node:assert/strict';
import { PlayerError } from '../../../src/core/model/errors';
import { settle } from '../../../src/testing/fake-clock';
import { aSubtitleRig, ttml } from './rig';

const FIRST = '“Grüße” – 5 €';
const SRT = `1\n00:00:01,000 --> 00:00:02,500\n${FIRST}\n\n2\n00:00:03,000 --> 00:00:04,000\nzwei\nZeilen\n`;
const VTT = `WEBVTT\n\n${SRT.replaceAll(',', '.')}`;
const TTML = `<?xml version="1.0" encoding="UTF-8"?>\n<!-- made by hand -->\n${ttml(
  `<p begin="1s" end="2.5s">${FIRST}</p>\n<p begin="3s" end="4s">zwei<br/>Zeilen</p>`,
)}`;

const WINDOWS_1252 = { '“': '\x93', '”': '\x94', '–': '\x96', '€': '\x80' };
const SAVED_AS = {
  'UTF-8': (text) => text,
  'UTF-8 with a BOM': (text) => `\ufeff${text}`,
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16LE with no BOM': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16BE with no BOM': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Windows-1252': (text) =>
    Buffer.from(
      text.replace(/[“”–€]/g, (c) => WINDOWS_1252[c]),
      'latin1',
    ),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'lines that end in spaces': (text) => text.replaceAll('\n', ' \t\n'),
  'blank lines around it': (text) => `\n\n${text}\n\n\n`,
};

async function loaded(file) {
  const rig = aSubtitleRig();
  await rig.sideLoad(file);
  return rig;
}

async function assertReadsCleanly(file) {
  const rig = await loaded(file);
  assert.deepEqual(rig.warnings, []);
  assert.deepEqual(
    [0.9, 1, 2.4, 2.6, 3.5].map((position) => rig.textAt(position)),
    [[], [FIRST], [FIRST], [], ['zwei\nZeilen']],
  );
}

describe('when subtitles are side-loaded', () => {
  for (const [format, text] of Object.entries({ SRT, WebVTT: VTT, TTML })) {
    for (const [form, save] of Object.entries(SAVED_AS)) {
      it(`reads ${format} saved with ${form}`, () => assertReadsCleanly(save(text)));
    }
  }

  for (const [name, file] of Object.entries({
    'SRT with points for commas': SRT.replaceAll(',', '.'),
    'SRT with short times': SRT.replace('00:00:02,500', '0:0:2,5'),
    'SRT with whole seconds': SRT.replaceAll(',000', ''),
    'SRT with no spaces round the arrow': SRT.replaceAll(' --> ', '-->'),
    'SRT with no blank lines': SRT.replace('\n\n', '\n'),
    'SRT with no numbers': SRT.replace(/^\d\n/gm, ''),
    'SRT with neither numbers nor blank lines': SRT.replace(/^\d\n/gm, '').replace('\n\n', '\n'),
    'SRT with a blank line after every line': SRT.replaceAll('\n', '\n\n'),
    'WebVTT with no blank line after its header': VTT.replace('\n\n1\n', '\n'),
    'WebVTT with a note': VTT.replace('\n\n', ' - title\n\nNOTE on <tt> and the like\n\n'),
    'TTML with prefixed elements': TTML.replace(/<(\/?)(?=[a-z])/g, '<$1tt:').replace(
      'xmlns=',
      'xmlns:tt=',
    ),
  })) {
    it(`reads ${name}`, () => assertReadsCleanly(file));
  }

  for (const [payload, spans] of [
    ['I <3 you, 1 < 2 > 0 & so', [{ text: 'I <3 you, 1 < 2 > 0 & so' }]],
    ['<script>alert(1)</script>', [{ text: '<script>alert(1)</script>' }]],
    ['left --> right', [{ text: 'left --> right' }]],
    ['<I>never closed', [{ text: 'never closed', italic: true }]],
    ['never opened</i>', [{ text: 'never opened' }]],
    [
      '<i>a</i> <b>b</b>',
      [
        { text: 'a', italic: true },
        { text: ' b', bold: true },
      ],
    ],
    ['<font color=#ff8800>a</font>', [{ text: 'a', color: '#ff8800' }]],
  ]) {
    it(`shows the SRT text ${payload} as its author meant`, async () => {
      const rig = await loaded(SRT.replace(FIRST, payload));
      assert.deepEqual(rig.cuesAt(1)[0].spans, spans);
      assert.deepEqual(rig.warnings, []);
    });
  }

  it('loses only one character to a stray byte in UTF-8', async () => {
    const rig = await loaded(Buffer.concat([Buffer.from(SRT.trim()), Buffer.of(0xe9, 0x0a)]));
    assert.deepEqual([rig.textAt(1), rig.textAt(3)], [[FIRST], ['zwei\nZeilen\ufffd']]);
    assert.match(rig.warnings[0].message, /some bytes are not utf-8/);
  });

  it('reads TTML in the code page that it declares', async () => {
    const file = TTML.replace('UTF-8', 'ISO-8859-2').replace(FIRST, '\xa3\xf3d\xbc');
    assert.deepEqual((await loaded(Buffer.from(file, 'latin1'))).textAt(1), ['Łódź']);
  });

  it('puts an SRT cue at the top when it asks', async () => {
    const [cue] = (await loaded(SRT.replace(FIRST, '{\\an8}up'))).cuesAt(1);
    assert.deepEqual([cue.text, cue.position], ['up', { y: 0 }]);
  });

  it('keeps the space between two TTML spans', async () => {
    const rig = await loaded(TTML.replace(FIRST, '<span>a</span>\n  <span>b</span>'));
    assert.deepEqual(rig.textAt(1), ['a b']);
  });

  it('fetches the file only once selected, and only once', async () => {
    const rig = aSubtitleRig();
    assert.equal(rig.transfers.length, 0);
    await rig.sideLoad(SRT);
    rig.subtitles.select(undefined);
    rig.subtitles.select('side-loaded-0');
    assert.deepEqual(rig.textAt(1), [FIRST]);
    assert.deepEqual(
      rig.transfers.map(({ request }) => request.kind),
      ['text'],
    );
  });

  it('cancels the request when another track is selected', () => {
    const rig = aSubtitleRig();
    rig.subtitles.select('side-loaded-0');
    rig.subtitles.select('streamed');
    assert.equal(rig.transfers[0].cancelled, true);
  });
});

describe('when a side-loaded file is bad', () => {
  function assertWarned({ warnings }, cause: RegExp) {
    assert.deepEqual(
      warnings.map(({ code }) => code),
      ['SUBTITLES_FAILED'],
    );
    assert.match(warnings[0].message, cause);
    assert.match(warnings[0].message, /cdn\.test\/de/);
    assert.doesNotMatch(JSON.stringify(warnings), /secret/);
  }

  for (const [name, file, cause] of [
    ['an empty file', '', /is empty/],
    ['a web page', '<html><body><tt>Sign in</tt></body></html>', /not TTML, WebVTT or SRT/],
    ['broken XML', TTML.replace('</p>', '</q>'), /<\/q> on line 4 is out of place/],
    ['TTML that was cut short', TTML.slice(0, TTML.indexOf('begin="3') + 8), /cut short/],
    ['TTML with a bad time', TTML.replace('2.5s', 'soon'), /time/],
    ['a huge file', Buffer.alloc(6 * 1024 * 1024), /larger than 5 MB/],
  ]) {
    it(`names the cause for ${name}`, async () => assertWarned(await loaded(file), cause));
  }

  it('shows the cues that it can read, and names the line of one that it cannot', async () => {
    const rig = await loaded(SRT.replace('00:00:04,000', 'later'));
    assertWarned(rig, /line 6/);
    assert.deepEqual(rig.textAt(1), [FIRST]);
  });

  it('stops the download as soon as it is known to be too large', () => {
    const rig = aSubtitleRig();
    rig.subtitles.select('side-loaded-0');
    rig.transfers[0].progress({ loaded: 1000, total: 2e9 });
    assertWarned(rig, /larger than 5 MB/);
    assert.equal(rig.transfers[0].cancelled, true);
  });

  it('passes on why the request failed, and tries again when selected again', async () => {
    const rig = aSubtitleRig();
    rig.subtitles.select('side-loaded-0');
    rig.transfers[0].reject(new PlayerError('HTTP_STATUS', 'HTTP 404', { status: 404 }));
    await settle();
    assertWarned(rig, /404/);
    rig.subtitles.select(undefined);
    await rig.sideLoad(SRT);
    assert.deepEqual(rig.textAt(1), [FIRST]);
  });
});
