import { describe, expect, test } from 'vitest'
import { expectOnly, PENCIL, warningsOf } from '../../support/warnings'

test('a target in plain view raises nothing', () => {
  expect(warningsOf({ radar: { antenna: PENCIL } })).toEqual([])
})

describe('the beam', () => {
  test('one beamwidth off a Gaussian beam is 12 dB down', () => {
    expectOnly(
      { radar: { antenna: PENCIL, mountingAngles: [4, 0, 0] } },
      /^platforms\[0\].sensors\[0\].mountingAngles: "jet" is outside the beam of "radar".* 12 dB below/,
    )
  })

  test('a target that crosses the beam later in the run is seen', () => {
    const parts = { radar: { antenna: PENCIL }, target: { position: [10_000, -2000, 0], velocity: [0, 100, 0] } }
    expect(warningsOf({ ...parts, timing: { frames: 41 } })).toEqual([])
    expectOnly({ ...parts, timing: { frames: 5 } }, /outside the beam/)
  })

  test('a scan finds a target only if a pulse leaves while it points there', () => {
    const parts = { radar: { antenna: PENCIL, scan: { rate: 60 } }, target: { position: [0, -10_000, 0] } }
    expect(warningsOf({ ...parts, timing: { frames: 120, frameInterval: 0.05 } })).toEqual([])
    expectOnly({ ...parts, timing: { frames: 60, frameInterval: 0.05 } }, /outside the beam/)
    expect(warningsOf({ ...parts, timing: { frames: 120, frameInterval: 1 } })).toEqual([
      expect.stringMatching(/outside the beam/),
      expect.stringMatching(/scans 60° from one frame to the next/),
    ])
  })

  test('a scan is followed within one long frame, and over more frames than are sampled', () => {
    const radar = { antenna: PENCIL, scan: { rate: 60 }, window: { start: 60e-6, duration: 10e-6 } }
    const target = { position: [0, 10_000, 0] }
    expect(warningsOf({ radar: { ...radar, pulses: 10_000 }, target })).toEqual([])
    expect(warningsOf({ radar, target, timing: { frames: 100_000, frameInterval: 0.01 } })).toEqual([])
  })

  test("a tilted beam that turns about the platform's axis keeps its elevation", () => {
    const target = { position: [-10_000, 0, 3640] }
    const parts = (axis: string) => ({
      radar: { antenna: PENCIL, mountingAngles: [0, -20, 0], scan: { rate: 60, axis } },
      target,
      timing: { frames: 120, frameInterval: 0.05 },
    })
    expect(warningsOf(parts('platform'))).toEqual([])
    expectOnly(parts('mount'), /outside the beam/)
  })

  test('a start delay moves a scan on', () => {
    const radar = { antenna: PENCIL, scan: { rate: 60 }, startDelay: 0.5 }
    expect(warningsOf({ radar, target: { position: [8660, 5000, 0] } })).toEqual([])
    expectOnly({ radar }, /outside the beam/)
  })

  test('a sector scan misses what is beside its sector', () => {
    const radar = { antenna: PENCIL, scan: { rate: 20, sector: [10, 50] } }
    expectOnly({ radar, timing: { frames: 100, frameInterval: 0.1 } }, /outside the beam/)
  })

  test('an array is judged where it is steered', () => {
    const antenna = (azimuth: number) => ({ type: 'cosine', array: { columns: 16, steer: [azimuth, 0] } })
    const target = { position: [10_000, 5774, 0] }
    expect(warningsOf({ radar: { antenna: antenna(30) }, target })).toEqual([])
    expectOnly({ radar: { antenna: antenna(-30) }, target }, /outside the beam/)
  })

  test('a receiver that looks away is the one named', () => {
    const receiver = {
      id: 'rx',
      type: 'receiver',
      transmitters: ['radar'],
      antenna: PENCIL,
      mountingAngles: [90, 0, 0],
    }
    const others = [{ id: 'mast', position: [0, 2000, 0], sensors: [receiver] }]
    expectOnly({ others }, /^platforms\[2\].sensors\[0\].mountingAngles: .*beam of "rx".*next to nothing/)
  })
})

describe('range and speed', () => {
  test('a target that passes the unambiguous range by the end of the run leads to the PRF', () => {
    const target = { position: [29_000, 0, 0], velocity: [30, 0, 0] }
    expect(warningsOf({ target })).toEqual([])
    expectOnly(
      { target, timing: { frames: 101 } },
      /^waveforms\[0\].prf: "jet" is as far as 32 km.*unambiguous range.*30 km/,
    )
  })

  test('only the radial speed counts, and only with more than one pulse', () => {
    expectOnly({ target: { velocity: [-40, 0, 0] } }, /^waveforms\[0\].prf: .* 40 m\/s.*unambiguous speed.*±37.5 m\/s/)
    expect(warningsOf({ target: { velocity: [-30, 300, 0] } })).toEqual([])
    expect(warningsOf({ target: { velocity: [-40, 0, 0] }, radar: { pulses: 1 } })).toEqual([])
  })

  test('an echo before or after the window is not recorded', () => {
    expectOnly(
      { radar: { window: { duration: 60e-6 } } },
      /sensors\[0\].window: "jet" is at 10 km, outside.*0 m to 8.99 km/,
    )
    expectOnly({ radar: { window: { start: 80e-6, duration: 60e-6 } } }, /outside the receive window/)
    expect(warningsOf({ radar: { window: { start: 70e-6, duration: 60e-6 } } })).toEqual([])
  })

  test('a folded echo reaches the window only if there is an earlier pulse', () => {
    const target = { position: [40_000, 0, 0] }
    expectOnly({ target }, /unambiguous range/)
    expectOnly({ target, radar: { pulses: 1 } }, /outside the receive window/)
  })

  test('blanking cuts a near echo', () => {
    expectOnly({ radar: { blanking: true }, target: { position: [900, 0, 0] } }, /blanking: .*blind range.*1.5 km/)
  })
})

describe('targets', () => {
  const table = { type: 'pattern', azimuth: [-30, 30], elevation: [0], rcsDbsm: [[0, 0]] }

  test('a table that covers only the nose says nothing of the tail', () => {
    expectOnly(
      { target: { target: { signature: table } } },
      /^platforms\[1\].target.signature: .*azimuth 180.0°.*RCS table/,
    )
    expect(warningsOf({ target: { orientation: [180, 0, 0], target: { signature: table } } })).toEqual([])
  })

  test('a table for other frequencies gives no echo', () => {
    const signature = { ...table, frequency: [1e9, 2e9], rcsDbsm: [[[0, 0]], [[0, 0]]] }
    expectOnly({ target: { orientation: [180, 0, 0], target: { signature } } }, /10 GHz carrier.*outside the RCS table/)
  })

  test('waypoints must cover the run', () => {
    const between = (...times: number[]) => ({
      waypoints: times.map((time) => ({ time, position: [10_000, time, 0] })),
    })
    const timing = { frames: 11 }
    expect(warningsOf({ target: between(0, 11), timing })).toEqual([])
    expectOnly({ target: between(0, 5), timing }, /^platforms\[1\].waypoints: .*0 s to 5 s.*no echo outside them/)
    expectOnly({ target: between(0, 10), timing }, /no echo after the last frame's first pulse/)
    expectOnly({ target: between(20, 30), timing }, /no echo at all/)
  })

  test('a fixed orientation cannot bank, but one that follows the velocity can', () => {
    const target = { banks: true, waypoints: [0, 1].map((time) => ({ time, position: [10_000, time, 0] })) }
    expectOnly({ target: { ...target, orientation: [0, 0, 0] } }, /cannot bank/)
    expect(warningsOf({ target: { ...target, orientation: 'velocity' } })).toEqual([])
  })

  test('a small shape and a wide bistatic angle are outside their models', () => {
    expectOnly({ target: { target: { signature: { type: 'sphere', radius: 0.01 } } } }, /sphere is smaller than/)
    const others = [
      { id: 'mast', position: [20_000, 10_000, 0], sensors: [{ id: 'rx', type: 'receiver', transmitters: ['radar'] }] },
    ]
    expectOnly({ others }, /bistatic angle reaches 135°/)
  })

  test('thousands alike make one entry', () => {
    const others = Array.from({ length: 5000 }, (_, i) => ({ id: `t${i}`, position: [40_000, i, 0], target: {} }))
    expectOnly({ others }, /"t0" is as far as 40 km.*\(likewise "t1", "t2" and 4997 more\)$/)
  })
})

describe('settings', () => {
  test('a sweep past 0.4 of the sample rate names the rate that would do', () => {
    expectOnly({ waveform: { bandwidth: 18e6 } }, /^waveforms\[0\].sampleRate: .*22.5 MHz or more/)
  })

  test('a large run gives its size', () => {
    expectOnly({ timing: { frames: 100_000 } }, /^timing.frames: the run is large.*25.6 GB/)
  })

  test('frames that overlap', () => {
    expectOnly({ timing: { frames: 2, frameInterval: 1e-3 } }, /^timing.frameInterval: .*1.6 ms/)
  })
})
