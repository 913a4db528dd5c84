/** Markup, as opposed to a string, which is text and gets escaped. */
export interface Xml {
  readonly markup: string;
}

export type Attributes = Readonly<Record<string, string | number | bigint | undefined>>;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character);
}

/** Children in a list go on lines of their own. Absent attributes and children are left out. */
export function element(
  name: string,
  attributes: Attributes = {},
  content: string | Xml | readonly (Xml | false | undefined)[] = [],
): Xml {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escapeXml(String(value))}"`,
  );
  const start = name + pairs.join('');
  const inner = innerMarkup(content);
  return { markup: inner ? `<${start}>${inner}</${name}>` : `<${start}/>` };
}

function innerMarkup(content: NonNullable<Parameters<typeof element>[2]>): string {
  if (typeof content === 'string') return escapeXml(content);
  if ('markup' in content) return content.markup;
  const lines = content.flatMap((child) => (child ? child.markup : []));
  return lines.length > 0 ? `\n${lines.join('\n')}\n` : '';
}

export function xmlDocument(root: Xml): string {
  return `<?xml version="1.0" encoding="utf-8"?>\n${root.markup}\n`;
}
