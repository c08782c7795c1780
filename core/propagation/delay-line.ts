import { type Signal, zeroSignal } from '../math/complex'
import { addSignal, subSignal } from '../math/signals'

const PAGE = 1024

/**
 * What is on its way to a destination, by time of arrival in samples. Only pages that hold
 * something exist, so a long delay costs no memory of its own.
 */
export class DelayLine {
  private readonly pages = new Map<number, Signal>()
  private now = 0

  /** Adds `signal`, to start `delay` whole samples after the next that `take` will give. */
  add(delay: number, signal: Signal): void {
    const start = this.now + delay
    // No stream is long enough to reach a time that a double cannot count to.
    if (!Number.isSafeInteger(start + signal.re.length)) return
    eachPage(start, signal.re.length, (index, offset, first, end) => {
      const page = this.pages.get(index) ?? zeroSignal(PAGE)
      this.pages.set(index, page)
      addSignal(subSignal(page, offset), subSignal(signal, first, end))
    })
  }

  /** A line with the same signals on their way, which shares nothing with this one. */
  clone(): DelayLine {
    const copy = new DelayLine()
    copy.now = this.now
    for (const [index, { re, im }] of this.pages) copy.pages.set(index, { re: re.slice(), im: im.slice() })
    return copy
  }

  /** Moves time on by `length` samples, and gives what arrived in them. */
  take(length: number): Signal {
    const arrived = zeroSignal(length)
    eachPage(this.now, length, (index, offset, first, end) => {
      const page = this.pages.get(index)
      const used = offset + end - first
      if (page) addSignal(subSignal(arrived, first), subSignal(page, offset, used))
      if (used === PAGE) this.pages.delete(index)
    })
    this.now += length
    return arrived
  }
}

/** Cuts a span of time at the pages' edges. `offset` is in the page; `first` and `end` are in the span. */
function eachPage(
  start: number,
  length: number,
  visit: (index: number, offset: number, first: number, end: number) => void,
): void {
  for (let first = 0; first < length; ) {
    const offset = (start + first) % PAGE
    const end = Math.min(length, first + PAGE - offset)
    visit(Math.floor((start + first) / PAGE), offset, first, end)
    first = end
  }
}
