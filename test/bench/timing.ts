import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { REPEATS } from './settings'

/** Does some work once, and gives its cost. Undefined stands for a program that is not at hand. */
type Trial = (() => number | Promise<number>) | undefined

/** For work that takes many seconds. */
export const FEW_REPEATS = Math.min(REPEATS, 3)

export const METHOD = `Elapsed times, the best of ${REPEATS} (of ${FEW_REPEATS} for whole commands), with the sides of each ratio taking turns.`

/** The least cost of each trial. They take turns, so that other load on the machine falls on all alike. */
export async function bestOf(trials: Trial[], repeats = REPEATS): Promise<number[]> {
  const best: number[] = []
  for (let round = 0; round < repeats; round++) {
    for (const [i, trial] of trials.entries()) {
      if (trial) best[i] = Math.min(best[i] ?? Number.POSITIVE_INFINITY, await trial())
    }
  }
  return best
}

/** Of an odd number of values. */
export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]
}

export async function secondsOf(work: () => unknown): Promise<number> {
  const began = performance.now()
  await work()
  return (performance.now() - began) / 1000
}

/** What a program prints. Throws if it fails, since a failure would pass for speed. */
export function outputOf(program: string, args: string[], env = process.env): string {
  const { status, error, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 28, env })
  if (status !== 0) throw new Error(`${program} failed: ${error?.message ?? (stderr || stdout).trim().slice(-1000)}`)
  return stdout.trim()
}

export async function inFreshFolder<T>(work: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'radar-studio-bench-'))
  try {
    return await work(folder)
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
