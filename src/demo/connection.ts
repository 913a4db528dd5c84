/** Sends a GET, or with a body a POST, and gives the answer's JSON. */
export type Request = <Answer>(path: string, body?: object) => Promise<Answer>;

/** What a request fails with in a packaged app that has been given no server. */
export const NO_SERVER = new Error('appSettings.streamBaseUrl is not set.');

const DEVICE_KEY = 'lantern.device';

export function connect(server: string | undefined, device: string): Request {
  return async <Answer>(path: string, body?: object) => {
    if (!server) throw NO_SERVER;
    const response = await fetch(`${server.replace(/\/$/, '')}/api/${path}`, {
      method: body ? 'POST' : 'GET',
      headers: { 'X-Device': device },
      body: JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`The server answered ${response.status}.`);
    return (await response.json()) as Answer;
  };
}

/** The mock knows a viewer by this name for their TV. A real back end would issue a token. */
export function deviceName(): string {
  const fresh = crypto.getRandomValues(new Uint32Array(4)).join('-');
  try {
    if (!localStorage.getItem(DEVICE_KEY)) localStorage.setItem(DEVICE_KEY, fresh);
    return localStorage.getItem(DEVICE_KEY) ?? fresh;
  } catch {
    // A TV's storage may be full or switched off. The name then lasts until the app is closed.
    return fresh;
  }
}
