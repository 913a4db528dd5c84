import assert from 'node:assert/strict';
import { settle } from '../../../src/testing/fake-clock';
import { tizen } from '../../../src/lab/profiles/tizen';
import { webos } from '../../../src/lab/profiles/webos';
import { aPage } from './simulated-page';

describe('the Tizen adapter', () => {
  const profile = tizen();

  // https://github.com/videojs/http-streaming/issues/674
  it('names the model, since sets of one year differ', () => {
    const { device, confirmsExit } = aPage({ profile }).platform;
    assert.deepEqual(
      { ...device, confirmsExit },
      {
        platform: 'tizen',
        version: '6.0',
        model: 'UE43AU7100',
        smoothSpeedChanges: false,
        confirmsExit: true,
      },
    );
  });

  // https://github.com/jellyfin/jellyfin-tizen/issues/141
  it('keeps the screensaver from covering video, and lets it back afterwards', () => {
    const page = aPage({ profile });
    page.platform.keepAwake(true);
    assert.equal(page.record().screenSaver, false);
    page.platform.keepAwake(false);
    assert.equal(page.record().screenSaver, true);
  });

  it('registers no key for a player alone, and never Exit or the volume', () => {
    const page = aPage({ profile });
    page.hear('suspend');
    assert.deepEqual(page.record().registeredKeys, []);
    page.hear('key');
    const { registeredKeys } = page.record();
    assert.ok(registeredKeys.includes('MediaPlayPause'));
    assert.deepEqual(
      registeredKeys.filter((name) => /Exit|Volume/.test(name)),
      [],
    );
  });

  for (const [fault, registerKeyBatch] of Object.entries({
    'is missing': undefined,
    fails: (_names, _onSuccess, onError) => onError(),
  })) {
    it(`registers keys one by one when the batch call ${fault}`, () => {
      const page = aPage({
        profile,
        prepare: (window) => Object.assign(window.tizen.tvinputdevice, { registerKeyBatch }),
      });
      page.hear('key');
      assert.equal(page.press(10252), true);
    });
  }

  it('is offline when the set has no connection to ask about', () => {
    const page = aPage({ profile });
    page.window.webapis.network.isConnectedToGateway = () => {
      throw Object.assign(new Error(), { name: 'InvalidStateError' });
    };
    assert.equal(page.platform.isOnline(), false);
  });

  it("takes its listeners back from the set's services", () => {
    const page = aPage({ profile });
    const { network, tvinfo } = page.window.webapis;
    const removed: number[] = [];
    network.removeNetworkStateChangeListener = tvinfo.removeCaptionChangeListener = (id) =>
      removed.push(id);
    page.platform.on('network', () => undefined)();
    page.platform.on('captions', () => undefined)();
    assert.deepEqual(removed, [1, 2]);
  });

  for (const [payload, id] of [
    ['{"values":"%7B%22id%22%3A%22news%22%7D"}', 'news'],
    ['{"values":"news"}', 'news'],
    ['{"values":"{\\"id\\":42}"}', '42'],
    ['{"values":"{\\"url\\":\\"film.mpd\\"}"}', undefined],
    ['{"values":"{cut off"}', undefined],
    ['not JSON', undefined],
  ]) {
    it(`reads the payload ${payload} as ${id}`, () => {
      const page = aPage({ profile });
      page.window.tizen.application.getCurrentApplication().getRequestedAppControl = () => ({
        appControl: {
          data: [
            { key: 'other', value: ['x'] },
            { key: 'PAYLOAD', value: [payload] },
          ],
        },
      });
      assert.equal(page.platform.launchId(), id);
    });
  }
});

describe('the webOS adapter', () => {
  const profile = webos();

  it('names the release and the model, and leaves the exit prompt to the system', () => {
    const { device, confirmsExit } = aPage({ profile }).platform;
    assert.deepEqual(
      { ...device, confirmsExit },
      {
        platform: 'webos',
        version: '6',
        model: 'OLED55C14LB',
        smoothSpeedChanges: false,
        confirmsExit: false,
      },
    );
  });

  it('reports the pointer', () => {
    const page = aPage({ profile });
    const heard = page.hear('pointer');
    page.system.setPointer(true);
    page.system.setPointer(false);
    assert.deepEqual(heard, [{ visible: true }, { visible: false }]);
  });

  it('reports captions that were on at launch, once the set has answered', async () => {
    const page = aPage({ profile });
    page.system.setCaptions(true);
    const heard = page.hear('captions');
    await settle();
    assert.deepEqual(heard, [{ enabled: true }]);
  });

  it("takes the id that LG's launcher passes, and comes to the front", () => {
    const page = aPage({ profile });
    let activations = 0;
    page.window.PalmSystem.activate = () => activations++;
    const heard = page.hear('deepLink');
    for (const detail of [{ contentTarget: 'news' }, null]) {
      page.window.document.dispatchEvent(new CustomEvent('webOSRelaunch', { detail }));
    }
    assert.deepEqual([heard, activations], [[{ id: 'news' }], 2]);
  });

  it('stays online when the connection manager refuses or babbles, and hangs up afterwards', () => {
    const page = aPage({ profile });
    let hangUps = 0;
    page.window.PalmServiceBridge = function () {
      this.cancel = () => hangUps++;
      this.call = () => {
        this.onservicecallback('{"returnValue":false,"errorText":"Denied method call"}');
        this.onservicecallback('<not JSON>');
      };
    };
    const cancel = page.platform.on('network', () => undefined);
    assert.equal(page.platform.isOnline(), true);
    cancel();
    assert.equal(hangUps, 1);
  });
});

describe('the HbbTV adapter', () => {
  const userAgent =
    'HbbTV/1.5.1 (+DRM;Samsung;SmartTV2021;T-KSU2EDEUC-1110.3;;) Tizen/6.0 Chrome/76';

  it('is chosen over Tizen in the broadcast browser of a Samsung set', () => {
    assert.deepEqual(
      { ...aPage({ userAgent }).platform.device },
      { platform: 'hbbtv', version: '1.5.1', model: 'SmartTV2021', smoothSpeedChanges: false },
    );
  });

  it('shows the app, borrows the keys while they are wanted, and destroys the app on exit', () => {
    const { platform, window } = aPage({ userAgent });
    const calls: unknown[] = [];
    const application = {
      privateData: { keyset: { value: 0x1, setValue: (mask) => calls.push(mask) } },
      show: () => calls.push('show'),
      destroyApplication: () => calls.push('destroy'),
    };
    window.oipfObjectFactory = {
      createApplicationManagerObject: () => ({ getOwnerApplication: () => application }),
    };
    platform.on('key', () => undefined)();
    platform.exit();
    assert.deepEqual(calls, ['show', 0x1bf, 0x1, 'destroy']);
  });
});

describe('a desktop browser', () => {
  it('does not suspend when its tab is hidden', () => {
    const page = aPage();
    const heard = page.hear('suspend');
    page.window.document.hidden = true;
    page.window.document.dispatchEvent(new Event('visibilitychange'));
    assert.deepEqual(heard, []);
  });

  it('takes deep links from the address', () => {
    const page = aPage({ prepare: ({ location }) => (location.hash = '#id=caf%C3%A9') });
    assert.equal(page.platform.launchId(), 'café');
    const heard = page.hear('deepLink');
    for (const hash of ['#id=%', '#other', '#from=mail&id=news']) {
      page.window.location.hash = hash;
      page.window.dispatchEvent(new Event('hashchange'));
    }
    assert.deepEqual(heard, [{ id: 'news' }]);
  });
});
