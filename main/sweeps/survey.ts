import { setImmediate } from 'node:timers/promises'
import { linksToRun, runBytes } from '../../core/scenario/links'
import type { Scenario } from '../../core/schema'
import type { Sweep } from '../../core/sweep/sweep'
import { storedBytes } from '../store/run-size'

/** Milliseconds of work between turns of the event loop. */
const SLICE = 20

/** For a long loop on the main thread: await it on each pass, so that requests and signals get in. */
export function breather(signal?: AbortSignal): () => Promise<void> {
  let last = performance.now()
  return async () => {
    if (performance.now() - last < SLICE) return
    await setImmediate()
    signal?.throwIfAborted()
    last = performance.now()
  }
}

/**
 * Checks every case before any runs, and gives each one's bytes: of I/Q, and on the disk. The second are those in the
 * database, unless `sizeOf` measures, or refuses, something else. Trials that differ only in their seeds are checked once.
 */
export async function surveyCases(
  sweep: Sweep,
  signal?: AbortSignal,
  sizeOf: (scenario: Scenario) => number = (scenario) => storedBytes(scenario, { isCase: true }),
): Promise<{ iq: Float64Array; disk: Float64Array }> {
  const [iq, disk] = [new Float64Array(sweep.count), new Float64Array(sweep.count)]
  const stride = sweep.isRandom ? 1 : sweep.definition.trials
  const breathe = breather(signal)
  for (let number = 0; number < sweep.count; number += stride) {
    sweep.check(number, (scenario) => {
      iq.fill(runBytes(linksToRun(scenario)), number, number + stride)
      disk.fill(sizeOf(scenario), number, number + stride)
    })
    await breathe()
  }
  return { iq, disk }
}

export function bytesOfCases(bytes: Float64Array, numbers: readonly number[]): number {
  return numbers.reduce((sum, number) => sum + bytes[number], 0)
}
