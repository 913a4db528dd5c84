import assert from 'node:assert/strict';
import { createHash, verify, X509Certificate } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { frameworkPath } from '../../../src/cli/framework';
import { aP12, PASSWORDS } from '../../support/cli/certificates';
import { failureOf, succeeds } from '../../support/cli/scratch';
import { aPng, aTinyApp, launch, METADATA } from '../../support/cli/tiny-app';
import { unpack } from '../../support/cli/unpack';

const TEMPLATE = readFileSync(frameworkPath('tizen/config.xml'), 'utf8');
const SIGNED = ['package', 'tizen', '--author', 'tizen/a.p12', '--distributor', 'tizen/d.p12'];

const withCertificates = (changes = {}) =>
  aTinyApp({ 'tizen/a.p12': aP12('author'), 'tizen/d.p12': aP12('distributor'), ...changes });

describe('smp-tv package tizen', function () {
  this.timeout(120_000);

  describe('with both certificates', () => {
    let result: { out: string; notes: string };
    let files: Map<string, Buffer>;

    before(async () => {
      const root = withCertificates({
        'metadata.json': { ...METADATA, name: 'Tom & "Jerry" <TV> {{version}} $1 é' },
        'settings.json': { platformSettings: { testHooks: true } },
        'tizen/config.xml': Buffer.from(`\ufeff${TEMPLATE.replace('UTF-8', 'UTF-16')}`, 'utf16le'),
        'static/a b&é.txt': 'odd name',
      });
      result = await succeeds(root, [...SIGNED, '--out', 'out', '--strict'], PASSWORDS);
      assert.equal(result.out, join(root, 'out/com.example.tiny_1.2.3.wgt'));
      files = unpack(result.out);
    });

    it("holds the app and Tizen's files, and neither the certificates nor anything of webOS", () => {
      assert.deepEqual([...files.keys()].sort(), [
        ...['author-signature.xml', 'config.xml', 'icon.png', 'index.html', 'js/app.js'],
        ...['js/launch.js', 'js/lightning.js', 'signature1.xml', 'smp.js', 'static/a b&é.txt'],
      ]);
    });

    it('writes the id, the version and the escaped name into a UTF-8 config.xml', () => {
      const config = String(files.get('config.xml'));
      assert.match(config, /^<\?xml version="1.0" encoding="UTF-8"/);
      assert.match(config, / version="1.2.3"/);
      assert.match(config, /id="([A-Za-z0-9]{10})\.tiny" package="\1"/);
      assert.ok(config.includes('<name>Tom &amp; &quot;Jerry&quot; &lt;TV&gt; {{version}} $1 é<'));
    });

    // https://github.com/shaka-project/shaka-player/issues/8356
    it("loads Samsung's APIs first, without which 4K variants vanish", () => {
      const [first] = String(files.get('index.html')).match(/<script.*/)!;
      assert.equal(first, '<script src="$WEBAPIS/webapis/webapis.js"></script>');
    });

    it('turns the test hooks off, whatever the settings say', () => {
      assert.equal(launch(files).platformSettings.testHooks, false);
    });

    // The digests of the properties are those in packages that Samsung's own tools sign.
    const signatures = [
      ['author', 'author-signature.xml', 'lpo8tUDs054eLlBQXiDPVDVKfw30ZZdtkRs1jd7H5K8='],
      ['distributor', 'signature1.xml', 'u/jU3U4Zm5ihTMSjKGlGYbWzDfRkGphPPHx3gJIYEJ4='],
    ] as const;
    for (const [role, fileName, propertiesDigest] of signatures) {
      it(`signs every file as ${role}`, () => {
        const xml = String(files.get(fileName));
        const contents = (tag: string) =>
          [...xml.matchAll(new RegExp(`<${tag}>(.*?)</${tag}>`, 'gs'))].map((match) => match[1]!);
        const uris = [...xml.matchAll(/<Reference URI="(.*?)"/g)].map((match) => match[1]);
        const expected = [...files]
          .filter(([path]) => path !== fileName && path !== 'signature1.xml')
          .map(([path, data]) => [
            encodeURIComponent(path),
            createHash('sha256').update(data).digest('base64'),
          ]);
        assert.deepEqual(
          Object.fromEntries(contents('DigestValue').map((digest, at) => [uris[at], digest])),
          { ...Object.fromEntries(expected), '#prop': propertiesDigest },
        );

        const chain = contents('X509Certificate').map(
          (text) => new X509Certificate(Buffer.from(text, 'base64')),
        );
        assert.deepEqual(
          chain.map(({ subject }) => subject),
          [`CN=${role}`, 'CN=Stand-in for Samsung'],
        );
        const signed = `<SignedInfo xmlns="http://www.w3.org/2000/09/xmldsig#">${contents('SignedInfo')}</SignedInfo>`;
        const signature = Buffer.from(contents('SignatureValue')[0]!, 'base64');
        assert.ok(verify('sha256', Buffer.from(signed), chain[0]!.publicKey, signature));
      });
    }
  });

  it('writes an unsigned package when given no certificates, and says how to get them', async () => {
    const root = aTinyApp({ 'metadata.json': { ...METADATA, tizenPackage: 'Abcde12345' } });
    const { out, notes } = await succeeds(root, ['package', 'tizen', '--test-hooks']);
    const files = unpack(out);
    assert.match(notes, /unsigned.*Certificate Manager.*--author and --distributor/);
    assert.equal(files.has('signature1.xml'), false);
    assert.match(String(files.get('config.xml')), /id="Abcde12345.tiny" package="Abcde12345"/);
    assert.equal(launch(files).platformSettings.testHooks, true);
    assert.match(notes, /Warning: Test hooks are on/);
  });

  it('fails on a warning when strict, and writes nothing', async () => {
    const root = aTinyApp();
    assert.match(await failureOf(root, ['package', 'tizen', '--strict']), /unsigned/);
    assert.equal(existsSync(join(root, 'dist')), false);
  });

  // https://github.com/shaka-project/generic-webdriver-server/issues/57
  describe('names a certificate problem that a TV reports only as error 118:', () => {
    const problems: [string, () => object, NodeJS.ProcessEnv, RegExp][] = [
      [
        'a wrong password',
        () => ({}),
        { TIZEN_AUTHOR_PASSWORD: 'hunter2' },
        /author.*wrong password/,
      ],
      [
        'no password',
        () => ({}),
        { TIZEN_AUTHOR_PASSWORD: undefined },
        /set TIZEN_AUTHOR_PASSWORD/,
      ],
      [
        'expiry',
        () => ({ 'tizen/d.p12': aP12('distributor', { from: -9, until: -2 }) }),
        {},
        /distributor.*expired on \d{4}-/,
      ],
      [
        'a future date',
        () => ({ 'tizen/a.p12': aP12('author', { from: 3 }) }),
        {},
        /not valid until/,
      ],
      ['another kind of file', () => ({ 'tizen/a.p12': 'hello' }), {}, /is not a PKCS #12/],
    ];
    for (const [problem, files, env, cause] of problems) {
      it(problem, async () => {
        const line = await failureOf(withCertificates(files()), SIGNED, { ...PASSWORDS, ...env });
        assert.match(line, cause);
        assert.doesNotMatch(line, /hunter2|secret/);
      });
    }

    it('a missing file, or only one of the two', async () => {
      assert.match(await failureOf(aTinyApp(), SIGNED), /a.p12 does not exist/);
      assert.match(await failureOf(aTinyApp(), SIGNED.slice(0, 4)), /both --author and --distri/);
    });

    // https://github.com/jeppevinkel/jellyfin-tizen-builds/issues/55
    it("a generic certificate in place of Samsung's, or one about to expire", async () => {
      const generic = aP12('author', { issuer: 'Tizen', until: 5, algorithm: '3des' });
      const { notes } = await succeeds(
        withCertificates({ 'tizen/a.p12': generic }),
        SIGNED,
        PASSWORDS,
      );
      assert.match(notes, /a.p12 expires on .*\n.*a.p12 was not issued by Samsung/);
    });
  });

  describe('refuses what a TV or the store would:', () => {
    const metadata = (changes: object) => ({ 'metadata.json': { ...METADATA, ...changes } });
    const config = (from: string | RegExp, to: string) => ({
      'tizen/config.xml': TEMPLATE.replace(from, to),
    });
    const refusals: [string, object, RegExp][] = [
      ['an id with a space', metadata({ identifier: 'my app' }), /identifier.*not "my app"/],
      ['a version with a suffix', metadata({ version: '1.0.0-rc1' }), /version of three numbers/],
      ['a version too high', metadata({ version: '2026.1.0' }), /up to 255.255.65535/],
      ['a short package id', metadata({ tizenPackage: 'short' }), /exactly ten/],
      ['an icon of the wrong size', { 'tizen/icon.png': aPng(80, 80) }, /512x423.* is 80x80/],
      ['an icon that is no PNG', { 'tizen/icon.png': 'GIF89a' }, /is not a PNG/],
      ['no icon', { 'tizen/icon.png': null }, /tizen\/icon.png is missing/],
      [
        'a privilege commented out',
        config(/<tizen:privilege.*productinfo.*/, '<!-- $& -->'),
        /lacks the privilege \S+productinfo/,
      ],
      ['no network access', config(/<access.*/, ''), /no <access>/],
      ['a second source for the version', config('{{version}}', '9.9.9'), /must hold {{version}}/],
      ['an unknown placeholder', config('{{vendor}}', '{{owner}}'), /{{owner}} is not one of/],
      ['broken XML', config('</name>', '</nam>'), /config.xml, line 4: /],
      ['a script that is not ES5', { 'tizen/extra.js': 'a => a' }, /extra.js is not ES5/],
    ];
    for (const [what, files, cause] of refusals) {
      it(what, async () => {
        assert.match(await failureOf(aTinyApp({ ...files }), ['package', 'tizen']), cause);
      });
    }
  });
});
