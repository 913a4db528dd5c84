import type { Persistence } from '../core/ports/persistence';
import { attempt } from './attempt';

/** Keeps text in `localStorage`. Where storage is turned off, even naming that global throws. */
export function localStoragePersistence(): Persistence {
  return {
    read: (key) => attempt(() => localStorage.getItem(key)) ?? undefined,
    write: (key, value) =>
      attempt(() => {
        localStorage.setItem(key, value);
        return true;
      }) ?? false,
    remove: (key) => attempt(() => localStorage.removeItem(key)),
  };
}
