/** As an element's content. XML has no way to write most control characters. */
export function escapedXml(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ').replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)
}
