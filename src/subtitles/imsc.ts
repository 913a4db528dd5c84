/** The parts of imscJS that are used here. It has no types of its own. */

/** A sum of fractions of the picture's width and height. */
export interface Length {
  readonly rw: number;
  readonly rh: number;
}

/** Each from 0 to 255. */
export type Rgba = readonly [red: number, green: number, blue: number, alpha: number];

/** Keyed by namespace and name. */
export type StyleAttributes = Record<string, unknown>;

/** An element of a document, or of what it shows at one time. */
export interface ImscNode {
  readonly kind: string;
  readonly lang?: string;
  readonly space?: string;
  readonly text?: string;
  readonly src?: string;
  readonly styleAttrs?: StyleAttributes;
  readonly contents?: readonly ImscNode[];
}

export interface TimedNode extends ImscNode {
  readonly begin: number;
  readonly end: number;
  readonly regionID?: string;
  readonly contents?: readonly TimedNode[];
}

export interface ImscRegion {
  readonly id: string;
  readonly begin: number;
  readonly end: number;
  readonly styleAttrs: StyleAttributes;
}

export interface ImscDocument {
  /** The times at which something may change, in order. */
  readonly events: readonly number[];
  readonly aspectRatio: number | null;
  readonly head: {
    readonly styling: { readonly initials: Record<string, string> };
    readonly layout: { readonly regions: Record<string, ImscRegion> };
  };
  readonly body: TimedNode | null;
}

interface Regions {
  readonly aspectRatio: number | null;
  readonly contents: readonly ImscNode[];
}

interface Imsc {
  readonly doc: { fromXML(xml: string): ImscDocument };
  readonly isd: { generateISD(document: ImscDocument, time: number): Regions };
  readonly styles: {
    readonly byName: Record<string, { readonly qname: string; parse(value: string): unknown }>;
  };
  readonly utils: {
    readonly ComputedLength: new (rw: number, rh: number) => Length;
    parseColor(color: string): Rgba | null;
  };
}

type Render = (
  regions: Regions,
  into: HTMLElement,
  imageUrl: (src: string, image: HTMLElement) => string,
  height: number,
  width: number,
) => void;

// Unlike an import, a `require` runs none of the library until a subtitle needs it.
declare const require: <Module>(name: string) => Module;

let loaded: Imsc | undefined;

export function imsc(): Imsc {
  return (loaded ??= {
    doc: require('imsc/src/main/js/doc.js'),
    isd: require('imsc/src/main/js/isd.js'),
    styles: require('imsc/src/main/js/styles.js'),
    utils: require('imsc/src/main/js/utils.js'),
  });
}

/** Apart from the rest, since it needs a page as soon as it is loaded. */
export function imscRenderer(): Render {
  return require<{ render: Render }>('imsc/src/main/js/html.js').render;
}

export function qualifiedName(style: string): string {
  return imsc().styles.byName[style]?.qname ?? style;
}
