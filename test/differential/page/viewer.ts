import type { Outcome, Step, Trial } from './outcome';
import { PLAYERS, type Choice, type Controls } from './players';
import { inWords, Screen } from './screen';

const LOOK_MS = 50;
/** Patience is counted in looks, so that time in which the page could not run is not held against it. */
const LOOKS_WHILE_STILL = 240;
/** A player may also go round in circles. */
const MOST_LOOKS = 1000;
/** A stream up to this long is watched from end to end, and a longer one only at its two ends. */
const SHORT = 13;
const LAST_PART = 4;
/** A change of track may wait behind what is buffered, but not for this much playing. */
const LONGEST_CHANGE = 30;

/** The stream plays on, so the later steps can still be tried. */
class NoChange extends Error {}

/** Does the same with every player: start, seek, go back, change each kind of track, see the end. */
class Viewer {
  readonly outcome: Outcome = {
    ...{ steps: {}, pitches: {}, script: [] },
    ...{ skipped: 0, repeated: 0, resets: 0, troubles: [], log: [] },
  };
  private readonly video = document.querySelector('video')!;
  private readonly screen = new Screen(this.video, this.outcome, (text) => this.note(text));
  private controls!: Controls;
  private fatal: string | undefined;

  constructor(private readonly trial: Trial) {}

  async watch() {
    const trouble = (message: string) => {
      this.note(message);
      this.outcome.troubles.push(message);
    };
    addEventListener('error', ({ message }) => trouble(`uncaught: ${message}`));
    addEventListener('unhandledrejection', ({ reason }) =>
      trouble(`uncaught: ${reason?.stack ?? reason?.message ?? reason}`),
    );
    const fatal = (message: string) => (this.fatal ??= message);
    const reports = { trouble, fatal, note: (message: string) => this.note(message) };
    const steps: Record<Step, () => Promise<unknown>> = {
      start: async () => {
        this.controls = await PLAYERS[this.trial.player](this.video, this.trial, reports);
        await this.start();
      },
      seek: () => this.playFrom(this.trial.seekTo ?? this.partWay(0.7)),
      rewind: () => this.playFrom(this.partWay(this.outcome.live ? 0.5 : 0)),
      quality: () => this.changeQuality(),
      audio: () => this.changeAudio(),
      text: () => this.changeText(),
      end: () => this.end(),
    };
    for (const [step, take] of Object.entries(steps) as [Step, () => Promise<unknown>][]) {
      this.note(`-- ${step}`);
      try {
        if ((await take()) !== 'not offered') this.outcome.steps[step] = 'ok';
      } catch (thrown) {
        this.outcome.steps[step] = (thrown as Error).message;
        if (!(thrown instanceof NoChange)) break;
      }
    }
    this.outcome.done = true;
  }

  private async start() {
    const { outcome, screen, video } = this;
    await this.until(() => screen.frames + screen.soundBytes > 0 && video.played.length > 0);
    const from = video.currentTime;
    await this.until(() => this.hasPlayed(0.3) && (this.hasEnded || video.currentTime !== from));
    outcome.startedAt = screen.placedAt;
    outcome.live = this.controls.isLive();
    outcome.picture = screen.frames > 0;
    outcome.sound = screen.soundBytes > 0;
    screen.startWatching();
  }

  private partWay(fraction: number) {
    const { start, end } = this.controls.seekable();
    return start + (end - start) * fraction;
  }

  private async playFrom(position: number) {
    const { frames } = this.screen;
    this.note(`asked for ${position.toFixed(3)}`);
    this.screen.expectMoveTo(position);
    this.controls.playFrom(position);
    await this.until(() => this.hasPlayed(0.3));
    if (this.hasEnded && this.video.currentTime < position - LAST_PART)
      throw new Error(`ended at ${this.video.currentTime.toFixed(2)} s`);
    // The last frames of a stream may all have been decoded, and counted, before the seek.
    const hasRoom = this.outcome.live || this.video.duration - position > 2;
    if (this.outcome.picture && hasRoom && this.screen.frames === frames) await this.moreFrames();
  }

  private async changeAudio() {
    const tracks = this.controls.audio();
    const first = tracks.find(({ active }) => active);
    const other = byLanguage(tracks).find(({ language }) => language !== first?.language);
    if (!first || !other) return 'not offered';
    const hear = async ({ language }: Choice, unlike: number) => {
      let heard: number[] = [];
      await this.untilChanged(`no new sound in ${language}`, () => {
        heard = [this.screen.pitch(), ...heard.slice(0, 4)];
        const isSteady = heard.length === 5 && heard.every((pitch) => pitch === heard[0]);
        return isSteady && heard[0] > 0 && Math.abs(heard[0] - unlike) > unlike * 0.1;
      });
      return (this.outcome.pitches[language!] = heard[0]);
    };
    const before = await hear(first, 0);
    this.note(`chose ${other.language}`);
    other.select();
    await hear(other, before);
  }

  private async changeText() {
    // The last, since the first is what a player would show if it ignored the choice.
    const track = byLanguage(this.controls.text()).pop();
    if (!track) return 'not offered';
    track.select();
    await this.untilChanged('no subtitle', () => this.controls.subtitle().trim() !== '');
    this.outcome.subtitle = { text: this.controls.subtitle(), at: this.video.currentTime };
  }

  private async changeQuality() {
    const { video } = this;
    const rungs = this.controls.rungs().filter(({ height }) => height);
    rungs.sort((a, b) => a.height! - b.height!);
    const [lowest, highest] = [rungs[0], rungs[rungs.length - 1]];
    if (lowest?.height === highest?.height) return 'not offered';
    // Pixels that are not square stretch one side.
    const isShown = ({ width, height }: Choice) =>
      video.videoHeight === height || video.videoWidth === width;
    const rung = isShown(highest) ? lowest : highest;
    this.outcome.tallest = highest.height!;
    this.note(`chose ${rung.height}p`);
    rung.select();
    await this.untilChanged(`no ${rung.height}p picture`, () => isShown(rung));
  }

  private async end() {
    const { outcome, video } = this;
    if (outcome.live) {
      const edge = this.controls.seekable().end;
      await this.playFrom(edge - LAST_PART / 2);
      // Long enough to need media that only a refresh of the manifest has named.
      await this.until(() => video.currentTime > edge + LAST_PART * 1.5 || this.hasEnded);
      if (this.trial.endless) return;
      outcome.awaitingEnd = true;
    } else {
      const { start, end } = this.controls.seekable();
      const lastPart = end - LAST_PART;
      if (end - start > SHORT && video.currentTime < lastPart) await this.playFrom(lastPart);
    }
    const { frames } = this.screen;
    const from = video.currentTime;
    await this.until(() => this.hasEnded);
    outcome.endedAt = video.currentTime;
    if (outcome.picture && outcome.endedAt - from > 2 && this.screen.frames === frames) {
      throw new Error('the picture stood still');
    }
  }

  private async moreFrames() {
    const { frames } = this.screen;
    await this.until(() => this.screen.frames > frames || this.hasEnded);
    if (this.screen.frames === frames) throw new Error('no frame was decoded');
  }

  private get hasEnded() {
    return this.controls.hasEnded();
  }

  private hasPlayed(seconds: number) {
    const { screen, video } = this;
    return screen.isSettled && (this.hasEnded || video.currentTime >= screen.placedAt + seconds);
  }

  /** A short stream may end first, and is then watched again. */
  private async untilChanged(failure: string, isChanged: () => boolean) {
    const { video } = this;
    for (let viewing = 0; viewing < 3; viewing++) {
      if (this.hasEnded) {
        const position = this.partWay(0);
        this.screen.expectMoveTo(position);
        this.controls.playFrom(position);
        await this.until(() => this.screen.isSettled);
      }
      const limit = video.currentTime + LONGEST_CHANGE;
      let changed = false;
      await this.until(() => (changed = isChanged()) || this.hasEnded || video.currentTime > limit);
      if (changed) return;
      if (!this.hasEnded) break;
    }
    throw new NoChange(failure);
  }

  /** Waits for as long as time moves on. */
  private async until(condition: () => boolean) {
    const { video } = this;
    let furthest = -1;
    for (let looks = 0, still = 0; still++ < LOOKS_WHILE_STILL && looks < MOST_LOOKS; looks++) {
      if (this.fatal) throw new Error(this.fatal);
      this.readScript();
      if (condition()) return;
      if (this.screen.isSettled && video.currentTime > furthest + 0.2) {
        [furthest, still] = [video.currentTime, 0];
      }
      await new Promise((wake) => setTimeout(wake, LOOK_MS));
    }
    const { buffered, currentTime, readyState, paused } = video;
    const state = `readyState ${readyState}${paused ? ', paused' : ''}, buffered ${inWords(buffered)}`;
    throw new Error(`stood still at ${currentTime.toFixed(2)} s (${state})`);
  }

  private readScript() {
    const { script } = this.outcome;
    for (const { kind, cues } of Array.from(this.video.textTracks)) {
      if (kind !== 'subtitles' && kind !== 'captions') continue;
      for (const cue of Array.from(cues ?? []) as VTTCue[]) {
        const { startTime: start, endTime: end } = cue;
        if (this.read.has(cue)) continue;
        this.read.add(cue);
        script.push({ text: cue.getCueAsHTML().textContent ?? '', start, end });
      }
    }
  }

  private readonly read = new WeakSet<VTTCue>();

  private note(message: string) {
    const at = `${(performance.now() / 1000).toFixed(1)} s, at ${this.video.currentTime.toFixed(2)}`;
    if (this.outcome.log.length < 80) this.outcome.log.push(`${at}: ${message}`);
  }
}

function byLanguage(tracks: Choice[]) {
  return tracks.sort((a, b) => a.language!.localeCompare(b.language!));
}

const viewer = new Viewer(JSON.parse(new URLSearchParams(location.search).get('trial')!));
Object.assign(window, { outcome: viewer.outcome });
void viewer.watch();
