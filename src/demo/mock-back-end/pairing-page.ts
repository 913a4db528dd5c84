import type { Viewers } from './viewers';

const LONGEST_NAME = 40;

const escaped = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const page = (content: string): string => `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>Sign in to Lantern</title>
<link rel="icon" href="data:,">
<style>
  body { max-width: 22em; margin: 3em auto; padding: 0 1em; font: 18px sans-serif; background: #0b0f1a; color: #f6f7fb; }
  input, button { display: block; box-sizing: border-box; width: 100%; margin: .4em 0 1.2em; padding: .6em; border: 0; border-radius: .4em; font: inherit; }
  button { background: #ffb648; font-weight: bold; }
</style>
<h1>Sign in to Lantern</h1>
${content}
</html>
`;

const form = (code: string, note: string): string =>
  page(`<p>${note}</p>
<form method="post" action="/pair">
  <label>The code on your TV <input name="code" value="${escaped(code)}" autocapitalize="characters" required></label>
  <label>Your name <input name="name" maxlength="${LONGEST_NAME}" placeholder="Viewer"></label>
  <button>Sign in</button>
</form>`);

/** The page that the QR code leads to, and the answer to its form. */
export function pairingPage(viewers: Viewers, fields: URLSearchParams, isSent: boolean): string {
  const code = fields.get('code') ?? '';
  if (!isSent) return form(code, 'This is a mock, so any name will do.');
  const viewer = viewers.showing(code);
  if (!viewer) return form(code, 'No TV is showing that code. It may be too old.');
  const name = fields.get('name')?.trim().slice(0, LONGEST_NAME) || 'Viewer';
  viewer.signIn(name);
  return page(`<p>Welcome, ${escaped(name)}. Your TV will go on in a moment.</p>`);
}
