// The Python programs that the product is timed against. Each times itself, leaving out Python's start.
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { CROWD_SCRIPT, FERS, PYTHON } from './settings'
import { inFreshFolder, outputOf } from './timing'

const YARDSTICKS = fileURLToPath(new URL('../../test/bench/yardsticks.py', import.meta.url))

function python(...args: string[]): string {
  return outputOf(PYTHON, args, { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' })
}

function versionOf(module: string): string | undefined {
  try {
    return python('-c', `import ${module}; print(${module}.__version__)`)
  } catch {
    return undefined
  }
}

const NUMPY = versionOf('numpy')
const SCIPY = versionOf('scipy')

export function yardstickNotes(): string[] {
  const note = (name: string, version?: string) =>
    version ? `${name} ${version}.` : `${PYTHON} has no ${name}, so that comparison is left out. PYTHON names another.`
  return [
    `${note('NumPy', NUMPY)} ${note('SciPy', SCIPY)}`,
    ...(CROWD_SCRIPT ? [] : ["CROWD_SCRIPT is not set, so the crowds are the tests' own, with no NumPy baseline."]),
    ...(FERS ? [] : ['FERS is not set, so that comparison is left out.']),
  ]
}

export function baselineScenario(targets: number) {
  return CROWD_SCRIPT && JSON.parse(python(CROWD_SCRIPT, 'scenario', String(targets)))
}

export function baselineTrial(targets: number) {
  const script = CROWD_SCRIPT
  if (!script) return undefined
  return () => inFreshFolder((folder) => Number(python(script, 'numpy', String(targets), join(folder, 'iq.npy'))))
}

export function numpyNoiseTrial(samples: number) {
  return NUMPY ? () => Number(python(YARDSTICKS, 'noise', String(samples))) : undefined
}

export const scipyRangeDopplerTrial = SCIPY ? () => Number(python(YARDSTICKS, 'range-doppler')) : undefined
