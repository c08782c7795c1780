// Clusters often limit a process's address space (`ulimit -v`). Node reserves far more of that than it uses, and
// dies outright when it is refused. So under a limit the program is started again, with smaller reservations.
const { readFileSync } = require('node:fs')
const { availableParallelism } = require('node:os')

// In MiB, as measured on Node 22 and 24.
/** What Node reserves before it runs anything. */
const NODE = 1100
/** A thread's code, stack and first objects. */
const THREAD = 130
/** The engine's WebAssembly heap, which each thread reserves whole: what most runs need, and all that it can use. */
const LEAST_ENGINE = 128
const MOST_ENGINE = 2048
const PAGES_PER_MIB = 16

/** @returns {number | undefined} MiB. Only Linux enforces such a limit. */
function addressLimit() {
  try {
    const bytes = /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1'))?.[1]
    return bytes ? Math.floor(Number(bytes) / 2 ** 20) : undefined
  } catch {
    return undefined
  }
}

/** The program checks the flag later. Without it, the program takes at most a worker for each core. */
function wantedWorkers() {
  return Number(/ --workers[ =](\d+)/.exec(process.argv.join(' '))?.[1]) || availableParallelism()
}

/**
 * Shares out the limit between the main thread and the workers. Of what a thread gets beyond its own needs,
 * half is for the engine's heap, and half is left for scenarios and samples.
 * @param {number} limit MiB
 * @returns {{ flags: string[], variables: Record<string, string> }} for the Node that is to run the program
 */
function fitWithin(limit) {
  const room = limit - NODE
  const threadsWith = (/** @type {number} */ engine) => Math.max(Math.floor(room / (THREAD + 2 * engine)), 1)
  const share = room / Math.min(threadsWith(LEAST_ENGINE), wantedWorkers() + 1)
  const engine = Math.min(Math.max(Math.floor((share - THREAD) / 2), LEAST_ENGINE), MOST_ENGINE)
  const workers = threadsWith(engine) - 1
  return {
    // Without the first, each WebAssembly heap reserves 8 GiB or more.
    flags: ['--disable-wasm-trap-handler', `--wasm-max-mem-pages=${engine * PAGES_PER_MIB}`],
    // The C library would reserve 64 MiB for each thread.
    variables: { MALLOC_ARENA_MAX: '1', RADAR_STUDIO_MOST_WORKERS: String(workers) },
  }
}

module.exports = { addressLimit, fitWithin }
