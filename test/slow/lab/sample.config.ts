import { labConfig, tizen, webos } from '../../../src/lab';

const { reports, server, capabilities, dead, attached } = JSON.parse(process.env.LAB_SAMPLE!);

export const config = labConfig({
  specs: ['./sample.spec.ts'],
  reports,
  devices: [
    { name: 'Current', webdriver: server, capabilities, profile: webos() },
    { name: 'Chromium 76', local: 'chromium76', profile: tizen() },
    { name: 'Attached', ...attached, platform: 'tizen' },
    { name: 'Unplugged', webdriver: dead },
    { name: 'No driver', ...attached, chromedriver: `${reports}/no-such-driver` },
  ],
});
