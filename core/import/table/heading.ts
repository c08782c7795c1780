// What a column's title says: its name, whatever the case, spacing or brackets, and its unit.
import { isUnitSpelling, spellUnit } from '../units'
import { plainText } from './cells'

export type Heading = {
  title: string
  /** The name in lower case, with no spaces, unit or filler: "Baro. altitude (ft MSL)" is "baroaltitude". A bare unit is its own key. */
  key: string
  /** The key without what was in brackets. */
  stem: string
  unit?: string
}

/** What a column may be called: patterns for its key, the likeliest first. */
export type Role = readonly RegExp[]

const FILLER =
  /^(angle|angles|value|values|of|the|msl|amsl|asl|wgs|wgs84|84|decimal|normali[sz]ed?|norm|relative|rel|monostatic|mono|measured|simulated|initial)$/
/** These are units only after a word for time; elsewhere they mean minimum and horizontal. */
const TIME_ONLY = /^(min|h)$/
/** Units that can be told from the end of a name that has no spaces or capitals. */
const GLUED_UNIT = /(?<=[a-z]{2})(dbsm|dbi|dbd|db|[gmk]?hz|deg)$/
const LONGEST_TITLE = 300

function wordsOf(text: string): string[] {
  const spaced = text
    .replace(/dB(?:10|20)?(?=normali)|dB(?:10|20)(?=\()/gi, 'db ')
    .replace(/dB(?:s[mw]|m2|[idcmrW])?(?![a-z])|[GMk]Hz|\bmV\b/g, (unit) => ` ${unit.toLowerCase()} `)
    .replace(/([a-z])([A-Z])/g, '$1 $2')
  return spellUnit(spaced).match(/[\p{L}\d]+/gu) ?? []
}

function named(text: string): { key: string; unit?: string } {
  const words = wordsOf(text)
  const isTime = /^(t|time|elapsed)$/.test(words[0])
  const isUnit = (word: string, at: number): boolean =>
    isUnitSpelling(word) && (TIME_ONLY.test(word) ? isTime : at > 0 || word.length > 1)
  const units = words.filter(isUnit)
  const rest = words.filter((word, at) => !isUnit(word, at))
  const meaningful = rest.filter((word, at) => !FILLER.test(word) && (word !== 'in' || at === 0))
  const key = (meaningful.length > 0 ? meaningful : rest).join('')
  // "dB(V/m)" is in decibels, whatever else it says.
  const unit = units.find((word) => word.startsWith('db')) ?? units.at(-1)
  return unit ? { key, unit } : { key: key.replace(GLUED_UNIT, ''), unit: GLUED_UNIT.exec(key)?.[0] }
}

export function headingOf(title: string): Heading {
  const text = plainText(title.slice(0, LONGEST_TITLE))
    .replace(/[θϑΘ]/g, 'theta')
    .replace(/[φϕΦ]/g, 'phi')
    .replace(/σ/g, 'sigma')
    .replace(/\[\s*V\s*\]|(?<=dB)\(V\)/, '[volt]')
  const { key, unit } = named(text)
  return {
    title: title.replace(/\s+/g, ' '),
    key: key || (unit ?? ''),
    stem: named(text.replace(/[([].*/, '')).key,
    unit,
  }
}

/** Every heading that can play the role, the likeliest first. */
export function playing<H extends Heading>(role: Role, headings: readonly H[]): H[] {
  const by = (name: 'key' | 'stem'): H[] =>
    role.flatMap((pattern) => headings.filter((heading) => pattern.test(heading[name])))
  return [...new Set([...by('key'), ...by('stem')])]
}
