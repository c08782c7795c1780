import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { afterEach, expect, vi } from 'vitest'
import { requireBuilt } from './support/built'

// Every property test sees the same cases on every run.
fc.configureGlobal({ seed: 20_261_220, numRuns: 100 })

// A test fails if it uses a stale part of the build, and only then. It reaches one by naming it, through
// `startCommand`, or through one of the two modules below.
const source = readFileSync(expect.getState().testPath, 'utf8')
if (/dist\/(main|preload|renderer)|\bCOMMAND\b/.test(source)) requireBuilt('app')
if (/dist\/library/.test(source)) requireBuilt('library')

/** The code under test may catch the error, or the test expect one, so it is kept and thrown again at the end. */
let refusal: Error | undefined

function use(part) {
  try {
    requireBuilt(part)
  } catch (error) {
    refusal = error
    throw error
  }
}

afterEach(({ task }) => {
  const error = refusal
  refusal = undefined
  if (error && !task.result?.errors?.some(({ message }) => message === error.message)) throw error
})

vi.mock('../core/kernels/binaries', async (original) => {
  // A fresh clone has no such file.
  const binaries = await original().catch(() => ({}))
  const read = (name) => use('kernels') ?? binaries[name]
  return Object.defineProperties({}, { KERNELS: { get: () => read('KERNELS') }, PFFFT: { get: () => read('PFFFT') } })
})

vi.mock('../main/package-info', async (original) => {
  const info = await original()
  return { ...info, builtFile: (...path) => use('app') ?? info.builtFile(...path) }
})
