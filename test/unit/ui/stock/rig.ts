import { startShell, type AppRigOptions } from '../../../../src/testing/app-rig';
import { button, type AppHooks, type Screen } from '../../../../src/screens';

export const ARABIC = { settings: { language: 'ar' } };

/** An app on the test kit's fakes, which can also say what voice guidance said last. */
export async function open(hooks: AppHooks, options: AppRigOptions = {}) {
  const app = await startShell(hooks, options);
  return {
    ...app,
    shows: (text: string) => app.texts().includes(text),
    heard: () => app.wait(0.2).then(() => app.platform.announced.at(-1) ?? ''),
  };
}

/** Opens a screen over the first, and keeps what it closes with. */
export async function openOver(screen: Screen) {
  const results: unknown[] = [];
  const firstScreen = button('Open', async (app) => results.push(await app.open(screen)));
  const app = await open({ firstScreen });
  await app.press('ok');
  return { ...app, results };
}

export const never = () => new Promise<never>(() => {});
