import { readFileSync } from 'node:fs'
import { hostname } from 'node:os'
import { codeOf } from '../faults'

/** The process that computes a run or writes an export. `born` tells it from a later one with the same id. */
export type Writer = { host: string; pid: number; born: string | null }

/** When a live process started, where the system says (Linux). A killed one may linger as a zombie. */
function birthOf(pid: number): string | null {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)?.split(' ') ?? []
    return fields[0] === 'Z' ? null : (fields[19] ?? null)
  } catch {
    return null
  }
}

export function thisWriter(): Writer {
  return { host: hostname(), pid: process.pid, born: birthOf(process.pid) }
}

/** A writer on another machine cannot be seen from here, and is taken to be alive. */
export function hasDied({ host, pid, born }: Writer): boolean {
  if (host !== hostname()) return false
  if (born !== null) return birthOf(pid) !== born
  try {
    process.kill(pid, 0)
    return false
  } catch (error) {
    return codeOf(error) === 'ESRCH'
  }
}

export function isAliveHere(writer: Writer): boolean {
  return writer.host === hostname() && !hasDied(writer)
}
