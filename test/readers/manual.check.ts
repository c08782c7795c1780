// Other people's programs read the exports, with the very snippets that the manual prints.
// PYTHON names a Python with NumPy, SciPy and h5py. Set OCTAVE to have Octave's snippets run as well.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { simulate } from '../../core/index'
import { COMMAND } from '../support/command'

const { PYTHON = 'python3', OCTAVE } = process.env
const folder = mkdtempSync(join(tmpdir(), 'radar-studio-'))
const run = (program, ...args) => execFileSync(program, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' })

/** The code blocks of one language in a page's section on loading, each with the heading above it. */
function snippets(page, language) {
  const text = readFileSync(new URL(`../../docs/${page}.md`, import.meta.url), 'utf8')
  const section = text.split(/^## /m).find((part) => part.startsWith('Loading'))
  return section.split(/^### /m).flatMap((part) => {
    const blocks = [...part.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))]
    return blocks.map(([, code]) => [part.split('\n')[0], code])
  })
}

function runCommands(page) {
  const define = `set -e; radar-studio() { "${process.execPath}" "${COMMAND}" --db studio.db "$@"; }`
  for (const [, code] of snippets(page, 'sh')) run('bash', '-c', `${define}\n${code}`)
}

let shape: number[]

beforeAll(async () => {
  runCommands('data-formats')
  // The library's samples have been through neither the database nor any writer.
  const [expected] = await simulate(JSON.parse(readFileSync(join(folder, 'array.json'), 'utf8')))
  writeFileSync(join(folder, 'expected'), expected.iq)
  shape = expected.shape
})

afterAll(() => rmSync(folder, { recursive: true, force: true }))

const same = (part = '') => `
assert iq.dtype == numpy.complex64 and iq.shape == expected${part}.shape and (iq == expected${part}).all()`

/** What must hold after each of the Python snippets. */
const PYTHON_CHECKS = {
  NumPy: `${same()}
assert link["sampleRate"] == 20e6 and len(pulse) == 60
# The strongest cell of a plain matched filter and DFT is where the truth says that the strongest echo lands.
assert abs(cell - int(strongest["rangeCell"])) <= 1 and doppler_bin == int(strongest["dopplerCell"])`,
  'MAT-file': `${same()}\nassert sample_rate == 20e6`,
  HDF5: `${same()}\nassert sample_rate == 20e6`,
  SigMF: same(),
  CSV: same('[0, 0, 0]'),
  'Range-Doppler maps': `
import csv, h5py, scipy.io
best = next(csv.DictReader(open("npy/detections.csv")))
row, column = numpy.unravel_index(numpy.nanargmax(power_dbw[0]), power_dbw[0].shape)
assert abs(ranges[column] - float(best["range"])) <= axes["rangeStep"]
assert abs(dopplers[row] - float(best["dopplerShift"])) <= axes["dopplerStep"]
for other in h5py.File("h5/radar.maps.h5")["powerDbw"][:], scipy.io.loadmat("mat/radar.maps.mat")["powerDbw"].T:
    assert other.dtype == numpy.float32 and numpy.array_equal(other, power_dbw, equal_nan=True)`,
}

test('each Python snippet has a check, and each check a snippet', () => {
  expect(snippets('data-formats', 'python').map(([heading]) => heading)).toEqual(Object.keys(PYTHON_CHECKS))
})

test.each(snippets('data-formats', 'python'))('Python reads %s', (heading, code) => {
  const expected = `import numpy\nexpected = numpy.fromfile("expected", "<c8").reshape(${shape})`
  expect(
    run(PYTHON, '-W', 'error::UserWarning', '-c', `${code}\n${expected}${PYTHON_CHECKS[heading]}\nprint("same")`),
  ).toMatch(/same\n$/)
})

test('Python reads a sweep through its index', () => {
  runCommands('sweeps')
  const [[, code]] = snippets('sweeps', 'python')
  expect(run(PYTHON, '-c', `${code}\nprint(x.shape, x.dtype, y.tolist())`)).toBe(
    '(6, 1, 1, 64, 4000) complex64 [5000.0, 5000.0, 10000.0, 10000.0, 15000.0, 15000.0]\n',
  )
})

if (OCTAVE) {
  test.each(snippets('data-formats', 'matlab'))('Octave reads %s', (_, code) => {
    const check = `
      raw = fread(fopen('expected'), [2 Inf], 'float32=>single');
      expected = reshape(complex(raw(1, :), raw(2, :)), [${shape.toReversed()}]);
      disp(isa(iq, 'single') && isequal(iq, expected) && sampleRate == 20e6)`
    expect(run(OCTAVE, '--no-gui', '--norc', '--eval', code + check)).toBe('1\n')
  })
}
