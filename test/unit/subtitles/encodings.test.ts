import assert from 'node:assert/strict';
import { aSubtitleRig } from './rig';

/** Node has decoders only, so this reads one backwards. */
function encode(text: string, encoding: string) {
  const decoder = new TextDecoder(encoding);
  const read = (bytes: number[]) =>
    decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode();
  const table = new Map<string, number[]>();
  const isWide = /gbk|big5|jis|euc/.test(encoding);
  for (let first = 255; first >= 0; first--) {
    for (let second = 64; isWide && first > 128 && second < 255; second++) {
      table.set(read([first, second]), [first, second]);
    }
    table.set(read([first]), [first]);
  }
  return Buffer.from([...text].flatMap((letter) => table.get(letter) ?? assert.fail(letter)));
}

const srt = (words: string) => `1\n00:00:01,000 --> 00:00:02,000\n${words}\n`;

async function read(words: string, savedAs: string, track: object) {
  const rig = aSubtitleRig(track);
  await rig.sideLoad(encode(srt(words), savedAs));
  return { text: rig.textAt(1)[0], warnings: rig.warnings.map(({ message }) => message) };
}

const RUSSIAN = 'Добрый вечер. В эфире новости, и сегодня мы расскажем о погоде на севере страны.';
const GERMAN = 'Schöne Grüße aus München';

describe('when a file is in a legacy code page', () => {
  for (const [language, encoding, words] of [
    ['pl', 'windows-1250', 'Zażółć gęślą jaźń'],
    ['pl', 'iso-8859-2', 'Proszę, usiądź. Coś się stało?'],
    ['cze', 'windows-1250', 'Příliš žluťoučký kůň'],
    ['ru', 'windows-1251', RUSSIAN],
    ['ru', 'windows-1251', RUSSIAN.toUpperCase()],
    ['ru', 'windows-1251', 'Привет'],
    ['rus', 'koi8-r', RUSSIAN],
    ['ru', 'koi8-r', 'Привет, мир'],
    ['uk', 'windows-1251', 'Її ім’я — Євгенія'],
    ['sr', 'windows-1250', 'Dobro veče, đaci'],
    ['sr', 'windows-1251', 'Добро вече, ђаци'],
    ['de', 'windows-1252', GERMAN],
    ['es', 'windows-1252', '¿Qué? ¡Sí, señor! Son 5 m² y ½ €'],
    ['el', 'windows-1253', 'Καλησπέρα σας'],
    ['tr', 'windows-1254', 'Işığı gördüğünü söyledi'],
    ['he', 'windows-1255', 'ערב טוב'],
    ['ar', 'windows-1256', 'مرحبا'],
    ['lt', 'windows-1257', 'Ačiū, labą dieną'],
    ['vi', 'windows-1258', 'Xin cha\u0300o, ca\u0309m ơn'],
    ['zh', 'gbk', '你好，这是我们的新闻。'],
    ['zh', 'gbk', '你好'],
    ['zh-TW', 'big5', '你好，這是我們的新聞。'],
    ['zh', 'big5', '你好，這是我們的新聞。'],
    ['ja', 'shift_jis', 'こんばんは、ニュースです。'],
    ['ko', 'euc-kr', '안녕하세요'],
  ]) {
    it(`reads "${words.slice(0, 12)}" in ${encoding} by the language ${language}`, async () => {
      assert.deepEqual(await read(words, encoding, { language }), { text: words, warnings: [] });
    });
  }

  it('reads WebVTT that a manifest names by its track’s language too', () => {
    const rig = aSubtitleRig({ language: 'ar' });
    rig.stream(encode('WEBVTT\n\n00:01.000 --> 00:02.000\nمرحبا', 'windows-1256'));
    assert.deepEqual(rig.textAt(1), ['مرحبا']);
  });

  it('takes the encoding that the item states, whatever the language', async () => {
    const track = { language: 'en', encoding: 'ibm866' };
    assert.deepEqual(await read(RUSSIAN, 'ibm866', track), { text: RUSSIAN, warnings: [] });
  });

  it('takes UTF-8 for UTF-8 in any language', async () => {
    const rig = aSubtitleRig({ language: 'zh' });
    await rig.sideLoad(srt('你好'));
    assert.deepEqual([rig.textAt(1), rig.warnings], [['你好'], []]);
  });

  for (const [language, encoding, words] of [
    ['en', 'windows-1251', RUSSIAN],
    ['und', 'windows-1256', 'مرحبا'],
    ['en', 'windows-1250', 'Była piękną łąką'],
    ['ru', 'windows-1252', GERMAN],
    ['he', 'windows-1251', RUSSIAN],
    ['ru', 'ibm866', RUSSIAN],
    ['ko', 'shift_jis', 'こんばんは、ニュースです。'],
  ]) {
    it(`warns of ${encoding} in a track of the language ${language}`, async () => {
      const { warnings } = await read(words, encoding, { language });
      assert.match(
        warnings.join(),
        new RegExp(`does not look like "${language}" in .*\`encoding\``),
      );
    });
  }

  it('warns where the bytes do not fit a stated encoding, or it is not known', async () => {
    const warningFor = async (encoding: string) =>
      (await read(GERMAN, 'latin1', { encoding })).warnings.join();
    assert.match(await warningFor('utf-8'), /some bytes are not utf-8/);
    assert.match(await warningFor('ansi'), /does not know the encoding "ansi"/);
  });
});
