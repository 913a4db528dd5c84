import assert from 'node:assert/strict';
import type { Persistence } from '../../core/ports/persistence';

declare function describe(title: string, body: () => void): void;
declare function it(title: string, body: () => void): void;

export interface PersistenceSubject {
  /** An empty store. */
  readonly persistence: Persistence;
  /** Leaves the store with no room for more. */
  readonly fill: () => void;
}

/** Declares the tests that every `Persistence` must pass. */
export function persistenceContract(name: string, create: () => PersistenceSubject): void {
  describe(`${name}, as a Persistence`, () => {
    it('has nothing under a key that was never written', () => {
      const { persistence } = create();
      assert.equal(persistence.read('missing'), undefined);
      assert.equal(persistence.read('constructor'), undefined);
    });

    it('gives back any text exactly', () => {
      const { persistence } = create();
      for (const text of ['', 'null', '{"language":"cy"}', 'Pobol y Cŵm\r\n字幕 📺']) {
        assert.equal(persistence.write('key', text), true);
        assert.equal(persistence.read('key'), text);
      }
    });

    it('removes one key and leaves the others', () => {
      const { persistence } = create();
      persistence.write('a', '1');
      persistence.write('b', '2');
      persistence.remove('a');
      persistence.remove('missing');
      assert.deepEqual([persistence.read('a'), persistence.read('b')], [undefined, '2']);
    });

    it('refuses a write when full, and keeps the old value', () => {
      const { persistence, fill } = create();
      persistence.write('key', 'old');
      fill();
      assert.equal(persistence.write('key', 'a longer value'), false);
      assert.equal(persistence.read('key'), 'old');
    });

    it('can still remove when full', () => {
      const { persistence, fill } = create();
      persistence.write('key', 'old');
      fill();
      persistence.remove('key');
      assert.equal(persistence.read('key'), undefined);
    });
  });
}
