import fc from 'fast-check'
import { expect, test } from 'vitest'
import { integers, withArena } from '../../../core/kernels/arena'
import { EchoPaths } from '../../../core/kernels/echo-paths'
import { EchoSegments } from '../../../core/kernels/echo-segments'

const [SPAN, SAMPLES, ORIGIN] = [50, 2000, 100.25]

test('each echo that reaches the window is listed once, in order, in a segment whose FFT holds it', () => {
  const echo = fc.record({ delay: fc.integer({ min: -100, max: 2300 }), doppler: fc.integer({ min: -99, max: 99 }) })
  const property = fc.property(fc.array(echo, { maxLength: 60, size: 'max' }), (echoes) =>
    withArena((arena) => {
      const paths = new EchoPaths(arena.allocate(EchoPaths.bytesFor(60)), 60, 19)
      const segments = new EchoSegments(arena, paths, SPAN)
      paths.clear()
      for (const { delay, doppler } of echoes) paths.add(delay, doppler, { re: 1, im: 0 }, 0, 0, 0)
      // The filter's first tap is 15 samples early.
      const starts = echoes.map(({ delay }) => Math.floor(delay - 15 - ORIGIN))
      const left = new Set([...starts.keys()].filter((i) => starts[i] > -SPAN && starts[i] < SAMPLES))
      for (const { start, fftSize, list, count, greatestDoppler } of segments.within(ORIGIN, SAMPLES)) {
        const wanted = [...left].filter((i) => starts[i] >= start && starts[i] + SPAN <= start + fftSize)
        expect([...integers(list, count)]).toEqual(wanted)
        expect(greatestDoppler).toBe(Math.max(...wanted.map((i) => Math.abs(echoes[i].doppler))))
        for (const i of wanted) left.delete(i)
      }
      expect([...left]).toEqual([])
    }),
  )
  fc.assert(property)
})
