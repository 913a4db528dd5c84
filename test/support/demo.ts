import type { Origin } from '../../src/origin';

/** Does what a viewer does on their phone, and gives the page that answers. */
export async function enterCode(origin: Pick<Origin, 'url'>, code: string, name = 'Sam') {
  const body = new URLSearchParams({ code, name });
  return (await fetch(`${origin.url}/pair`, { method: 'POST', body })).text();
}

export const PAIRING_CODE = /^[A-Z]{4}-[A-Z]{4}$/;
