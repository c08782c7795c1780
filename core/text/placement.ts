// A place and a motion typed on one line: "50 km 090 FL330 450 kt 270", or "51.5N 0.4W 3000 ft".
import { InputError } from '../errors'
import { parseQuantity } from './quantity'
import { DIMENSIONS } from './units'

/** In metres, m/s and degrees. What was not typed is left out. */
export type TypedPlacement = {
  place: { range: number; bearing: number } | { latitude: number; longitude: number }
  altitude?: number
  /** The altitude counts from the ground. */
  aboveGround?: boolean
  speed?: number
  course?: number
}

/** The unit of a number that is typed without one. */
export type BareUnits = Record<'range' | 'altitude' | 'speed', string>

/** A flight level, or a number with whatever unit follows it. A comma between digits belongs to the number. */
const TERM = /FL\s*\d+|[-+−]?\.?\d(?:[.,]?\d)*(?:e[-+]?\d+)?\s*°?(?:\s*(?!FL\s*\d)[a-zµμ/]+)?/gi
/** What may follow an altitude: above ground level, or above (mean) sea level. */
const DATUM = /(?<=[\d\s])(?:(agl|above (?:the )?ground)|a?msl|asl|above (?:the )?sea)\b/i
const HEMISPHERES = { latitude: 'NS', longitude: 'EW' }
const WANTED = 'wanted range, bearing, altitude, speed and course in that order, such as 50 km 090 FL330 450 kt 270'

function withUnit(term: string, unit: string): string {
  return /^FL|\D$/i.test(term) ? term : `${term} ${unit}`
}

function isSpeed(term: string): boolean {
  return DIMENSIONS['m/s'].spellings.has(term.replace(/^[^a-z]*/i, '').toLowerCase())
}

function within(name: string, term: string, value: number, least: number, most = Number.POSITIVE_INFINITY): number {
  if (value >= least && value <= most) return value
  const wanted = Number.isFinite(most) ? `${least}° to ${most}°` : `${least} or more`
  throw new InputError(`found a ${name} of ${term}, wanted ${wanted}`)
}

/** Degrees, north or east positive, from "51.5N" or "0.4° W". Undefined for a term of another form. */
function coordinateOf(term: string, name: keyof typeof HEMISPHERES): number | undefined {
  const side = HEMISPHERES[name].indexOf(term.slice(-1).toUpperCase())
  if (side < 0 || !/^[\d.,°\s]+$/.test(term.slice(0, -1))) return undefined
  const degrees = within(name, term, parseQuantity(term.slice(0, -1), '°'), 0, name === 'latitude' ? 90 : 180)
  return side === 0 ? degrees : -degrees
}

function compassOf(name: string, term: string): number {
  return within(name, term, parseQuantity(term, '°'), 0, 360)
}

function placeOf(first: string, second: string, bare: BareUnits): TypedPlacement['place'] {
  const latitude = coordinateOf(first, 'latitude')
  if (latitude === undefined) {
    const range = within('range', first, parseQuantity(withUnit(first, bare.range), 'm'), 0)
    return { range, bearing: compassOf('bearing', second) }
  }
  const longitude = coordinateOf(second, 'longitude')
  if (longitude === undefined)
    throw new InputError(`found "${second}" after a latitude, wanted a longitude such as 0.4W`)
  return { latitude, longitude }
}

/** All after the place may be left out, and so may the altitude alone if the speed has its unit. */
export function parsePlacement(text: string, bare: BareUnits): TypedPlacement {
  const refusal = new InputError(`found "${text.trim()}", ${WANTED}`)
  const datum = DATUM.exec(text)
  const terms = text.replace(DATUM, ';')
  const [first, second, ...rest] = (terms.match(TERM) ?? []).map((term) => term.trim())
  if (!second || /[^\s,;]/.test(terms.replace(TERM, ''))) throw refusal
  const altitude = rest.length > 0 && !isSpeed(rest[0]) ? rest.shift() : undefined
  const [speed, course, extra] = rest
  if (extra) throw refusal
  if (datum && (!altitude || text.slice(0, datum.index).match(TERM)?.length !== 3))
    throw new InputError(`found "${datum[0]}" out of place, wanted it after an altitude, such as 5 km 090 30 m AGL`)
  return {
    place: placeOf(first, second, bare),
    ...(altitude && { altitude: parseQuantity(withUnit(altitude, bare.altitude), 'm') }),
    ...(datum?.[1] && { aboveGround: true }),
    ...(speed && { speed: within('speed', speed, parseQuantity(withUnit(speed, bare.speed), 'm/s'), 0) }),
    ...(course && { course: compassOf('course', course) }),
  }
}
