import { FRAMEWORK_ROOT } from '../framework';
import { type Project, readProject, withSettings } from './project';

const languages = Object.fromEntries(
  ['en', 'de', 'ar'].map((tag) => [tag, `static/languages/${tag}.json`]),
);

/** The app in `src/demo`. It shares the plain app's theme and `static` folder. */
export function demoProject(): Project {
  const appSettings = { catalogue: undefined, languages };
  return { ...withSettings(readProject(FRAMEWORK_ROOT), { appSettings }), sources: 'src/demo' };
}
