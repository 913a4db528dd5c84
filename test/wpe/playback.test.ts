import { useOrigin } from '../support/origin';
import { usePlayerPage } from '../support/player-page';

// With WPE's own user agent. Shaka spares a box that says "Version/8.0" any call to `abort()`.
describe('WPE, which forgets an init segment on abort()', () => {
  const origin = useOrigin();
  const page = usePlayerPage();

  it('plays on into the second period of a DASH stream', async () => {
    const url = origin.title({ duration: 60, periods: 2, rungs: ['red'] }).dash;
    await page.open({ engine: 'wpe' });
    await page.load({ url, startPosition: 29 });
    await page.waitFor(() => video.currentTime > 30.5);
  });

  it('plays HLS', async () => {
    await page.open({ engine: 'wpe' });
    await page.load({ url: origin.title({ duration: 60, rungs: ['green'] }).hls });
    await page.waitForColour('green');
    await page.waitForAdvance();
  });
});
