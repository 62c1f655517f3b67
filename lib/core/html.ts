/** Makes text safe to put between HTML tags. Plotly's labels understand the same three escapes. */
export function escapeHtml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

/** Makes text safe to put between the double quotes of an attribute. */
export function escapeAttribute(text = ''): string {
  return escapeHtml(text).replaceAll('"', '&quot;');
}

/** JSON that cannot end the script element that holds it. */
export function scriptJson(value: unknown): string {
  return JSON.stringify(value).replaceAll('<', '\\u003c');
}
