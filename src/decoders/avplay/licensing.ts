import type { KeySystem } from '../../core/model/drm';
import { PlayerError } from '../../core/model/errors';
import type { HttpHeaders, Transfer } from '../../core/model/requests';
import { Superseded, type DecoderSource } from '../../core/ports/decoder';
import { attempt, type Avplay, type DrmData } from './api';
import { nameOf } from './faults';

const PLAYREADY = 'PLAYREADY';
const WIDEVINE = 'WIDEVINE_CDM';
const DATA_TYPE = 'MPEG-DASH';
const SEPARATOR = 'PARAM_START_POSITION';
const SOAP: HttpHeaders = { 'Content-Type': 'text/xml; charset=utf-8' };

let sessions = 0;

export interface LicensingOwner {
  /** Runs work once AVPlay may be called. */
  whenFree(work: () => void): void;
  licenseFailed(error: PlayerError): void;
}

/** The DRM of one opening: sets it up, and takes each challenge through the core to the server. */
export class Licensing {
  private transfers: Transfer[] = [];
  private needsFinalizing = false;

  constructor(
    private readonly api: Avplay,
    private readonly keySystem: KeySystem,
    private readonly source: DecoderSource,
    private readonly owner: LicensingOwner,
  ) {}

  get isWaiting(): boolean {
    return this.transfers.length > 0;
  }

  /** Throws a `PlayerError` if the set refuses. */
  setUp(isOld: boolean): void {
    try {
      if (this.keySystem === 'playready') this.setUpPlayReady();
      else this.setUpWidevine(isOld);
    } catch (thrown) {
      const advice = 'Check that the set has it, and that config.xml has the drmplay privilege.';
      const message = `AVPlay refused ${this.keySystem} (${nameOf(thrown)}). ${advice}`;
      throw new PlayerError('DRM_NO_KEY_SYSTEM', message);
    }
  }

  answer(data: DrmData): void {
    const { keySystem, source, owner } = this;
    const sent = data.challenge ?? data.message ?? '';
    const challenge = attempt(() => atob(sent)) ?? sent;
    const named = /<LA_URL>([^<]+)/.exec(challenge)?.[1]?.replace(/&amp;/g, '&');
    const url = source.item.drm?.[keySystem]?.licenseUrl ?? named;
    if (!url) {
      const message = 'The stream names no licence server. Give the item a licenseUrl.';
      return owner.licenseFailed(new PlayerError('DRM_FAILED', message));
    }
    const body = new Uint8Array(challenge.split('').map((letter) => letter.charCodeAt(0)));
    const headers = keySystem === 'playready' ? SOAP : {};
    const transfer = source.fetch({
      kind: 'license',
      keySystem,
      url,
      method: 'POST',
      headers,
      body,
    });
    const settle = (): void => {
      this.transfers = this.transfers.filter((other) => other !== transfer);
    };
    this.transfers.push(transfer);
    transfer.response.then(
      (response) => {
        settle();
        owner.whenFree(() => this.install(base64Of(response.body), data));
      },
      (thrown: PlayerError | Superseded) => {
        settle();
        if (!(thrown instanceof Superseded)) owner.licenseFailed(thrown);
      },
    );
  }

  cancel(): void {
    this.transfers.splice(0).forEach((transfer) => transfer.cancel());
  }

  /** Between `stop` and `close`. */
  finalize(): void {
    if (this.needsFinalizing) attempt(() => this.set(WIDEVINE, 'Finalize', ''));
  }

  private setUpPlayReady(): void {
    const { licenseUrl, customData, headers, onRequest, onResponse } =
      this.source.item.drm?.playready ?? {};
    const properties = {
      DeleteLicenseAfterUse: true,
      // A set that does not hand over its challenge then asks the server by itself.
      LicenseServer: licenseUrl,
      CustomData: customData,
      GetChallenge: (licenseUrl ?? headers ?? onRequest ?? onResponse) ? true : undefined,
    };
    this.set(PLAYREADY, 'SetProperties', JSON.stringify(properties));
  }

  private setUpWidevine(isOld: boolean): void {
    const session = `smp${++sessions}`;
    const properties = JSON.stringify({ AppSession: session, DataType: DATA_TYPE });
    // A user agent may hide an old set, which then refuses the new way.
    if (!isOld && attempt(() => this.set(WIDEVINE, 'SetProperties', properties))) return;
    this.needsFinalizing = this.set(WIDEVINE, 'Initialize', '');
    this.set(WIDEVINE, 'widevine_app_session', session);
    this.set(WIDEVINE, 'widevine_data_type', DATA_TYPE);
  }

  private install(license: string, { challenge, session_id: id = '' }: DrmData): void {
    const isPlayReady = this.keySystem === 'playready';
    // Samsung's reference wants the bare licence. Its sample, which reads `message`, wraps it.
    const forms = [license, JSON.stringify({ ResponseMessage: license })];
    if (!challenge) forms.reverse();
    const takes = (system: string, operation: string, text: string): boolean =>
      attempt(() => this.set(system, operation, text)) === true;
    const isInstalled = isPlayReady
      ? forms.some((form) => takes(PLAYREADY, 'InstallLicense', form))
      : takes(WIDEVINE, 'widevine_license_data', id + SEPARATOR + license + SEPARATOR);
    if (isInstalled) return;
    this.owner.licenseFailed(new PlayerError('DRM_FAILED', 'AVPlay refused the licence.'));
  }

  private set(system: string, operation: string, text: string): true {
    // A refusal may be thrown or returned.
    if (/^false$/i.test(String(this.api.setDrm(system, operation, text)))) throw new Error();
    return true;
  }
}

function base64Of(body: ArrayBuffer): string {
  return btoa(Array.from(new Uint8Array(body), (code) => String.fromCharCode(code)).join(''));
}
