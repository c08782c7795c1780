// Small scenarios on a round Earth.
import { scenarioPaths } from '../../../core'
import { echoOf, linkScene } from '../physics/scenes'

export const A = (4 / 3) * 6_371_000
export const DEGREE = Math.PI / 180

/** A transmitter over the origin, and a receiver so many metres east along the surface. Its window is on the pulse. */
export function hop(ground, first, second, { frequency = 3e9, polarization = 'H', ...environment } = {}) {
  const length = Math.sqrt((first - second) ** 2 + 4 * (A + first) * (A + second) * Math.sin(ground / (2 * A)) ** 2)
  const antenna = { polarization }
  return linkScene({
    from: [0, 0, first],
    to: [ground, 0, second],
    transmitter: { frequency, antenna },
    receiver: { antenna, window: { start: length / 299_792_458 - 4e-6, duration: 16e-6 } },
    environment: { earth: {}, ...environment },
  })
}

/** The energy of a `hop`'s I/Q over that of the same pulse in free space, in dB. */
export async function factorDb(scene) {
  const { re, im } = await echoOf(scene)
  const energy = re.reduce((sum, value, n) => sum + value ** 2 + im[n] ** 2, 0)
  const sent = scene.waveforms[0].re.reduce((sum, value) => sum + value ** 2, 0)
  return 10 * Math.log10(energy / sent) + scenarioPaths(scene)[0].pathLossDb
}

/** A strip of terrain along the x axis, with the height `heightAt(x)` at every y. */
export function strip(heightAt, { west = 0, east = 20_000, step = 100 } = {}) {
  const row = Array.from({ length: (east - west) / step + 1 }, (_, i) => heightAt(west + i * step))
  return { west, south: -5000, spacing: [step, 10_000], heights: [row, row] }
}

/** A peak of `height` at `at`, with straight sides that are 500 m wide. */
export const ridge = (at, height) => (x) => height * Math.max(0, 1 - Math.abs(x - at) / 500)
