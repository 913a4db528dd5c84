import assert from 'node:assert/strict';
import manifest from '../../../package.json';
import { readArguments } from '../../../src/cli/commands/arguments';
import type { Command } from '../../../src/cli/commands/command';
import { start } from '../../../src/cli/commands/start';
import { failureOf, scratchFolder, succeeds, write } from '../../support/cli/scratch';

describe('the command line', () => {
  const cwd = scratchFolder();

  it('lists every command in its help, and each command lists its options', async () => {
    const { out } = await succeeds(cwd, ['--help']);
    for (const name of ['create', 'start', 'build', 'package', 'deploy', 'inspect']) {
      assert.match(out, new RegExp(`^  ${name} `, 'm'));
      assert.match((await succeeds(cwd, [name, '--help'])).out, /^Usage: smp-tv .*^ {2}--\w+/ms);
    }
  });

  it('prints its version', async () => {
    assert.equal((await succeeds(cwd, ['--version'])).out, manifest.version);
  });

  const mistakes: [string[], RegExp][] = [
    [['publish'], /"publish" is not a command: use create, /],
    [['constructor'], /is not a command/],
    [['build', '--fast'], /Unknown option '--fast'. See "smp-tv build --help"/],
    [['build', 'here'], /Too many arguments/],
    [['build'], /has no metadata.json/],
    [['package'], /package needs <tizen\|webos\|web>/],
    [['package', 'roku'], /"roku" is not a platform: use tizen or webos/],
    [['package', 'tizen', '--out'], /--out.* argument missing/],
    [['package', 'tizen', '--author', ''], /--author is empty/],
    [['deploy', 'webos'], /--device <name>/],
    [['deploy', 'webos', '--device=--remove'], /--device <name>/],
    [['start', 'film.mpd'], /must be a URL that starts with http/],
    [['start', '--widevine', 'http://127.0.0.1/'], /--widevine goes with a stream/],
    [['start', '--port', '80a'], /port must be a number/],
    [['inspect', 'nothing.ismc'], /nothing.ismc/],
    [['line\nbreak\u001b[31m'], /"line break \[31m" is not a command/],
  ];
  for (const [args, cause] of mistakes) {
    it(`answers ${JSON.stringify(args.join(' '))} with one line and status 1`, async () => {
      assert.match(await failureOf(cwd, args), cause);
    });
  }

  it('prints a manifest as JSON', async () => {
    write(cwd, {
      Manifest: `<SmoothStreamingMedia MajorVersion="2" MinorVersion="0" Duration="40000000">
        <StreamIndex Type="audio" Url="QualityLevels({bitrate})/Fragments(audio={start time})">
          <QualityLevel Bitrate="64000" FourCC="AACL" SamplingRate="48000" Channels="2"/>
          <c d="20000000" r="2"/>
        </StreamIndex></SmoothStreamingMedia>`,
    });
    const { out } = await succeeds(cwd, ['inspect', `${cwd}/Manifest`, '--json']);
    assert.equal(JSON.parse(out).streams[0].fragmentCount, 2);
  });

  it('takes --host with or without an address, before or after a stream', () => {
    const read = (...args: string[]) => {
      const { operands, options } = readArguments('start', start as Command, args);
      return [options.host, ...operands];
    };
    assert.deepEqual(read(), [undefined]);
    assert.deepEqual(read('--host'), ['0.0.0.0']);
    assert.deepEqual(read('--host', '--debug'), ['0.0.0.0']);
    assert.deepEqual(read('--host', '192.0.2.7'), ['192.0.2.7']);
    assert.deepEqual(read('--host', 'http://a.test/a.mpd'), ['0.0.0.0', 'http://a.test/a.mpd']);
  });
});
