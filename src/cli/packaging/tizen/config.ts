import { SaxesParser } from 'saxes';
import type { Files } from '../../files';
import type { Metadata } from '../../project/project';
import { decodeText } from '../../project/read-json';
import { escapeMarkup, fillTemplate } from '../../template';
import { artworkProblem, placeholderProblem, templateValues } from '../platform-folder';
import { refuseIfAny } from '../target';
import { tizenIds } from './ids';

const MANIFEST = 'tizen/config.xml';

/** The privileges that the framework and Shaka use, and what each is for. */
const PRIVILEGES = {
  'http://tizen.org/privilege/internet': 'streaming',
  'http://tizen.org/privilege/tv.inputdevice': "the remote's media keys",
  'http://developer.samsung.com/privilege/productinfo': 'telling a 4K set from a Full HD one',
  'http://developer.samsung.com/privilege/network.public': 'noticing a lost network',
};

const VERSION_LIMITS = [255, 255, 65535];

interface Element {
  /** Without its namespace prefix. */
  readonly name: string;
  readonly attribute: (name: string) => string | undefined;
}

/** Fills in the template of `config.xml`, and throws what a TV or Samsung's store would refuse. */
export function checkedConfig(bytes: Buffer, metadata: Metadata, files: Files): string {
  // Whatever the template was saved as, the package holds UTF-8.
  const template = decodeText(MANIFEST, bytes).replace(/(^<\?xml[^>]*encoding=.)[\w-]+/, '$1UTF-8');
  const values = { ...templateValues(metadata), ...tizenIds(metadata) };
  const config = fillTemplate(MANIFEST, template, values, escapeMarkup);
  const elements = elementsOf(config);
  const icon = elements.find(({ name }) => name === 'icon')?.attribute('src');
  refuseIfAny([
    ...metadataProblems(metadata),
    placeholderProblem(MANIFEST, template, ['name', 'version', 'tizenPackage', 'tizenApplication']),
    ...permissionProblems(elements),
    artworkProblem(files, { folder: 'tizen', role: 'icon', path: icon, size: '512x423' }),
  ]);
  return config;
}

function metadataProblems({ identifier, version, tizenPackage }: Metadata): (string | false)[] {
  const numbers = /^(\d+)\.(\d+)\.(\d+)$/.exec(version)?.slice(1).map(Number);
  return [
    !/^[A-Za-z0-9][\w.+-]*$/.test(identifier) &&
      `Tizen takes an identifier of letters, digits and . + - _, such as com.example.tv, not "${identifier}".`,
    !numbers?.every((number, at) => number <= (VERSION_LIMITS[at] ?? 0)) &&
      `Tizen takes a version of three numbers, up to ${VERSION_LIMITS.join('.')}, not "${version}".`,
    tizenPackage !== undefined &&
      !/^[A-Za-z0-9]{10}$/.test(tizenPackage) &&
      `Tizen takes a tizenPackage of exactly ten letters and digits, not "${tizenPackage}".`,
  ];
}

function permissionProblems(elements: readonly Element[]): (string | false)[] {
  const named = (...names: string[]): Element[] =>
    elements.filter(({ name }) => names.includes(name));
  const granted = named('privilege').map(({ attribute }) => attribute('name'));
  return [
    ...Object.entries(PRIVILEGES).map(
      ([privilege, purpose]) =>
        !granted.includes(privilege) &&
        `${MANIFEST} lacks the privilege ${privilege}, for ${purpose}.`,
    ),
    !named('access', 'content-security-policy').length &&
      `${MANIFEST} has no <access> element, so the app could reach no server.`,
  ];
}

function elementsOf(xml: string): Element[] {
  const elements: Element[] = [];
  const parser = new SaxesParser({ xmlns: true, position: false });
  parser.on('opentag', ({ local, attributes }) =>
    elements.push({ name: local, attribute: (name) => attributes[name]?.value }),
  );
  parser.on('error', (cause) => {
    throw new Error(`${MANIFEST}, line ${parser.line}: ${cause.message}`, { cause });
  });
  parser.write(xml).close();
  return elements;
}
