// Their terrain is made up by `generateTerrain` and rounded up to whole metres: coasts from seeds 4 and 2, and hills from 1 and 3.
import airportRadar from './airport-radar.json'
import array from './array.json'
import bistaticPair from './bistatic-pair.json'
import canceller from './canceller.json'
import coastalWatch from './coastal-watch.json'
import downpour from './downpour.json'
import firstEcho from './first-echo.json'
import harbour from './harbour.json'
import lookDown from './look-down.json'
import lowFlyer from './low-flyer.json'
import multistaticNet from './multistatic-net.json'
import notchedSpectrum from './notched-spectrum.json'
import polarimetric from './polarimetric.json'
import radarSiting from './radar-siting.json'
import rain from './rain.json'
import rotatedMount from './rotated-mount.json'

/** By the name that `radar-studio examples` takes, in the gallery's order. The studio opens on the first. */
export const EXAMPLES: Readonly<Record<string, unknown>> = {
  'coastal-watch': coastalWatch,
  'first-echo': firstEcho,
  'rotated-mount': rotatedMount,
  'bistatic-pair': bistaticPair,
  'multistatic-net': multistaticNet,
  'low-flyer': lowFlyer,
  'radar-siting': radarSiting,
  'look-down': lookDown,
  harbour,
  canceller,
  downpour,
  rain,
  polarimetric,
  'notched-spectrum': notchedSpectrum,
  'airport-radar': airportRadar,
  array,
}
