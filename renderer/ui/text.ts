/** The engine's messages begin in lower case, to follow a field's name. */
export function sentence(message: string): string {
  return /^[a-z]+[ ,;]/.test(message) ? message[0].toUpperCase() + message.slice(1) : message
}

/** "1 target", "5,000 targets". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`
}

/** With a true minus sign, never "−0.0", and a dash where there is no value. */
export function fixed(value: number | null | undefined, decimals: number): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return '–'
  const text = Math.abs(value).toFixed(decimals)
  return value < 0 && Number(text) > 0 ? `−${text}` : text
}
