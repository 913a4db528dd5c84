import assert from 'node:assert/strict';
import { capabilityReport, EventLogger, PlayerError } from '../../../src/core';
import { aPlayer } from '../../../src/testing/player-builder';

const stream = {
  text: [{ id: 'cy', language: 'cy', role: 'subtitle', label: 'Cymraeg' }],
  unsupported: [{ type: 'video', codec: 'hvc1.2.4.L153', height: 2160, reason: 'codec' }],
} as const;

function logged(options = {}, builder = aPlayer()) {
  const rig = builder.withStream(stream).build();
  const lines: string[] = [];
  const print = (line: string) => lines.push(line);
  const logger = new EventLogger(rig.player, { print, clock: rig.clock, ...options });
  rig.player.load({ url: 'https://cdn.test/a.mpd?token=secret', headers: { key: 'secret' } });
  rig.clock.advance(0);
  return { ...rig, lines, logger };
}

describe('when events are logged', () => {
  it('gives the time, position, item, intent and state on each line', () => {
    const { player, clock, lines } = logged();
    clock.advance(2.5);
    player.pause();
    assert.equal(lines.at(-1), '2.50s [at=2.50s item=0 playWhenReady=false paused] state paused');
  });

  it('marks the tracks that are selected and those that are unsupported', () => {
    const { player, lines } = logged();
    player.selectRung('high');
    assert.deepEqual(lines.slice(-6), [
      '  [ ] rung  360p 300kbit/s avc1.64001f',
      '  [ ] rung  720p 1000kbit/s avc1.64001f',
      '  [x] rung  1080p 3000kbit/s avc1.640028',
      '  [x] audio en main mp4a.40.2',
      '  [ ] text  cy subtitle "Cymraeg"',
      '  [-] video 2160p hvc1.2.4.L153 unsupported: codec',
    ]);
  });

  it('prints one line for each event but progress, and no token', async () => {
    const builder = aPlayer().overNetwork({ bandwidth: 5e6 });
    const { player, decoder, clock, lines, events } = logged({ format: 'short' }, builder);
    await clock.elapse(2);
    player.seekTo(100);
    decoder.listener.warned(new PlayerError('UNEXPECTED', 'At https://a.test/?sig=secret'));
    await clock.elapse(2);
    const names = events.all.map(({ name }) => name).filter((name) => name !== 'progress');
    assert.ok(names.includes('loadCompleted'));
    assert.deepEqual(
      lines.map((line) => line.split(' ')[1]),
      names,
    );
    assert.doesNotMatch(lines.join('\n'), /secret|undefined|NaN|\[object/);
  });

  it("keeps a stream's text from forging a line or driving a terminal", () => {
    const { decoder, lines } = logged({ format: 'short', events: ['cues'] });
    const text = 'é字\n9s error\r\x1b[2J\x9b\u202e\u2028';
    decoder.listener.cuesChanged([{ text, spans: [{ text }], align: 'center' }]);
    assert.deepEqual(lines, [
      String.raw`0.00s cues "${'é字'}\n9s error\u000d\u001b[2J\u009b\u202e\u2028"`,
    ]);
  });

  it('prints nothing once stopped', () => {
    const { player, lines, logger } = logged();
    lines.length = 0;
    logger.stop();
    player.pause();
    assert.deepEqual(lines, []);
  });
});

describe('when capabilities are reported', () => {
  it('says why each track was left out, by the device or by preference', () => {
    const { player, clock } = aPlayer().playing(stream).build();
    const capabilities = {
      video: [{ codec: 'hvc1', supported: false }],
      audio: [],
      keySystems: [],
    };
    player.setPreferences({ maxHeight: 720, maxBitrate: 500e3 });
    clock.advance(1);
    const { video, leftOut } = capabilityReport(capabilities, player);
    assert.deepEqual(video, capabilities.video);
    assert.deepEqual(
      leftOut.map(({ height, reason }) => `${height} ${reason}`),
      ['2160 codec', '720 max-bitrate', '1080 max-height'],
    );
  });
});
