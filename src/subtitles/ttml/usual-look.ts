import { imsc, qualifiedName, type ImscDocument, type Rgba, type TimedNode } from '../imsc';
import { USUAL } from '../scene';

/** White, as TTML has it, but known not to be the author's choice. */
export const UNCOLOURED: Rgba = [255, 255, 255, 255];

type Styles = Readonly<Record<string, string>>;

const USUAL_STYLES: Styles = {
  textAlign: 'center',
  displayAlign: 'after',
  overflow: 'visible',
  fontFamily: 'inherit',
  linePadding: `${100 * USUAL.linePadding}rw`,
};
const USUAL_REGION: Styles = {
  origin: `${100 * USUAL.margin}% 0%`,
  extent: `${100 - 200 * USUAL.margin}% 100%`,
  textAlign: 'center',
  displayAlign: 'after',
};

/**
 * By TTML's own defaults, text is typewriting in the top left corner, and is not shown at all if it
 * misses the regions. Only a document that claims a standard is taken to mean that.
 */
export function addDefaults(
  { head, body }: ImscDocument,
  { exact, sized }: { readonly exact: boolean; readonly sized: boolean },
): void {
  const { initials } = head.styling;
  const { regions } = head.layout;
  const addRegion = (id: string): void => {
    const styleAttrs: Record<string, unknown> = {};
    for (const name of Object.keys(USUAL_REGION)) {
      styleAttrs[qualifiedName(name)] = imsc().styles.byName[name]?.parse(USUAL_REGION[name] ?? '');
    }
    regions[id] = { id, begin: 0, end: Infinity, styleAttrs };
  };
  const addMissingRegions = ({ regionID, contents }: TimedNode): void => {
    if (regionID && !regions[regionID]?.styleAttrs) addRegion(regionID);
    contents?.forEach(addMissingRegions);
  };

  if (body) addMissingRegions(body);
  if (!exact) {
    addRegion('');
    const styles: Styles = {
      ...USUAL_STYLES,
      ...(!sized && { fontSize: `${100 * USUAL.fontSize}rh` }),
    };
    for (const name of Object.keys(styles)) initials[qualifiedName(name)] ??= styles[name] ?? '';
  }
  const color = qualifiedName('color');
  for (const id of initials[color] ? [] : Object.keys(regions)) {
    const { styleAttrs = {} } = regions[id] ?? {};
    styleAttrs[color] ??= UNCOLOURED;
  }
}
