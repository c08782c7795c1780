// Quantities as people type them: "10 GHz", "9.4e9", "3 nmi", "60 dBm", "1,5 kW".
import { InputError } from '../errors'
import type { Unit } from '../schema/fields'
import { formatSi } from './si'
import { type Conversion, DIMENSIONS, FOOT } from './units'

const QUANTITY = /^([-+]?)\s*([\d.,]*\d[\d.,]*(?:[ '’]\d{3}[\d.,]*)*)(?:e([-+]?\d+))?\s*(.*)$/i

/** Hundreds of feet. */
const FLIGHT_LEVEL = /^FL\s*(\d{1,3})$/i

/** Shown with a prefix, as in km and MHz. */
const PREFIXED: readonly Unit[] = ['m', 's', 'Hz', 'W']

/** The digits with a decimal point and no thousands separators, or undefined if they make no number. */
function plainDigits(typed: string, text: string): string | undefined {
  const digits = typed.replace(/[ '’]/g, '')
  if (/^[1-9]\d{0,2},\d{3}$/.test(typed)) {
    const [whole, decimal] = [digits.replace(',', ''), Number(digits.replace(',', '.'))]
    throw new InputError(`found "${text}", which could mean ${whole} or ${decimal}; wanted one of those`)
  }
  if (/^\d*[.,]?\d*$/.test(digits)) return digits.replace(',', '.')
  if (/^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(digits)) return digits.replaceAll(',', '')
  if (/^[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/.test(digits)) return digits.replaceAll('.', '').replace(',', '.')
  return undefined
}

/** Letter case is forgiven where it changes nothing. */
function conversionOf(symbol: string, unit: Unit, text: string): Conversion | undefined {
  const { spellings, ambiguous } = DIMENSIONS[unit]
  const refuse = (meanings: string): never => {
    throw new InputError(`found "${text}", which could mean ${meanings}; wanted one of those`)
  }
  if (ambiguous?.has(symbol)) refuse(`${ambiguous.get(symbol)}`)
  if (spellings.has(symbol)) return spellings.get(symbol)
  const alike = [...spellings.keys()].filter((known) => known.toLowerCase() === symbol.toLowerCase())
  if (alike.length < 2) return spellings.get(alike[0])
  // Milli and mega: a capital M is meant, but a small one may be haste.
  const mega = symbol.startsWith('M') && alike.find((known) => known.startsWith('M'))
  return mega ? spellings.get(mega) : refuse(alike.join(' or '))
}

/** The value in `unit`, which a bare number is taken to be in. Throws an `InputError` that says what is wrong. */
export function parseQuantity(text: string, unit?: Unit): number {
  const typed = text.trim()
  const level = unit === 'm' && FLIGHT_LEVEL.exec(typed)
  if (level) return 100 * Number(level[1]) * FOOT
  const wanted = unit ? DIMENSIONS[unit].wanted : 'a number'
  const refusal = new InputError(`found ${typed ? `"${typed}"` : 'nothing'}, wanted ${wanted}`)
  // NFKC folds the two mus, ² and the no-break spaces; º would fold to a letter.
  const folded = typed.replace(/[º˚]/g, '°').normalize('NFKC').replace(/[−–]/g, '-')
  const [, sign, grouped, exponent = '0', rest] = (folded.length < 200 && QUANTITY.exec(folded)) || []
  const digits = grouped && plainDigits(grouped, typed)
  if (!digits) throw refusal

  const symbol = rest.replace(/[\s^]/g, '').replace('μ', 'u')
  const conversion = symbol ? unit && conversionOf(symbol, unit, typed) : 0
  if (conversion === undefined) throw refusal
  // A power of ten goes into the exponent, so that "10 us" is exactly 10e-6.
  const scaled = (power: number): number => Number(`${sign}${digits}e${Number(exponent) + power}`)
  const value = typeof conversion === 'number' ? scaled(conversion) : conversion(scaled(0))
  if (!Number.isFinite(value)) throw refusal
  return value + 0
}

/** How many times larger or smaller than the old value a bare number may come out, in the unit shown or the file's. */
const PLAUSIBLE = { shown: 100, file: 30 }

/**
 * What `text` means when it is typed over a field that reads `shown`, such as "2.8 GHz". A bare number is in the unit
 * shown. One that only makes sense in the file's unit, such as 9.4e9, is in that; one that suits neither is refused.
 */
export function parseTypedOver(text: string, shown: string, unit?: Unit): number {
  const value = parseQuantity(text, unit)
  const [, , , exponent, typedSymbol] = QUANTITY.exec(text.trim().replace(/[−–]/g, '-')) ?? []
  const symbol = QUANTITY.exec(shown)?.[4]
  if (!unit || typedSymbol !== '' || exponent || value === 0 || !symbol || symbol === unit) return value
  const inShown = parseQuantity(`${text} ${symbol}`, unit)
  const old = parseQuantity(shown, unit)
  const ratio = (a: number, b: number): number => Math.max(Math.abs(a / b), Math.abs(b / a))
  // Feet and knots are too near to metres and m/s for the size of a number to tell them apart.
  if (old === 0 || ratio(inShown, value) < 1000 - 1e-6) return inShown
  if (ratio(inShown, old) <= Math.min(PLAUSIBLE.shown, ratio(value, old))) return inShown
  const isOutsidePrefix = Math.abs(value) >= 1000 || Math.abs(value) < 1
  if (isOutsidePrefix && ratio(value, old) <= PLAUSIBLE.file) return value
  const number = text.trim()
  throw new InputError(
    `found "${number}", which could mean ${number} ${symbol} or ${number} ${unit}; wanted its unit too`,
  )
}

/** Whether a length would take more than three decimals in km, as 10.0584 km does. It reads better in metres. */
function isFinerThanAMetre(length: number, digits: number): boolean {
  return Math.abs(length) >= 1000 && !Number.isInteger(Number(length.toPrecision(digits)))
}

/** Text that `parseQuantity` reads back, to `digits` significant figures. */
export function formatQuantity(value: number, unit?: Unit, digits = 6): string {
  const size = Math.abs(value)
  const prefixed = unit && PREFIXED.includes(unit) && size < 1e15 && size >= (unit === 'm' ? 1e-6 : 1e-12)
  if (prefixed && !(unit === 'm' && isFinerThanAMetre(value, digits))) return formatSi(value, unit, digits)
  const rounded = !unit && Number.isInteger(value) ? value : Number(value.toPrecision(digits))
  if (!unit) return String(rounded)
  return unit === '°' || unit === '°/s' ? `${rounded}${unit}` : `${rounded} ${unit}`
}
