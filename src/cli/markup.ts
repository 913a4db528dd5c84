/** Makes text safe as the content or a quoted attribute of an HTML or XML element. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
