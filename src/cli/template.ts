/** Replaces each `{{name}}` with its value, once: a value that looks like a mark stays as it is. */
export function fillTemplate(
  fileName: string,
  template: string,
  values: Readonly<Record<string, string>>,
  escape: (value: string) => string,
): string {
  const known = new Map(Object.entries(values));
  return template.replace(/\{\{(\w+)\}\}/g, (mark, name: string) => {
    const value = known.get(name);
    if (value !== undefined) return escape(value);
    throw new Error(`${fileName}: ${mark} is not one of ${[...known.keys()].join(', ')}.`);
  });
}

/** Makes text safe as the content or a quoted attribute of an HTML or XML element. */
export function escapeMarkup(text: string): string {
  const entities: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' };
  return text.replace(/[&<>"']/g, (character) => `&${entities[character] ?? '#39'};`);
}

/** Makes text safe between the quotes of a JSON string. */
export function escapeJson(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}
