import { labConfig, tizen, webos } from '../../src/lab';

// Add your own sets here: docs/device-lab.md has an entry for each way of reaching one.
export const config = labConfig({
  specs: ['./journeys.spec.ts'],
  devices: [
    { name: 'Chromium as webOS', local: 'current', profile: webos() },
    { name: 'Chromium 76 as Tizen', local: 'chromium76', profile: tizen() },
  ],
});
