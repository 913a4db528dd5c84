import type { MediaResponse } from '../../core/model/requests';

/** A transfer as an engine is given it. */
export interface EngineTransfer {
  /** With `undefined`, the engine drops the request quietly, and asks for whatever it needs now. */
  readonly response: Promise<MediaResponse | undefined>;
  cancel(): void;
}

/** An answer that is already known. */
export function answered(response?: MediaResponse): EngineTransfer {
  return { response: Promise.resolve(response), cancel: () => undefined };
}
