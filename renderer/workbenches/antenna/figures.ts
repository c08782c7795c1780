import { spacingOf } from '../../../core/antennas/array'
import { MOST_ORDERS } from '../../../core/antennas/grating-lobes'
import type { Antenna } from '../../../core/schema'
import type { AntennaStudy, PatternCut } from '../../../core/studies/antenna-study'
import { fixed } from '../../ui'
import type { Figure } from '../Bench'
import { anglesText, degrees, inDb, si } from '../format'

/** Degrees between the half-power points. */
export function widthOf({ halfPower }: PatternCut): number | undefined {
  return halfPower && halfPower[1] - halfPower[0]
}

function widthText(cut: PatternCut): string {
  const width = widthOf(cut)
  return width === undefined ? 'all round' : `${Number(width.toPrecision(3))}°`
}

export function patternFigures({ beam, peakDbi, cuts, frontToBackDb }: AntennaStudy): (Figure | false)[] {
  const hasBeam = cuts.some(({ halfPower }) => halfPower)
  const [highest] = cuts
    .flatMap(({ sidelobe, plane }) => (sidelobe ? { ...sidelobe, plane } : []))
    .sort((a, b) => Math.round(100 * (b.levelDb - a.levelDb)))
  const widths = hasBeam ? cuts.map(widthText).join(' × ') : 'all round'
  return [
    {
      name: 'Peak gain',
      value: inDb(peakDbi, 1, 'dBi'),
      note: hasBeam ? `at ${anglesText(beam.pointing)}` : undefined,
      help: 'In the mounting frame, over an antenna that radiates alike in every direction.',
    },
    {
      name: 'Beamwidth',
      value: widths[0].toUpperCase() + widths.slice(1),
      help: 'Between the half-power points on the two cuts: azimuth, then elevation.',
    },
    {
      name: 'Peak sidelobe',
      value: inDb(highest?.levelDb),
      note: highest && `at ${degrees(highest.angle)} ${highest.plane === 'azimuth' ? 'az' : 'el'}`,
      help: "The highest on either cut past the main beam's first minimum, against the peak. One way.",
    },
    cuts[0].plane === 'azimuth' &&
      cuts[0].halfPower !== undefined &&
      Number.isFinite(frontToBackDb) && {
        name: 'Front to back',
        value: inDb(frontToBackDb),
        help: 'The peak over the gain at the opposite azimuth.',
      },
  ]
}

export function gratingFigure({ gratingLobes }: AntennaStudy, antenna: Antenna, wavelength: number): Figure {
  const [strongest] = gratingLobes
  const isCutShort = spacingOf(antenna, wavelength).some((spacing) => 2 * spacing > MOST_ORDERS * wavelength)
  return {
    name: 'Grating lobes',
    value: strongest ? `${gratingLobes.length}${isCutShort ? ' or more' : ''}` : 'None',
    note:
      strongest &&
      (Number.isFinite(strongest.levelDb) && strongest.levelDb > -100
        ? `${gratingLobes.length > 1 ? 'up to' : 'of'} ${fixed(strongest.levelDb, 1)} dB at ${anglesText(strongest.angles, 0)}`
        : 'where the element has no gain'),
    help: 'Repeats of the beam, where the elements stand too far apart. The note gives the strongest, against the peak.',
  }
}

export function sourceFigure(antenna: Antenna): Figure | undefined {
  const { file, frequency } = (antenna.type === 'table' && antenna.source) || {}
  if (!file && !frequency) return undefined
  return {
    name: 'Imported from',
    value: file ?? 'A file',
    note: frequency ? `at ${si(frequency, 'Hz', 4)}` : 'frequency not known',
    help: 'The file that the table came from, and the frequency at which it holds.',
  }
}
