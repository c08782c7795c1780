/** The text of a file such as a scenario: indented, with each list of numbers on one line. */
export function formatJson(value: unknown): string {
  // A raw line break cannot be inside a JSON string, so this matches lists only.
  const numberList = /\[\n\s*([-\d][-+.\de,\s]*)\]/g
  const text = JSON.stringify(value, null, 2)
  return `${text.replace(numberList, (_, numbers: string) => `[${numbers.trim().replace(/\s+/g, ' ')}]`)}\n`
}
