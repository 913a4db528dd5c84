import assert from 'node:assert/strict';
import { FakePersistence } from '../../../src/testing/fake-persistence';
import { PlayerError } from '../../../src/core/model/errors';
import type { AppOptions } from './app-rig';
import { anApp, times } from './app-rig';

async function watching(launchId: string, options: AppOptions = {}) {
  const app = await anApp({ ...options, platform: { launchId } });
  const screen = () => app.view().playback!;
  return { ...app, screen, timeline: () => screen().controls!.timeline };
}

describe('when a programme starts', () => {
  it('is still playing after a second OK', async () => {
    const { press, player, focus } = await anApp();
    press('ok', 'ok');
    assert.deepEqual([player.state, focus()], ['playing', 'Pause']);
  });

  it('shows its artwork until there is a picture, and its title a little longer', async () => {
    const { platform, clock, view } = await anApp();
    platform.press('ok');
    assert.ok(view().playback!.poster);
    clock.advance(0);
    assert.deepEqual(
      [view().playback!.poster, view().playback!.heading?.title],
      [undefined, 'Film 1'],
    );
    clock.advance(3);
    assert.equal(view().playback!.heading, undefined);
  });

  it('keeps the artwork up where there is only sound', async () => {
    const rungs = [{ id: 'sound', bitrate: 64e3, codec: 'mp4a.40.2' }];
    const { screen, player } = await watching('Film 1', { stream: { rungs } });
    assert.equal(player.state, 'playing');
    assert.ok(screen().poster);
  });
});

describe('the controls', () => {
  it('hide themselves while playing, but not while paused', async () => {
    const { press, clock, focus } = await watching('Film 1');
    press('ok');
    clock.advance(5);
    assert.equal(focus(), '');
    press('pause');
    clock.advance(60);
    assert.equal(focus(), 'Play');
    press('play');
    clock.advance(5);
    assert.equal(focus(), '');
  });

  it('show the position, the buffer and the length', async () => {
    const { press, clock, timeline, decoder } = await watching('Film 1');
    clock.advance(150);
    decoder.starve(30);
    press('pause');
    clock.advance(1);
    const { played, buffered, startLabel, endLabel } = timeline();
    assert.deepEqual([played, buffered, startLabel, endLabel], [0.25, 0.3, '2:30', '10:00']);
  });

  it('show where skips will land, and make them one seek', async () => {
    const { press, clock, timeline, decoder, focus } = await watching('Film 1');
    press('right', 'right', 'right');
    assert.deepEqual([focus(), timeline().scrub], ['Timeline', { at: 0.05, label: '0:30' }]);
    clock.advance(1);
    assert.deepEqual([decoder.seeks, timeline().scrub], [[30], undefined]);
  });

  it('give way to Back one step at a time', async () => {
    const { press, focus, decoder, player } = await watching('Film 1');
    press('right', 'back');
    assert.deepEqual([focus(), decoder.seeks], ['Timeline', []]);
    press('back');
    assert.equal(focus(), '');
    press('back');
    assert.deepEqual([focus(), player.state], ['Film 1', 'idle']);
  });

  it('leave for the home screen on Stop', async () => {
    const { press, focus, player } = await watching('Film 1');
    press('stop');
    assert.deepEqual([focus(), player.state], ['Film 1', 'idle']);
  });

  it('work by pointer and wheel', async () => {
    const { pointer, focus, player, decoder, clock } = await watching('Film 1');
    pointer.point({ kind: 'background' });
    assert.equal(focus(), 'Pause');
    pointer.click({ kind: 'control', index: 0 });
    assert.equal(player.state, 'paused');
    pointer.click({ kind: 'timeline', at: 0.5 });
    pointer.wheel('down');
    clock.advance(1);
    assert.deepEqual(decoder.seeks, [300, 330]);
  });
});

describe('the menu', () => {
  const open = ['ok', ...times(4, 'right'), 'ok'] as const;

  it('names the tracks, and leaves out forced subtitles', async () => {
    const { press, screen } = await watching('Film 1');
    press(...open);
    assert.deepEqual(
      screen().menu!.map(({ options }) =>
        options.map((o) => (o.selected ? `*${o.label}` : o.label)),
      ),
      [
        ['*English', 'Français', 'English, described'],
        ['*Off', 'English'],
        ['Small', '*Medium', 'Large', 'Extra large', 'Colour and edge…'],
        ['*Automatic', '1080p', '720p', '360p'],
      ],
    );
  });

  it('changes the language, subtitles and quality, and stays open', async () => {
    const { press, decoder, clock, focus } = await watching('Film 1');
    press(
      ...open,
      'down',
      'ok',
      'right',
      'down',
      'ok',
      'right',
      'right',
      ...times(9, 'down'),
      'ok',
    );
    clock.advance(30);
    assert.deepEqual([decoder.audioId, decoder.textId, decoder.rungId], ['a2', 't1', 'low']);
    assert.equal(focus(), '360p');
    press('back');
    assert.equal(focus(), 'Audio and subtitles');
  });

  it('keeps the subtitle size for the next launch', async () => {
    const { press, persistence } = await watching('Film 1');
    press(...open, 'right', 'right', 'down', 'ok');
    const { screen } = await watching('Film 2', { persistence });
    assert.equal(screen().subtitles.size, 'large');
  });

  const openStyles = [...open, 'right', 'right', ...times(4, 'down'), 'ok'] as const;

  it('shows each subtitle style on a sample, and goes back to the programme’s words', async () => {
    const { press, screen, focus } = await watching('Film 1');
    press(...openStyles, 'right', 'down', 'down', 'ok', 'right', ...times(3, 'down'), 'ok');
    press('right', 'down', 'down', 'ok');
    const { cues, style } = screen().subtitles;
    assert.equal(cues[0].text, 'Subtitles will look like this');
    assert.deepEqual(style, {
      size: 'medium',
      color: 'yellow',
      background: 'transparent',
      edge: 'outline',
    });
    press('back');
    assert.deepEqual([focus(), screen().subtitles.cues], ['Colour and edge…', []]);
  });

  it('stores a style beside a size that an earlier release stored', async () => {
    const persistence = new FakePersistence();
    persistence.write('smp-tv.display', '{"subtitleSize":"huge","version":1}');
    (await watching('Film 1', { persistence })).press(...openStyles, 'right', 'down', 'ok');
    assert.deepEqual(JSON.parse(persistence.read('smp-tv.display')!), {
      subtitleSize: 'huge',
      subtitleColor: 'white',
      version: 1,
    });
    const { style } = (await watching('Film 2', { persistence })).screen().subtitles;
    assert.deepEqual([style!.size, style!.color], ['huge', 'white']);
  });

  it('follows the TV’s caption menu in whatever the viewer has left at its default', async () => {
    const { press, screen, platform } = await watching('Film 1');
    const tv = { size: 'large', color: 'red', background: 'blue', edge: 'raised' } as const;
    platform.setCaptionStyle(tv);
    press(...openStyles, 'right', 'down', 'ok');
    assert.deepEqual(screen().subtitles.style, { ...tv, color: 'white' });
    press('up', 'ok');
    assert.deepEqual(screen().subtitles.style, tv);
  });

  it('scrolls a long column, and tells tracks of one name apart', async () => {
    const audio = [2, 6, 2, 2, 2, 2, 2].map((channels, i) => {
      return { id: `${i}`, language: 'de', role: 'main', codec: 'ac-3', channels } as const;
    });
    const { press, screen, player } = await watching('Film 1', { stream: { audio } });
    player.selectAudio('0');
    press(...open, ...times(5, 'down'));
    const { options, moreAbove, moreBelow } = screen().menu![0];
    assert.deepEqual([moreAbove, moreBelow, options.length], [true, true, 5]);
    assert.deepEqual([options[0].label, options[1].label], ['Deutsch 5.1', 'Deutsch (3)']);
  });
});

describe('subtitles', () => {
  it('follow the player, and do not outlast their programme', async () => {
    const { press, decoder, screen } = await watching('Film 1');
    const cue = { text: '<b>Hi</b>', spans: [{ text: '<b>Hi</b>' }], align: 'center' } as const;
    press('captions');
    decoder.listener!.cuesChanged([cue]);
    assert.deepEqual(screen().subtitles.cues, [cue]);
    press('next');
    assert.deepEqual(screen().subtitles.cues, []);
  });
});

describe('on a live channel', () => {
  it('offers Go live only when behind, and keeps the focus when it goes', async () => {
    const { press, clock, timeline, focus, decoder, screen } = await watching('News');
    press('ok');
    assert.deepEqual([timeline().startLabel, timeline().endLabel], ['−2 min', 'LIVE']);
    assert.ok(screen().controls!.buttons.every(({ label }) => label !== 'Go live'));
    press('ok');
    clock.advance(45);
    assert.equal(timeline().endLabel, '0:45 behind live');
    press(...times(3, 'right'));
    assert.equal(focus(), 'Go live');
    press('ok');
    assert.deepEqual([decoder.position, focus()], [decoder.liveEdge, 'Pause']);
  });

  it('says briefly that it jumped to live after a pause longer than the window', async () => {
    const { press, clock, view } = await watching('News');
    press('pause');
    clock.advance(200);
    press('play');
    assert.equal(view().notice, 'Jumped to live');
    clock.advance(4);
    assert.equal(view().notice, undefined);
  });

  it('changes channel by key and by number', async () => {
    const { press, player, clock, screen } = await watching('News');
    press('channelDown');
    assert.deepEqual([player.item?.id, screen().heading?.details], ['Music', 'Channel 3']);
    press('2');
    clock.advance(3);
    assert.equal(player.item?.id, 'Sport');
  });
});

describe('near the end of a programme', () => {
  it('counts down to the next, which then plays', async () => {
    const { clock, screen, player, focus } = await watching('Film 1', { stream: { duration: 60 } });
    clock.advance(53);
    const { countdown, title } = screen().nextUp!;
    assert.deepEqual([countdown, title, focus()], ['Next in 7 sec', 'Film 2', 'Play now']);
    clock.advance(8);
    assert.deepEqual([player.item?.id, screen().nextUp], ['Film 2', undefined]);
  });

  it('plays the next at once on OK', async () => {
    const { clock, press, player } = await watching('Film 1', { stream: { duration: 60 } });
    clock.advance(53);
    press('ok');
    assert.equal(player.item?.id, 'Film 2');
  });

  it('plays to the end and goes home after Cancel', async () => {
    const { clock, press, player, focus } = await watching('Film 1', { stream: { duration: 60 } });
    clock.advance(53);
    press('right', 'ok');
    clock.advance(5);
    assert.deepEqual([focus(), player.state], ['', 'playing']);
    clock.advance(3);
    assert.deepEqual([focus(), player.state], ['Film 1', 'idle']);
  });

  it('goes home after the last of a row', async () => {
    const { clock, view } = await watching('Short 2', { stream: { duration: 60 } });
    clock.advance(55);
    assert.equal(view().playback!.nextUp, undefined);
    clock.advance(6);
    assert.ok(view().home);
  });
});

describe('when playback is held up', () => {
  it('shows a spinner only after a short delay', async () => {
    const { decoder, clock, view, player } = await watching('Film 1');
    decoder.starve();
    clock.advance(0.5);
    assert.deepEqual([player.state, view().spinner], ['buffering', false]);
    clock.advance(0.5);
    assert.equal(view().spinner, true);
    decoder.feed();
    clock.advance(0.25);
    assert.equal(view().spinner, false);
  });

  it('says that it is reconnecting until an outage is over', async () => {
    const { loader, clock, view, player } = await watching('Film 1', { overNetwork: true });
    await clock.elapse(2);
    const restore = loader.script(() => true, { failure: 'refused' });
    await clock.elapse(75);
    assert.deepEqual([view().notice, view().dialog], ['Reconnecting…', undefined]);
    restore();
    await clock.elapse(15);
    assert.deepEqual([view().notice, player.state], [undefined, 'playing']);
  });

  it('explains a failure in plain words with its code, and tries again from there', async () => {
    const { decoder, clock, view, focus, press, player } = await watching('Film 1');
    clock.advance(40);
    decoder.fail(new PlayerError('DRM_LICENSE_REFUSED', 'token=secret', { status: 403 }));
    clock.advance(0);
    const { message, smallPrint } = view().dialog!;
    assert.equal(message, 'This programme is not available to you at the moment.');
    assert.deepEqual([smallPrint, focus()], ['Error code: DRM_LICENSE_REFUSED 403', 'Try again']);
    press('ok');
    assert.deepEqual([player.state, decoder.position, view().dialog], ['playing', 40, undefined]);
  });

  it('goes home from a failure on Back', async () => {
    const { decoder, press, focus } = await watching('News');
    decoder.fail(new PlayerError('DRM_NO_KEY_SYSTEM', ''));
    press('back');
    assert.equal(focus(), 'Film 1');
  });
});

describe('the diagnostics overlay', () => {
  // Sets of one year differ in their faults: https://github.com/videojs/http-streaming/issues/674
  it('names the model, and keeps its figures fresh until closed', async () => {
    const device = {
      platform: 'tizen',
      version: '4.0',
      model: 'UE43',
      smoothSpeedChanges: false,
    } as const;
    const { press, view, clock, decoder } = await anApp({
      platform: { device, launchId: 'Film 1' },
    });
    const fact = (name: string) => view().diagnostics!.facts.find((f) => f.name === name)!.value;
    press('info');
    assert.equal(fact('Device'), 'tizen · 4.0 · UE43');
    assert.match(fact('Rung'), /^\d+×\d+ · .*bit\/s · avc1/);
    assert.match(view().diagnostics!.events.join('\n'), /state playing/);
    decoder.droppedFrames = 7;
    clock.advance(1);
    assert.match(fact('Dropped frames'), /^7 \//);
    press('back');
    assert.deepEqual([view().diagnostics, Boolean(view().playback)], [undefined, true]);
  });
});
