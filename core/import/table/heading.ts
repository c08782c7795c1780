// What a column's title says: its name, whatever the case, spacing or brackets, and its unit.
import { isUnitSpelling, spellUnit } from '../units'
import { plainText } from './cells'

export type Heading = {
  title: string
  /** Every word of the title, in lower case and parted by spaces. */
  words: string
  /** The name in lower case, with no spaces, unit or filler: "Baro. altitude (ft MSL)" is "baroaltitude". A bare unit is its own key. */
  key: string
  /** The key without what was in brackets. */
  stem: string
  /** The stem without its prefixes: "gps.fix.latitude" has "fixlatitude" and "latitude". */
  endings: string[]
  unit?: string
}

/** What a column may be called: patterns for its key, the likeliest first. */
export type Role = readonly RegExp[]

/** Matches any one of the words, which are parted by white space. */
export function oneOf(words: string): RegExp {
  return new RegExp(`^(${words.trim().split(/\s+/).join('|')})$`)
}

const FILLER = oneOf(`angles? values? of the msl amsl asl wgs wgs84 84 decimal normali[sz]ed? norm relative rel
  monostatic mono measured simulated initial true utc gmt local lcl global raw est estimated filtered smoothed
  northsouth eastwest`)
/** After one of these prefixes a name means something else: "home latitude", "wind speed", "Gain Theta". */
const OTHER_THING = oneOf(`home origin ref reference start end stop first last next prev previous dest destination
  dep departure arr arrival from to min max lower upper total mean avg delta diff err error std sd sigma var cov
  accuracy acc accel acceleration gyro mag wind air indicated vertical vert radial closing angular v vel velocity speed
  gimbal camera rc pilot operator station site sun terrain density cabin selected nav desired setpoint
  gain rcs dir e abs phase re im tx rx dynamic remaining hold dwell wait delay travel integration exposure`)
/** These are units only after a word for time; elsewhere they mean minimum and horizontal. */
const TIME_ONLY = /^(min|h)$/
/** Units that can be told from the end of a name that has no spaces or capitals. */
const GLUED_UNIT = /(?<=[a-z]{2})(dbsm|dbi|dbd|db|[gmk]?hz|deg)$|(?<=alt|altitude|height)(ft|feet)$/
const LONGEST_TITLE = 300
/** A longer title is a sentence, whose last word is not its name. */
const MOST_WORDS = 6

export function wordsOf(text: string): string[] {
  const spaced = text
    .replace(/dB(?:10|20)?(?=normali)|dB(?:10|20)(?=\()/gi, 'db ')
    .replace(/dB(?:s[mw]|m2|i[cC]|[idcmrW])?(?![a-z])|[GMk]Hz|\bmV\b/g, (unit) => ` ${unit.toLowerCase()} `)
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/([A-Z]{2})([A-Z][a-z]{2})/g, '$1 $2')
  return spellUnit(spaced).match(/[\p{L}\d]+/gu) ?? []
}

function named(words: readonly string[]): { name: string[]; unit?: string } {
  const isTime = words.some((word, at) => word === 'time' || (at === 0 && /^(t|elapsed)$/.test(word)))
  const isUnit = (word: string, at: number): boolean =>
    isUnitSpelling(word) && (TIME_ONLY.test(word) ? isTime : at > 0 || word.length > 1)
  const units = words.filter(isUnit)
  const rest = words.filter((word, at) => !isUnit(word, at))
  const meaningful = rest.filter((word, at) => !FILLER.test(word) && (word !== 'in' || at === 0))
  const name = meaningful.length > 0 ? meaningful : rest
  // "dB(V/m)" is in decibels, whatever else it says.
  const unit = units.find((word) => word.startsWith('db')) ?? units.at(-1)
  if (unit) return { name, unit }
  return { name: name.map((word) => word.replace(GLUED_UNIT, '')), unit: GLUED_UNIT.exec(name.at(-1) ?? '')?.[0] }
}

function endingsOf(name: readonly string[]): string[] {
  if (name.length > MOST_WORDS) return []
  const endings = name.map((_, at) => name.slice(at + 1).join(''))
  const other = name.findIndex((word) => OTHER_THING.test(word))
  // A single letter says too little: "x" ends a position, a velocity and a quaternion alike.
  return endings.slice(0, other < 0 ? undefined : other).filter((ending) => ending.length > 1)
}

export function headingOf(title: string): Heading {
  const text = plainText(title.slice(0, LONGEST_TITLE))
    .replace(/[θϑΘ]/g, 'theta')
    .replace(/[φϕΦ]/g, 'phi')
    .replace(/σ/g, 'sigma')
    .replace(/\[\s*V\s*\]|(?<=dB)\(V\)/, '[volt]')
    .replace(/(?<![a-z])N\/S\b/i, 'northsouth')
    .replace(/(?<![a-z])E\/W\b/i, 'eastwest')
  const words = wordsOf(text)
  const { name, unit } = named(words)
  const stem = named(wordsOf(text.replace(/[([].*/, ''))).name
  return {
    title: title.replace(/\s+/g, ' '),
    words: words.join(' '),
    key: name.join('') || (unit ?? ''),
    stem: stem.join(''),
    endings: endingsOf(stem),
    unit,
  }
}

/** Every heading that can play the role, the likeliest first. Those with a prefix count only if there is no other. */
export function playing<H extends Heading>(role: Role, headings: readonly H[]): H[] {
  // Of two that differ only by a filler, as "x" and "x_est" do, the one without it comes first.
  const filling = ({ words, key, unit = '' }: H): number => words.replaceAll(' ', '').length - key.length - unit.length
  const plainFirst = headings.toSorted((a, b) => Number(filling(a) > 0) - Number(filling(b) > 0))
  const by = (namesOf: (heading: H) => string[]): H[] =>
    role.flatMap((pattern) => plainFirst.filter((heading) => namesOf(heading).some((name) => pattern.test(name))))
  const plain = [...by(({ key }) => [key]), ...by(({ stem }) => [stem])]
  return [...new Set(plain.length > 0 ? plain : by(({ endings }) => endings))]
}
