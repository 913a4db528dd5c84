import type { Binary, CdmOptions, Dialect, License } from './types';

/** Runs in the page. */
export function playReadyDialect(options: CdmOptions): Dialect {
  const PROTOCOLS = 'http://schemas.microsoft.com/DRM/2007/03/protocols';
  const HEADER_RECORD = 1;

  function swapByteOrder(id: Binary): Binary {
    return [3, 2, 1, 0, 5, 4, 7, 6].map((index) => id[index]).join('') + id.slice(8);
  }

  /** The XML of the header record in a PlayReady Object. */
  function headerIn(object: Binary): string {
    const u16 = (at: number): number => object.charCodeAt(at) | (object.charCodeAt(at + 1) << 8);
    if (u16(0) + u16(2) * 0x10000 !== object.length) {
      throw new TypeError('The PlayReady Object is not of the size that it states.');
    }
    for (let at = 6; at < object.length; at += 4 + u16(at + 2)) {
      if (u16(at) !== HEADER_RECORD) continue;
      const units = Array.from({ length: u16(at + 2) / 2 }, (_, index) => u16(at + 4 + 2 * index));
      return String.fromCharCode(...units).replace(/^\uFEFF/, '');
    }
    throw new TypeError('The PlayReady Object has no header.');
  }

  function inEnvelope(soap: Binary): Binary {
    const header = (name: string, value: string): string =>
      `<HttpHeader><name>${name}</name><value>${value}</value></HttpHeader>`;
    const xml = [
      '<PlayReadyKeyMessage type="LicenseAcquisition"><LicenseAcquisition Version="1">',
      `<Challenge encoding="base64encoded">${btoa(soap)}</Challenge><HttpHeaders>`,
      header('Content-Type', 'text/xml; charset=utf-8'),
      header('SOAPAction', `"${PROTOCOLS}/AcquireLicense"`),
      '</HttpHeaders></LicenseAcquisition></PlayReadyKeyMessage>',
    ].join('');
    // ASCII becomes UTF-16LE.
    return xml.replace(/./g, '$&\0');
  }

  return {
    system: 'playready',
    keySystem: 'com.microsoft.playready',
    systemId: '9a04f07998404286ab92e65be0885f95',
    keyIdsIn(object) {
      const header = new DOMParser().parseFromString(headerIn(object), 'text/xml');
      return Array.from(header.getElementsByTagName('KID'), (kid) =>
        swapByteOrder(atob(kid.getAttribute('VALUE') ?? kid.textContent ?? '')),
      );
    },
    challengeFor(object) {
      const soap = [
        '<?xml version="1.0" encoding="utf-8"?>',
        '<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>',
        `<AcquireLicense xmlns="${PROTOCOLS}"><challenge><Challenge xmlns="${PROTOCOLS}/messages">`,
        `<LA xmlns="${PROTOCOLS}" Id="SignedData"><Version>1</Version><ContentHeader>`,
        headerIn(object).replace(/[^\0-~]/g, (character) => `&#${character.charCodeAt(0)};`),
        '</ContentHeader></LA></Challenge></challenge></AcquireLicense></soap:Body></soap:Envelope>',
      ].join('');
      return options.bareChallenge ? soap : inEnvelope(soap);
    },
    licenseIn(response) {
      const license = /<License>([^<]+)</.exec(response)?.[1];
      if (!license) throw new TypeError('The response holds no PlayReady licence.');
      return JSON.parse(atob(license)) as License;
    },
    reportedId: (keyId) => (options.littleEndianKeyIds ? swapByteOrder(keyId) : keyId),
  };
}
