import { escapeMarkup } from '../template';
import type { Project } from '../project/project';
import { APP_GLOBAL } from './lightning';

/** All that Lightning calls and Chromium 47 lacks. Shaka brings its own. */
const POLYFILLS = `if (!Object.values) {
  Object.defineProperty(Object, 'values', {
    configurable: true,
    writable: true,
    value: function (object) {
      return Object.keys(object).map(function (key) { return object[key]; });
    }
  });
}
`;

/** The app's page. It has no inline script, which a TV's content security policy may refuse. */
export function pageHtml(title: string, scripts: readonly string[], player?: string): string {
  const playerTag = player ? `\n<meta name="smp-player" content="${escapeMarkup(player)}">` : '';
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">${playerTag}
<title>${escapeMarkup(title)}</title>
<link rel="icon" href="data:,">
<style>html, body { width: 100%; height: 100%; margin: 0; overflow: hidden; background: #000; }</style>
</head>
<body>
${scripts.map((script) => `<script src="${escapeMarkup(script)}"></script>`).join('\n')}
</body>
</html>
`;
}

/** The script that hands the app its settings, as the Lightning CLI's own page would. */
export function launchScript({ metadata, settings }: Project): string {
  const appSettings = { ...settings.appSettings, ...metadata, id: metadata.identifier };
  const platformSettings = {
    path: './static/',
    testHooks: true,
    ...settings.platformSettings,
    esEnv: 'es5',
  };
  return `${POLYFILLS}
(function () {
  var app = ${APP_GLOBAL}.default(${literal(appSettings)}, ${literal(platformSettings)}, {});
  if (app && app.stage) document.body.appendChild(app.stage.getCanvas());
})();
`;
}

/** JSON allows two line separators in a string that end the line in ES5. */
function literal(value: unknown): string {
  return JSON.stringify(value)
    .replace(/\u2028/g, '\\u2028')
    .replace(/\u2029/g, '\\u2029');
}
