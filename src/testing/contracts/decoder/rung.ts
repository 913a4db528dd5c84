import type { AnyDecoder, FetchCapability, RungCapability } from '../../../core/ports/decoder';
import { Superseded } from '../../../core/ports/decoder';
import { covers, startOf, topOf, videoFrom } from './fragments';
import { type Cases, check, near, Trial } from './trial';

/** Only requests show which rung is loading, so these need a decoder that fetches through us. */
export const RUNG_CASES: Cases<AnyDecoder & FetchCapability & RungCapability> = {
  async 'changes rung at the next fragment, and leaves the one in flight alone'(subject) {
    const trial = new Trial(subject, { hold: videoFrom(3) }).load();
    const top = topOf((await trial.prepared()).tracks.rungs);
    const held = await trial.held();
    subject.decoder.selectRung(top.id);
    await subject.wait(0.1);
    check(held.state === 'held', 'the fragment in flight to go on');
    held.release();
    const next = await trial.held();
    check(next.request.rungId === top.id, 'the new rung next');
    check(near(startOf(next), Number(held.request.time?.end)), 'the following fragment');
  },

  async 'fetches a superseded fragment at the new rung, and reports nothing'(subject) {
    const trial = new Trial(subject, { hold: videoFrom(-1) }).load();
    const top = topOf((await trial.prepared()).tracks.rungs);
    const held = await trial.held();
    subject.decoder.selectRung(top.id);
    held.reject(new Superseded());
    const next = await trial.held();
    check(next.request.rungId === top.id && near(startOf(next), startOf(held)), 'a replacement');
    trial.hold = undefined;
    next.release();
    await trial.ready();
    check(trial.told('warned').length === 0, 'no warning');
  },

  async 'loads again what lies beyond the part to keep'(subject) {
    const { decoder } = subject;
    decoder.setBufferLimits?.({ ahead: 12, behind: 4 });
    const trial = new Trial(subject).load();
    const top = topOf((await trial.prepared()).tracks.rungs);
    await trial.until('to fill up', () => {
      const { bufferedAhead } = decoder.status();
      if (bufferedAhead !== undefined) return bufferedAhead > 11;
      return trial.fragments().some((each) => each.state === 'done' && covers(each, 11));
    });
    trial.hold = videoFrom(-1);
    decoder.selectRung(top.id, 4);
    const next = await trial.until('the new rung', () =>
      trial.fragments().find(({ request }) => request.rungId === top.id),
    );
    check(near(startOf(next), 4, 2.1), `to go on from the kept part, not ${startOf(next)}`);
    check(near(decoder.status().bufferedAhead ?? 4, 4, 2.1), 'the rest to be dropped');
  },

  async 'starts on the main picture, and shows any other that it lists when given its rung'(
    subject,
  ) {
    const trial = new Trial(subject).load();
    const { rungs, video = [] } = (await trial.ready()).tracks;
    for (const track of video) {
      const { id } = topOf(track.rungs);
      const isListed = rungs.some((rung) => rung.id === id);
      check(
        isListed === (track.role === 'main'),
        "only the main picture's rungs to be adapted among",
      );
      if (isListed) continue;
      subject.decoder.selectRung(id, 0);
      await trial.until(`${track.id} at the position`, () =>
        trial.fragments().some((exchange) => exchange.request.rungId === id && covers(exchange, 0)),
      );
    }
  },
};
