import { describe, expect, test } from 'vitest'
import { gainAt, imported, lines, partOf, rcsAt, refusalOf, reportOf, steps } from '../../support/imports'
import { CST, dipoleField, ffe, ffs, mat, matrix, msi, POFACETS, xlsx } from './files'

const DIPOLE_DBI = 10 * Math.log10(1.5)

describe('MSI', () => {
  test('is in dBd, runs clockwise and counts elevation downwards', () => {
    const antenna = partOf(msi(), 'antenna')
    expect(gainAt(antenna, 0, -10)).toBeCloseTo(15)
    expect(gainAt(antenna, 0, 10)).toBeCloseTo(11)
    expect(gainAt(antenna, -30, -10)).toBeCloseTo(12)
    expect(gainAt(antenna, 30, -10)).toBeCloseTo(9)
    expect(gainAt(partOf(msi(), 'antenna', { azimuth: 'anticlockwise' }), 30, -10)).toBeCloseTo(12)
  })

  test.each([['GAIN (dBi) 15'], ['gain\t15,0 dBi'], ['GAIN 12.85']])('reads the gain from %s', (gain) => {
    expect(gainAt(partOf(msi({ gain }), 'antenna'), 0, -10)).toBeCloseTo(15)
  })

  test('keeps the name of its file, and its frequency', () => {
    expect(partOf(msi(), 'antenna', {}, 'C:\\antennas/panel.msi').source).toEqual({
      file: 'panel.msi',
      frequency: 900e6,
    })
  })

  test('takes the loss where the cuts cross only once', () => {
    const file = lines('GAIN 5 dBi', 'HORIZONTAL 3', '0 3', '120 1', '240 9', 'VERTICAL 3', '0 3', '20 2', '340 8')
    expect(gainAt(partOf(file, 'antenna'), 0, 0)).toBeCloseTo(2)
  })

  test.each([
    ['decimal commas', (text) => text.replaceAll('.', ',')],
    ['commas between cells', (text) => text.replaceAll(' ', ',')],
    [
      'semicolons and decimal commas',
      (text) => text.replaceAll('.', ',').replaceAll(' ', ';').replaceAll('\n', ';;\r\n'),
    ],
    ['relative gains', (text) => text.replace(/^(\d+) /gm, '$1 -')],
    ['a closing row at 360°', (text) => text.replace('VERTICAL', '360 0.00\nVERTICAL')],
  ])('is the same with %s', (_, change) => {
    expect(partOf(change(msi()), 'antenna')).toEqual(partOf(msi(), 'antenna'))
  })

  test('is refused when cut short, or as a signature', () => {
    expect(refusalOf(msi().slice(0, -101), 'antenna')).toMatch(/VERTICAL cut, wanted 36|wanted an angle and a loss/)
    expect(refusalOf(msi(), 'signature')).toBe('found an antenna pattern, wanted an RCS signature')
  })
})

describe('solvers', () => {
  const cut = (frequency, gain) => ({
    frequency,
    rows: steps(0, 180, 45).map((theta) => [theta, 0, 1, gain - theta / 45]),
  })

  test('FEKO gain is in dBi, and one of several frequencies must be chosen', () => {
    const file = ffe('Gain', [cut(1e9, 5), cut(2e9, 8)])
    expect(refusalOf(file, 'antenna')).toBe('found 2 frequencies (1 GHz, 2 GHz), wanted one [frequency]')
    expect(gainAt(partOf(file, 'antenna', { frequency: '2.01 GHz' }), 0, 45)).toBeCloseTo(7)
  })

  test('FEKO RCS is in m², and monostatic only where each block looks back at its source', () => {
    const block = (phi, rcs) => ({ incident: [80, phi], rows: [[80, phi, 1, rcs]] })
    const signature = partOf(ffe('RCS', [block(0, 100), block(30, 0.1)]), 'signature')
    expect(signature).toEqual({ type: 'pattern', azimuth: [0, 30], elevation: [10], rcsDbsm: [[20, -10]] })
    const scattered = ffe('RCS', [
      {
        incident: [90, 20],
        rows: [
          [90, 20, 1, 10],
          [90, 270, 1, 1000],
        ],
      },
    ])
    expect(partOf(scattered, 'signature')).toEqual({
      type: 'bistatic',
      transmitAzimuth: [20],
      receiveAzimuth: [-90, 20],
      elevationPairs: [[0, 0]],
      rcsDbsm: [[[30, 10]]],
    })
  })

  test('fields alone give the directivity of a short dipole', () => {
    expect(gainAt(partOf(ffe(undefined, [{ rows: dipoleField(2) }]), 'antenna'), 40, 0)).toBeCloseTo(DIPOLE_DBI, 2)
    const rows = steps(0, 180, 2).flatMap((theta) => Array(13).fill(`${Math.sin((theta * Math.PI) / 180)} 0 0 0`))
    const ffd = lines('0 180 91', '-180 180 13', 'Frequencies 1', 'Frequency 1e9', rows)
    expect(gainAt(partOf(ffd, 'antenna'), 40, 0)).toBeCloseTo(DIPOLE_DBI, 2)
  })

  test('a CST far-field source gives gain from the accepted power', () => {
    expect(gainAt(partOf(ffs(), 'antenna'), 40, 0)).toBeCloseTo(DIPOLE_DBI - 10 * Math.log10(2), 6)
  })

  test('a CST cut folds over the pole, and can be turned to face forward', () => {
    const { part, notes } = imported(CST, 'antenna')
    expect([gainAt(part, 90, 60), gainAt(part, -90, 60)]).toEqual([expect.closeTo(7), expect.closeTo(1)])
    expect(notes).toContain("nearest the file's +z axis")
    expect(gainAt(partOf(CST, 'antenna', { boresight: 'z' }), 0, 30)).toBeCloseTo(7)
    expect(gainAt(partOf(CST, 'antenna', { boresight: '+z', up: '+x' }), -30, 0)).toBeCloseTo(7)
    expect(gainAt(partOf(CST, 'antenna', { boresight: '+y' }), 0, 60)).toBeCloseTo(7)
    expect(refusalOf(CST, 'antenna', { boresight: '+z', up: '-z' })).toMatch(/square to the boresight/)
  })

  test('a CST gain with an empty unit is linear', () => {
    const file = lines(
      'Theta [deg.]  Phi   [deg.]  Abs(Gain)[      ]   Abs(Theta)[      ]',
      '---',
      '90 0 100 1',
      '90 10 10 1',
    )
    expect(partOf(file, 'antenna').gainDbi).toEqual([[20, 10]])
  })

  test('HFSS cuts may stand side by side', () => {
    const title = (phi) => `"dB(GainTotal) [] - Freq='2.44GHz' Phi='${phi}deg'"`
    const file = lines(`"Theta [deg]",${title(0)},${title(90)}`, '-45,1,2', '0,9,9', '45,3,4')
    const antenna = partOf(file, 'antenna')
    expect([180, -90, 0, 90].map((azimuth) => gainAt(antenna, azimuth, 45))).toEqual(
      [1, 2, 3, 4].map((gain) => expect.closeTo(gain)),
    )
  })

  test('an HFSS design variable must be chosen, and a bare gain is linear', () => {
    const file = lines(
      '"w [mm]","Phi [deg]","Theta [deg]","GainTotal []"',
      '1,0,90,10',
      '1,20,90,1',
      '2,0,90,100',
      '2,20,90,10',
    )
    expect(refusalOf(file, 'antenna')).toBe('found 2 cases (1: w [mm] = 1, 2: w [mm] = 2), wanted one [case]')
    expect(partOf(file, 'antenna', { case: '2' }).gainDbi).toEqual([[20, 10]])
  })

  test('POFACETS has a row for each φ, and Open RCS says the same in text', () => {
    const wanted = {
      type: 'pattern',
      azimuth: [0, 40],
      elevation: [-30, 0, 30],
      rcsDbsm: [
        [5, 6],
        [3, 4],
        [1, 2],
      ],
    }
    expect(partOf(POFACETS, undefined)).toEqual(wanted)
    const text = lines(
      'Simulation Parameters:\nTheta (deg):\n[ 60.  90.\n 120.]\n[ 60.  90. 120.]',
      'RCS Theta (dBsm):\n[-100. -100. -100.]\n[-100. -100. -100.]',
      'Phi (deg):\n[0. 0. 0.]\n[40. 40. 40.]\nRCS Phi (dBsm):\n[1. 3. 5.]\n[2. 4. 6.]',
    )
    expect(partOf(text, 'signature')).toEqual(wanted)
  })
})

describe('plain tables', () => {
  const level = (azimuth, elevation) =>
    Number((10 + 4 * Math.sin((azimuth * Math.PI) / 180) + elevation / 4 - 8).toFixed(2))
  const [azimuth, elevation] = [steps(-180, 180, 45), [-10, 0, 20]]
  const wanted = {
    type: 'pattern',
    azimuth,
    elevation,
    rcsDbsm: elevation.map((el) => azimuth.map((az) => level(az, el))),
  }
  const long = (azimuths, row = (az, el) => `${az},${el},${level(az, el)}`) =>
    elevation.flatMap((el) => azimuths.map((az) => row(az, el)))
  const grid = (corner, label = String) => [
    [corner, ...azimuth.map(label)].join(),
    ...elevation.map((el, r) => [el, ...wanted.rcsDbsm[r]].join()),
  ]
  const transposed = (corner, label = String) => [
    [corner, ...elevation.map(label)].join(),
    ...azimuth.map((az) => [az, ...elevation.map((el) => level(az, el))].join()),
  ]

  test.each([
    ['long', lines('azimuth_deg,elevation_deg,rcs_dbsm', long(azimuth))],
    ['0 to 360', lines('az,el,RCS (dBsm)', long(steps(0, 360, 45)))],
    ['0 to 315, falling', lines('Azimuth [°],Elevation [°],RCS [dB(m^2)]', long(steps(0, 315, 45)).reverse())],
    [
      'theta and phi',
      lines(
        'φ,θ,σ (dBsm)',
        long(azimuth, (az, el) => `${az},${90 - el},${level(az, el)}`),
      ),
    ],
    [
      'radians and m²',
      lines(
        'az_rad,el,rcs_m2',
        long(azimuth, (az, el) => `${(az * Math.PI) / 180},${el},${10 ** (level(az, el) / 10)}`),
      ),
    ],
    ['no header', lines(long(azimuth))],
    ['a header in a comment', lines('# RCS against azimuth', '# az el rcs', long(azimuth)).replaceAll(',', '  ')],
    [
      'words for a header',
      lines('Azimuth angle (deg)  Elevation deg  RCS in dBsm', long(azimuth)).replaceAll(',', ' '),
    ],
    ['a grid', lines(grid('el\\az'))],
    ['a grid with a title', lines('RCS in dBsm', '', grid(''))],
    ['a grid with spaces and no corner', lines(grid('')).replaceAll(',', ' ')],
    ['a grid with a filler corner', lines(grid('0'))],
    ['a grid with labels', lines(grid('elevation', (az) => `az=${az}°`))],
    ['a grid with a row for each azimuth', lines(transposed(''))],
    ['a column for each elevation', lines(transposed('Azimuth (deg)', (el) => `RCS el ${el} (dBsm)`))],
    [
      'a workbook',
      xlsx([
        ['az', 'el', 'rcs dBsm'],
        ...long(azimuth, (az, el) => [az, el, level(az, el)].join()).map((row) => row.split(',').map(Number)),
      ]),
    ],
    [
      'MATLAB variables',
      mat([
        matrix('az', [1, 9], azimuth),
        matrix('el', [1, 3], elevation),
        matrix(
          'rcs',
          [3, 9],
          azimuth.flatMap((az) => elevation.map((el) => level(az, el))),
        ),
      ]),
    ],
  ])('read the same as %s', (_, file) => {
    expect(partOf(file, 'signature')).toEqual(wanted)
  })

  test.each([
    [
      [-60, 0, 60],
      [0, 60, 300],
    ],
    [
      [-60, -30, 0, 30, 60],
      [0, 30, 60, 300, 330, 360],
    ],
    [
      [150, 180, 210],
      [-180, -150, 150],
    ],
  ])('a sector of %j stays a sector', (sector, written) => {
    const { part, notes } = imported(
      lines(
        'az,rcs_dbsm',
        written.map((az) => `${az},3`),
      ),
      'signature',
    )
    expect(part.azimuth).toEqual(sector)
    expect(rcsAt(part, sector[0] - 5, 0)).toBe(0)
    expect(notes).toContain(`covers azimuth ${sector[0]}° to ${sector.at(-1)}° only`)
  })

  test('the total is taken before its components, and a grid with no angles is refused', () => {
    const file = lines('ZENITH(DEG),AZIMUTH(DEG),VERT(dBi),HORI(dBi),TOTAL(dBi)', '90,0,-99,5,5.1', '90,10,-99,4,4.1')
    expect(partOf(file, 'antenna').gainDbi).toEqual([[5.1, 4.1]])
    expect(refusalOf(lines('1,2,3,2,1', '2,5,9,5,2', '1,2,3,2,1'), 'antenna')).toContain(
      'angles in its first row and column',
    )
  })

  test('less usual units are converted, or else refused', () => {
    const cut = (header, end = 100) => lines(header, `${-end},100`, `${end},100`)
    expect(partOf(cut('Angle (mrad),RCS (cm²)'))).toMatchObject({
      azimuth: [-5.729578, 5.729578],
      rcsDbsm: [[-20, -20]],
    })
    const { part, notes } = imported(cut('Angle,Power (dBm)', 1.5708))
    expect(part.azimuth[1]).toBeCloseTo(90, 3)
    expect(notes).toMatch(/read as radians.*a received power, not a gain/s)
    for (const header of ['Angle (mil),RCS (dBsm)', 'Angle,RCS (dBsw)', 'Angle,RCS (dB λ²)'])
      expect(refusalOf(cut(header), 'signature')).toMatch(/found the unit "(mil|dbsw)"/)
  })

  test('a turn that misses 180° is closed across it', () => {
    const signature = partOf(lines('az,rcs_m2', '45,1', '135,2', '225,6', '315,1'), 'signature')
    expect([rcsAt(signature, 180, 0), rcsAt(signature, -157.5, 0)]).toEqual([expect.closeTo(4), expect.closeTo(5)])
  })

  test('frequencies are kept, in a column or across the top', () => {
    const wantedSweep = {
      type: 'pattern',
      azimuth: [0, 10],
      elevation: [0],
      frequency: [9e9, 10e9],
      rcsDbsm: [[[1, 2]], [[3, 4]]],
    }
    expect(partOf(lines('az,freq_GHz,rcs_dbsm', '0,10,3', '10,10,4', '0,9,1', '10,9,2'), 'signature')).toEqual(
      wantedSweep,
    )
    expect(partOf(lines('RCS, dBsm', 'azimuth,9 GHz,10 GHz', '0,1,3', '10,2,4'), 'signature')).toEqual(wantedSweep)
  })

  test('dBsm or m² is asked only where both could be meant', () => {
    const file = (a) => lines('azimuth,rcs', `0,${a}`, '10,10')
    expect(refusalOf(file(1), 'signature')).toMatch(/may be dBsm or m².*\[rcsUnit\]/)
    expect(partOf(file(1), 'signature', { rcsUnit: 'm²' }).rcsDbsm).toEqual([[0, 10]])
    expect(imported(file(-1), 'signature').notes).toContain('read as dBsm')
    expect(partOf(file(1000), 'signature').rcsDbsm).toEqual([[30, 10]])
  })

  test('a hole is bridged and counted, and scattered directions are refused', () => {
    const rows = long(azimuth).with(12, '-45,0,n/a')
    const { part, notes } = imported(lines('az,el,gain_dbi', rows), 'antenna')
    expect(gainAt(part, -45, 0)).toBeCloseTo((level(-90, 0) + level(0, 0)) / 2)
    expect(notes).toMatch(
      /1 direction of the grid had no value.*dropped: 1 row with no usable "gain_dbi" \(line 14: "n\/a"\)/s,
    )
    expect(refusalOf(lines('az,el,gain_dbi', '0,1,5', '10,2,4', '20,3,1'), 'antenna')).toMatch(/3 scattered directions/)
  })

  test('a gap in the first row of a grid does not shift its columns', () => {
    expect(partOf(lines('dBi,0,10,20', ',1,2,3', '0,4,5,', '5,7,8,9'), 'antenna')).toMatchObject({
      azimuth: [0, 10, 20],
      gainDbi: [
        [4, 5, 5],
        [7, 8, 9],
      ],
    })
  })

  test('two cuts are summed, in rows or in columns', () => {
    const angles = steps(-40, 40, 20)
    const inRows = lines(
      'az,el,gain_dbi',
      angles.map((a) => `${a},0,${9 - Math.abs(a) / 10}`),
      angles.map((a) => `0,${a},${9 - Math.abs(a) / 4}`),
    )
    const inColumns = lines(
      'Angle,Horizontal (dBi),Vertical (dBi)',
      angles.map((a) => `${a},${9 - Math.abs(a) / 10},${9 - Math.abs(a) / 4}`),
    )
    for (const file of [inRows, inColumns]) expect(gainAt(partOf(file, 'antenna'), 20, -20)).toBeCloseTo(9 - 2 - 5)
  })

  test('one of several polarizations is named, and another can be chosen', () => {
    const file = lines('az,rcs_hh_dbsm,rcs_vv_dbsm', '0,1,2', '10,3,4')
    expect(imported(file, 'signature')).toMatchObject({
      part: { rcsDbsm: [[2, 4]] },
      notes: expect.stringContaining('not "rcs_hh_dbsm"'),
    })
    expect(partOf(file, 'signature', { column: 'rcs_hh_dbsm' }).rcsDbsm).toEqual([[1, 3]])
  })

  test('a relative pattern takes a peak gain, and an option that does not bear is reported', () => {
    const file = lines('angle,gain_db', '-10,-3', '0,0', '10,-3')
    expect(imported(file, 'antenna').notes).toContain('may be relative')
    expect(partOf(file, 'antenna', { peakGain: '20 dBd' }).gainDbi).toEqual([[19.15, 22.15, 19.15]])
    expect(reportOf(file, 'antenna', { speed: '3' }).unused).toEqual(['speed'])
    expect(refusalOf(file, 'signature')).toMatch(/belongs to an antenna/)
  })
})
