import { sharedTv } from '../../support/browser';

// Run by orphans.test.ts, which ends this process once its browser is up.
it('holds a browser', async () => {
  const { browser } = await sharedTv();
  const { chrome } = browser.capabilities as { chrome: { userDataDir: string } };
  process.send!(chrome.userDataDir);
  await new Promise(() => process.on('message', () => process.abort()));
});
