import type { PlayerEvents } from '../model/events';
import type { Emitter } from '../utilities/emitter';

/** `due` carries an app's scheduled callback, so that it runs as safely as a listener does. */
export type CoreEvents = PlayerEvents & { due: () => void };

/** The way out to the app's listeners. */
export type Events = Pick<Emitter<CoreEvents>, 'emit' | 'batch'>;
