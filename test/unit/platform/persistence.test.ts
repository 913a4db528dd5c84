import assert from 'node:assert/strict';
import { localStoragePersistence } from '../../../src/platform';
import { persistenceContract } from '../../../src/testing/contracts/persistence-contract';
import { FakePersistence } from '../../../src/testing/fake-persistence';

const defineStorage = (get: () => unknown) =>
  Object.defineProperty(globalThis, 'localStorage', { get, configurable: true });

persistenceContract('FakePersistence', () => {
  const persistence = new FakePersistence();
  return { persistence, fill: () => (persistence.full = true) };
});

describe('localStoragePersistence', () => {
  afterEach(() => Reflect.deleteProperty(globalThis, 'localStorage'));

  persistenceContract('over Web Storage', () => {
    const items = new Map<string, string>();
    let full = false;
    defineStorage(() => ({
      getItem: (key: string) => items.get(key) ?? null,
      removeItem: (key: string) => items.delete(key),
      setItem(key: string, value: string) {
        if (full) throw new DOMException('No room', 'QuotaExceededError');
        items.set(key, value);
      },
    }));
    return { persistence: localStoragePersistence(), fill: () => (full = true) };
  });

  for (const [fault, storage] of Object.entries({
    'is null, as in a WebView that has not turned it on': () => null,
    'is forbidden': () => {
      throw new DOMException('Access is denied', 'SecurityError');
    },
  })) {
    it(`just forgets when storage ${fault}`, () => {
      defineStorage(storage);
      const persistence = localStoragePersistence();
      persistence.remove('key');
      assert.deepEqual(
        [persistence.write('key', 'x'), persistence.read('key')],
        [false, undefined],
      );
    });
  }
});
