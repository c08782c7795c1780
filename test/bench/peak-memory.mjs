// Loaded ahead of a command, this prints the peak resident bytes of its process as the last line of output.
import { existsSync, readFileSync, writeSync } from 'node:fs'
import { isMainThread } from 'node:worker_threads'

const STATUS = '/proc/self/status'

/** Linux carries `maxRSS` over from the parent, so there the process's own mark is read. */
function peakKibibytes() {
  const mark = existsSync(STATUS) && /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))
  return mark ? Number(mark[1]) : process.resourceUsage().maxRSS
}

if (isMainThread) process.on('exit', () => writeSync(1, `${1024 * peakKibibytes()}\n`))
