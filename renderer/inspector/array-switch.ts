// An antenna's pattern is that of each element of its array, so a narrow beam cannot stay when an array is switched on.
import { beamwidthOf, isShaped, peakFieldGain } from '../../core/antennas/patterns'
import { amplitudeToDb } from '../../core/math/decibels'
import { type Antenna, antennaSchema } from '../../core/schema'

/** Degrees. Elements half a wavelength apart cannot have a narrower beam of their own. */
const NARROWEST_ELEMENT = 60
/** dBi, about the most that such an element has. */
const MOST_ELEMENT_GAIN = 10
/** Degrees. */
const COLUMN_BEAMWIDTH = 90

function isNarrow(antenna: Antenna): boolean {
  if (antenna.type === 'table') return amplitudeToDb(peakFieldGain(antenna)) > MOST_ELEMENT_GAIN
  return isShaped(antenna) && beamwidthOf(antenna)[0] < NARROWEST_ELEMENT
}

/** The antenna as it was, by the array's element that took its place. */
const replaced = new Map<string, Antenna>()

function elementFor(antenna: Antenna): Antenna {
  if (!isNarrow(antenna)) return antenna
  // A shaped fan in elevation is what one column of the array would have.
  if (antenna.type === 'cosecant-squared') {
    const { gainDbi, ...shape } = antenna
    return { ...shape, beamwidth: [COLUMN_BEAMWIDTH, antenna.beamwidth[1]] }
  }
  return antennaSchema.parse({ type: 'cosine', ...(antenna.polarization && { polarization: antenna.polarization }) })
}

/** With a row of eight elements. `place` names where the antenna sits, for `withoutArray`. */
export function withArray(antenna: Antenna, place: string): { antenna: Antenna; isNewElement: boolean } {
  const element = elementFor(antenna)
  if (element !== antenna) replaced.set(place + JSON.stringify(element), antenna)
  else replaced.delete(place + JSON.stringify(element))
  const { array } = antennaSchema.parse({ array: { columns: 8 } })
  return { antenna: { ...element, array }, isNewElement: element !== antenna }
}

/** Brings back the beam that `withArray` replaced, unless the element has been edited since. */
export function withoutArray({ array, ...element }: Antenna, place: string): Antenna {
  return replaced.get(place + JSON.stringify(element)) ?? element
}
