// A target's RCS in every direction, from the same reflector that the tracer reads.
import { type AzEl, anglesOf, directionOf } from '../geometry/angles'
import { toLocal } from '../geometry/axes'
import { squaredMagnitude } from '../math/complex'
import { powerToDb } from '../math/decibels'
import { lerp } from '../math/scalar'
import type { Vec3 } from '../math/vector'
import { frameStart, type Link } from '../scenario/links'
import type { Fluctuation, Platform, Scenario, Signature, Target } from '../schema'
import type { Grid, Line } from '../scoring/results'
import { drawingLink, FrameDraws } from '../simulation/draws'
import { linkModelOf } from '../simulation/link-model'
import type { Route } from '../simulation/path-id'
import { routeOf } from '../simulation/path-record'
import { PathTracer } from '../simulation/tracer'
import { swerlingDensity } from '../targets/fluctuation'
import { bisector, reflectorOf, type Wave } from '../targets/reflector'
import type { Span } from '../views/thinning'
import { angleMap } from './angle-map'

/** A scattering matrix has three terms, and any other signature one. */
export type Term = 'rcs' | 'hh' | 'hv' | 'vv'

/** Directions in the target's body axes. `aspect` is their bisector, where a monostatic signature is read. */
export type Look = { aspect: AzEl; transmitter: AzEl; receiver: AzEl }

/** A cell of a shape's map is the strongest of this many directions along each side, as its lobes can be far finer. */
const SHAPE_SAMPLES = 3
const CUT_POINTS = 3600
const FREQUENCY_POINTS = 600

export function termsOf({ type }: Signature): readonly Term[] {
  return type === 'scattering' ? ['hh', 'hv', 'vv'] : ['rcs']
}

export function dependsOnFrequency(signature: Signature): boolean {
  if (signature.type === 'pattern') return (signature.frequency?.length ?? 0) > 1
  return signature.type === 'plate' || signature.type === 'cylinder' || signature.type === 'trihedral'
}

/** dBsm, and −Infinity where nothing returns. Directions are unit vectors in the target's body axes. */
function levelOf(signature: Signature, term: Term): (toTransmitter: Vec3, toReceiver: Vec3, wave: Wave) => number {
  const reflector = reflectorOf(signature)
  if (reflector.kind === 'uniform') return () => powerToDb(reflector.rcs)
  if (reflector.kind === 'directional') return (out, back, wave) => powerToDb(reflector.rcs(out, back, wave))
  return (out, back) => powerToDb(squaredMagnitude(reflector.matrix(out, back)[term === 'rcs' ? 'vv' : term]))
}

export function monostaticLook(aspect: AzEl): Look {
  return { aspect, transmitter: aspect, receiver: aspect }
}

/** Gives how a link sees a target by one route at any time, or undefined while it has no such path. */
function looksOf(scenario: Scenario, link: Link, target: Platform, route: Route): (time: number) => Look | undefined {
  const tracer = new PathTracer({
    ...linkModelOf({ ...scenario, platforms: [target] }, link),
    includeDirectPath: false,
  })
  return (time) => {
    let look: Look | undefined
    tracer.trace(time, {
      take(path) {
        if (!path.target || !path.inbound || routeOf(path) !== route) return
        const { axes } = path.target.trajectory.at(time)
        const [out, back] = [path.outbound, path.inbound].map(({ ray }) => toLocal(axes, ray.arrival))
        look = { aspect: anglesOf(bisector(out, back)), transmitter: anglesOf(out), receiver: anglesOf(back) }
      },
    })
    return look
  }
}

/** How a link sees a target by one route. Undefined if it has no such path at `time`. */
export function lookOf(scenario: Scenario, link: Link, target: Platform, route: Route, time: number): Look | undefined {
  return looksOf(scenario, link, target, route)(time)
}

/** dBsm. */
export function rcsAt(signature: Signature, term: Term, { transmitter, receiver }: Look, wave: Wave): number {
  return levelOf(signature, term)(directionOf(transmitter), directionOf(receiver), wave)
}

/**
 * dBsm against azimuth (x) and elevation (y). For a bistatic table: against the receiver's azimuth (x) and the
 * transmitter's (y), at the `elevations` of the transmitter and the receiver.
 */
export function rcsMap(
  signature: Signature,
  term: Term,
  wave: Wave,
  { x: across, y: up, elevations = [0, 0] }: { x?: Span; y?: Span; elevations?: readonly [number, number] } = {},
): Grid {
  const level = levelOf(signature, term)
  const bistatic = signature.type === 'bistatic'
  const samples = signature.type === 'plate' || signature.type === 'cylinder' ? SHAPE_SAMPLES : 1
  const levelAt = (first: number, second: number): number => {
    const back = directionOf([first, bistatic ? elevations[1] : second])
    return level(bistatic ? directionOf([second, elevations[0]]) : back, back, wave)
  }
  return angleMap(across ?? [-180, 180], up ?? (bistatic ? [-180, 180] : [-90, 90]), levelAt, samples)
}

/** `elevation` runs over the top of the target: 0° is the look's azimuth, 90° up and 180° the other side. */
export type CutPlane = 'azimuth' | 'elevation' | 'transmitter' | 'receiver'

/** dBsm all the way round, through `look`. The last two planes move one end in azimuth, and hold the other. */
export function rcsCut(signature: Signature, term: Term, look: Look, wave: Wave, plane: CutPlane): Line {
  const level = levelOf(signature, term)
  const [out, back] = [directionOf(look.transmitter), directionOf(look.receiver)]
  const x = new Float32Array(CUT_POINTS + 1).map((_, i) => (360 * i) / CUT_POINTS - 180)
  const y = x.map((angle) => {
    if (plane === 'transmitter') return level(directionOf([angle, look.transmitter[1]]), back, wave)
    if (plane === 'receiver') return level(out, directionOf([angle, look.receiver[1]]), wave)
    const aspect = directionOf(plane === 'azimuth' ? [angle, look.aspect[1]] : [look.aspect[0], angle])
    return level(aspect, aspect, wave)
  })
  return { x, y }
}

/** dBsm against Hz: over a table's own frequencies, or an octave each way. Undefined if it is the same at all. */
export function rcsSpectrum(signature: Signature, look: Look, { frequency, wavelength }: Wave): Line | undefined {
  const listed = signature.type === 'pattern' ? (signature.frequency ?? []) : []
  if (!dependsOnFrequency(signature)) return undefined
  const [from, to] = listed.length > 0 ? [listed[0], listed[listed.length - 1]] : [frequency / 2, 2 * frequency]
  const frequencies = Array.from({ length: FREQUENCY_POINTS + 1 }, (_, i) => lerp(from, to, i / FREQUENCY_POINTS))
  const waveAt = (at: number): Wave => ({ frequency: at, wavelength: (wavelength * frequency) / at })
  return {
    x: Float32Array.from(frequencies),
    y: Float32Array.from(frequencies, (at) => rcsAt(signature, 'rcs', look, waveAt(at))),
  }
}

/** The factor on a target's RCS in the first pulse of a frame, as a run draws it. `link` is the `drawingLink`. */
export function frameDraw(
  seed: number,
  link: string,
  target: { id: string; fluctuation: Fluctuation },
  frame: number,
): number {
  return new FrameDraws(seed, link, frame).fluctuation(target, 0)
}

/** Against the frames' times in s, by the straight route. A frame with no echo has NaN. */
export type SignatureHistory = {
  /** dBsm at the aspect of each frame: the mean, and with the frame's draw if the target fluctuates. */
  mean: Line
  drawn?: Line
  /** Degrees, in the target's axes. */
  azimuth: Line
  elevation: Line
}

/** Of a longer run, this many frames are taken, evenly spread. */
const HISTORY_FRAMES = 400

export function signatureHistory(
  scenario: Scenario,
  link: Link,
  platform: Platform & { target: Target },
  wave: Wave,
): SignatureHistory {
  const { timing, seed } = scenario
  const { signature, fluctuation } = platform.target
  const count = Math.min(timing.frames, HISTORY_FRAMES)
  const frames = Array.from({ length: count }, (_, i) => Math.round((i * (timing.frames - 1)) / Math.max(count - 1, 1)))
  const times = frames.map((frame) => frameStart(timing, frame))
  const looks = times.map(looksOf(scenario, link, platform, 'direct-direct'))
  const x = Float32Array.from(times)
  const line = (value: (look: Look, i: number) => number): Line => ({
    x,
    y: Float32Array.from(looks, (look, i) => (look ? value(look, i) : Number.NaN)),
  })
  const mean = line((look) => rcsAt(signature, 'rcs', look, wave))
  const drawer = drawingLink(scenario, link)
  const drawDb = (i: number): number => powerToDb(frameDraw(seed, drawer, { id: platform.id, fluctuation }, frames[i]))
  // A gap stands where the azimuth passes behind the tail, from 180° to −180°.
  const wraps = (look: Look, i: number): boolean => Math.abs(look.aspect[0] - (looks[i - 1] ?? look).aspect[0]) > 180
  return {
    mean,
    drawn: fluctuation === 'none' ? undefined : line((_, i) => mean.y[i] + drawDb(i)),
    azimuth: line((look, i) => (wraps(look, i) ? Number.NaN : look.aspect[0])),
    elevation: line(({ aspect }) => aspect[1]),
  }
}

export const HISTOGRAM = { draws: 10_000, bins: 30, highest: 5 }

/** Probability densities against the RCS over its mean. */
export type Histogram = { drawn: Line; law: Line; mean: number; variance: number }

/** Of the draws that a run of this link would make for the target: the first of each frame, from frame 0 on. */
export function fluctuationHistogram(
  seed: number,
  link: string,
  target: { id: string; fluctuation: Fluctuation },
): Histogram {
  const { draws, bins, highest } = HISTOGRAM
  const width = highest / bins
  const densities = new Float64Array(bins)
  let [sum, squares] = [0, 0]
  for (let frame = 0; frame < draws; frame++) {
    const draw = frameDraw(seed, link, target, frame)
    if (draw < highest) densities[Math.floor(draw / width)] += 1 / (draws * width)
    sum += draw
    squares += draw * draw
  }
  const fine = new Float32Array(201).map((_, i) => (highest * i) / 200)
  return {
    drawn: { x: new Float32Array(bins).map((_, bin) => (bin + 0.5) * width), y: Float32Array.from(densities) },
    law: { x: fine, y: fine.map((ratio) => swerlingDensity(target.fluctuation, ratio)) },
    mean: sum / draws,
    variance: squares / draws - (sum / draws) ** 2,
  }
}
